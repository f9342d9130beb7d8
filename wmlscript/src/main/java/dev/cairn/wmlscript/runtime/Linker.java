package dev.cairn.wmlscript.runtime;

import dev.cairn.core.InputException;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.internal.StackRoom;
import dev.cairn.core.internal.Suggestions;
import dev.cairn.wmlscript.format.Function;
import dev.cairn.wmlscript.url.AccessControl;
import dev.cairn.wmlscript.url.Url;
import dev.cairn.wmlscript.verify.VerifiedUnit;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the function that a call by URL names (WAP-193, 8.3.4). It loads each unit once. */
public final class Linker {
  private static final int MOST_UNITS = 1000;
  private static final int LONGEST_URL = 8192;

  private final Machine machine;
  private final Map<String, LinkedUnit> units = new HashMap<>();

  Linker(Machine machine) {
    this.machine = machine;
  }

  public LinkedUnit add(String name, Url url, Program compiled) {
    LinkedUnit unit = new LinkedUnit(name, url, compiled, machine);
    units.put(url.toString(), unit);
    return unit;
  }

  /** The unit at a URL that is relative to another unit, if it lets the caller in. */
  LinkedUnit open(LinkedUnit base, String reference, @Nullable Url caller) {
    machine.chargeCharacters((long) base.url.length() + reference.length());
    Url url = base.url.resolve(Objects.requireNonNull(Url.parse(reference))).canonical();
    LinkedUnit unit = reference.isEmpty() ? base : units.get(url.toString());
    if (unit == null) {
      unit = add(url.toString(), url, load(url));
    }
    AccessControl access = unit.compiled.verified().access();
    machine.chargeCharacters(access.length());
    if (caller != null && !access.allows(unit.url, caller)) {
      String detail = caller + " may not call " + unit.url + ", which has " + access;
      throw new Fatal(Fatal.ACCESS_VIOLATION, detail, null);
    }
    return unit;
  }

  Entry function(LinkedUnit unit, String name, int arguments) {
    VerifiedUnit verified = unit.compiled.verified();
    Integer index = verified.exports().get(name);
    if (index == null) {
      String hint = Suggestions.didYouMean(name, verified.exports().keySet());
      if (hint.isEmpty()) {
        hint = "; it has " + String.join(", ", verified.exports().keySet());
      }
      String detail = unit.name + " has no extern function " + name + hint;
      throw new Fatal(Fatal.FUNCTION_NOT_FOUND, detail, null);
    }
    int expected = verified.unit().functions().get(index).arguments();
    if (arguments != expected) {
      String detail = Function.wrongArgumentCount(name, expected, arguments);
      throw new Fatal(Fatal.INVALID_ARGUMENTS, detail, null);
    }
    return unit.compiled.entry(index, machine.meter().limits().interruptible());
  }

  /** Asks the host for a canonical URL. */
  public Host.Loaded fetch(Url url) {
    if (url.length() > LONGEST_URL) {
      return Host.Loaded.failure(414, "a URL has at most " + LONGEST_URL + " characters");
    }
    StackRoom.require();
    try {
      return machine.host().load(url);
    } catch (IOException failure) {
      return Host.Loaded.failure(500, String.valueOf(failure.getMessage()));
    } finally {
      machine.afterHost();
    }
  }

  private Program load(Url url) {
    if (units.size() >= MOST_UNITS) {
      throw new MemoryLimitException("an instance loads at most " + MOST_UNITS + " units");
    }
    Host.Loaded resource;
    try {
      resource = fetch(url);
    } catch (RuntimeException failure) {
      throw Failures.fromHost(Fatal.UNABLE_TO_LOAD, url.toString(), failure);
    }
    if (!resource.isFound()) {
      String detail = url + ": " + resource.reason() + " (" + resource.status() + ")";
      throw new Fatal(Fatal.UNABLE_TO_LOAD, detail, null);
    }
    byte[] content = resource.content();
    machine.meter().charge(content.length);
    machine.meter().allocate(content.length);
    try {
      return machine.host().compile(url, resource);
    } catch (InputException refused) {
      String detail = String.valueOf(refused.inFile(url.toString()).getMessage());
      throw new Fatal(Fatal.VERIFICATION_FAILED, detail, refused);
    }
  }
}
