package dev.cairn.avm2.verify;

import dev.cairn.avm2.link.AbcClass;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcScript;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.MissingType;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Trait;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Verifies every method that a file's scripts can reach, without running any. Code that only a
 * missing class leads to cannot be judged, and is listed.
 */
public final class Survey {

  /** A method that breaks a rule. */
  public record Fault(String where, int fileOffset, String message) {}

  private final int mostFaults;
  private final Deque<AbcMethod> pending = new ArrayDeque<>();
  private final BitSet seenFunctions = new BitSet();
  private final Set<AbcClass> seenClasses = new HashSet<>();
  private final List<AbcMethod> verified = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();

  private final List<Fault> skipped = new ArrayList<>();

  /** Stops once it has found so many faults. */
  public Survey(AbcUnit unit, int mostFaults) {
    this.mostFaults = mostFaults;
    for (AbcScript script : unit.scripts()) {
      add(script.traits());
    }
    while (!pending.isEmpty() && faults.size() < mostFaults) {
      verify(pending.remove());
    }
  }

  public List<AbcMethod> verified() {
    return verified;
  }

  public List<Fault> faults() {
    return faults;
  }

  /** Where verifying stopped for want of a class. */
  public List<Fault> skipped() {
    return skipped;
  }

  private void add(AbcTraits traits) {
    try {
      List<AbcMethod> methods = new ArrayList<>(List.of(traits.initializer()));
      for (int index = 0; index < traits.methodCount(); index++) {
        if (traits.method(index) instanceof AbcMethod method && method.owner == traits) {
          methods.add(method);
        }
      }
      pending.addAll(methods);
    } catch (AvmError error) {
      report(traits.toString(), -1, error);
    }
  }

  private void verify(AbcMethod method) {
    if (method.body == null) {
      return;
    }
    try {
      Verifier result = Verifier.verify(method);
      verified.add(method);
      for (Map.Entry<Integer, String> failure : result.failures().entrySet()) {
        String where =
            method.owner instanceof AbcTraits owner
                    && owner.isInitializedBy(method)
                    && owner.role == AbcTraits.Role.GLOBAL
                ? scriptName(owner)
                : method.toString();
        skipped.add(
            new Fault(where, method.body.codeOffset() + failure.getKey(), failure.getValue()));
      }
      for (AbcMethod function : result.functions()) {
        if (!seenFunctions.get(function.index)) {
          seenFunctions.set(function.index);
          pending.add(function);
        }
      }
      for (AbcClass type : result.classes()) {
        if (seenClasses.add(type)) {
          add(type.statics());
          add(type.resolve());
        }
      }
    } catch (AvmError error) {
      report(method.toString(), method.body.codeOffset() + Math.max(0, error.codeOffset), error);
    }
  }

  private static String scriptName(AbcTraits global) {
    List<Trait> defined = global.declared();
    return defined.isEmpty()
        ? "a script"
        : "the script of " + Multiname.of(defined.get(0).namespace, defined.get(0).name);
  }

  private void report(String where, int fileOffset, AvmError error) {
    if (MissingType.isCauseOf(error)) {
      skipped.add(new Fault(where, fileOffset, error.text()));
    } else if (faults.size() < mostFaults) {
      faults.add(new Fault(where, fileOffset, String.valueOf(error.getMessage())));
    }
  }
}
