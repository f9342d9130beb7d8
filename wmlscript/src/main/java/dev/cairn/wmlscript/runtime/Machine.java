package dev.cairn.wmlscript.runtime;

import dev.cairn.core.GuestException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.core.internal.GuestFrames;
import dev.cairn.core.internal.Meter;
import dev.cairn.wmlscript.url.Url;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The state of one instance, which every compiled function receives.
 *
 * <p>It keeps the guest's stack itself, as one int a frame. That gives the depth limit, and a stack
 * that is the same however the JVM's frames were split or cut off.
 */
public final class Machine {
  private static final int DEFAULT_DEPTH = 100_000;
  private static final long DEFAULT_STRING_BYTES = 64 << 20;
  private static final int LONGEST_STRING = 1 << 29;
  private static final int CHARACTERS_PER_FUEL = 16;

  /** A call by URL that is in progress. Its frames are those from {@code depth} on. */
  private record Activation(
      LinkedUnit unit, @Nullable Url referer, int depth, @Nullable Activation caller) {}

  /** The {@linkplain LinkedUnit#site site} that is running. Compiled code writes it. */
  public int site;

  public final OperandStack operands = new OperandStack();

  private final Host host;
  private final Meter meter;
  private final Linker linker = new Linker(this);
  private final int maxDepth;
  private final long maxCharacters;

  /** For each frame, the site in its caller. */
  private int[] returnSites = new int[0];

  private int depth;
  private @Nullable Activation activation;
  private Object[] constants = {};
  private Navigation navigation = new Navigation();
  private @Nullable Random random;

  public Machine(Host host, Limits limits) {
    this.host = host;
    this.meter = new Meter(limits);
    this.maxDepth = limits.stackDepth().orElse(DEFAULT_DEPTH);
    this.maxCharacters = Math.min(limits.memory().orElse(DEFAULT_STRING_BYTES) / 2, LONGEST_STRING);
  }

  /** Runs a function to its end, and then the navigation that it asked for. */
  public Object callFromHost(LinkedUnit base, String url, String function, Object[] arguments) {
    Navigation requested = new Navigation();
    Object result = run(base, url, function, arguments, requested);
    requested.perform(host);
    return result;
  }

  /** A service may call in again, so all that an unwinding leaves behind is put back. */
  private Object run(
      LinkedUnit base, String url, String function, Object[] arguments, Navigation requested) {
    Url card = host.currentCard();
    Activation outer = activation;
    Navigation outerNavigation = navigation;
    int outerDepth = depth;
    int outerSite = site;
    int outerHeight = operands.height();
    int entered = meter.enter();
    navigation = requested;
    try {
      return Conversions.toHost(call(linker.open(base, url, card), card, function, arguments));
    } catch (Exit exit) {
      return Conversions.toHost(exit.result());
    } catch (GuestException failure) {
      throw reported(failure);
    } catch (StackOverflowError overflow) {
      throw reported(new StackExhaustedException("call stack exhausted"));
    } catch (OutOfMemoryError full) {
      throw reported(new MemoryLimitException("the Java heap is full"));
    } finally {
      meter.exit(entered);
      activate(outer);
      navigation = outerNavigation;
      depth = outerDepth;
      site = outerSite;
      operands.release(outerHeight);
    }
  }

  /** CALL_URL, with the indexes of its two constants. */
  public Object callUrl(Object[] arguments, int url, int function) {
    LinkedUnit caller = current().unit;
    LinkedUnit callee = caller.callees.get(url);
    if (callee == null) {
      callee = linker.open(caller, (String) constants[url], caller.url);
      caller.callees.put(url, callee);
    }
    return call(callee, caller.url, (String) constants[function], arguments);
  }

  private Object call(LinkedUnit unit, @Nullable Url referer, String function, Object[] arguments) {
    Entry entry = linker.function(unit, function, arguments.length);
    Activation caller = activation;
    activate(new Activation(unit, referer, depth, caller));
    Object result = entry.call(this, arguments);
    activate(caller);
    return result;
  }

  private void activate(@Nullable Activation next) {
    activation = next;
    if (next != null) {
      constants = next.unit.constants;
    }
  }

  private Activation current() {
    return Objects.requireNonNull(activation);
  }

  /** Begins a function, at its first site. */
  public void enter(int first) {
    if (depth == returnSites.length) {
      growStack();
    }
    returnSites[depth++] = site;
    site = first;
  }

  private void growStack() {
    if (depth == maxDepth) {
      throw new StackExhaustedException("calls nest more than " + maxDepth + " deep");
    }

    returnSites = Arrays.copyOf(returnSites, (int) Math.min(maxDepth, 2L * depth + 64));
  }

  public void leave() {
    site = returnSites[--depth];
  }

  /** Pays for the instructions of a block before they run. */
  public void tick(int at, int instructions) {
    site = at;
    meter.charge(instructions);
  }

  public Object constant(int index) {
    return constants[index];
  }

  /** A service may block, which uses time but no fuel. */
  public void afterHost() {
    if (meter.limits().interruptible()) {
      meter.poll();
    }
  }

  /** A string that is about to be read whole. */
  public String read(CharSequence text) {
    chargeCharacters(text.length());
    if (text instanceof Rope rope && !rope.isFlat()) {
      meter.allocate(2L * rope.length());
    }
    return text.toString();
  }

  public void chargeCharacters(long count) {
    meter.charge(count / CHARACTERS_PER_FUEL);
  }

  /** Refuses a string of this length, before it is built. */
  public void checkLength(long characters) {
    if (characters > maxCharacters) {
      throw new MemoryLimitException(
          "a string of " + characters + " characters is past the limit of " + maxCharacters);
    }
  }

  /** Pays for new characters, in fuel and in memory. */
  public void allocate(long characters) {
    checkLength(characters);
    chargeCharacters(characters);
    meter.allocate(2 * characters);
  }

  public Host host() {
    return host;
  }

  public Meter meter() {
    return meter;
  }

  public Linker linker() {
    return linker;
  }

  public Navigation navigation() {
    return navigation;
  }

  public Random random() {
    if (random == null) {
      random = new Random();
    }
    return random;
  }

  /** The URL of the unit that is running. */
  public Url base() {
    return current().unit.url;
  }

  public @Nullable Url referer() {
    return current().referer;
  }

  private GuestException reported(GuestException failure) {
    if (!failure.guestStack().isEmpty()) {
      return failure;
    }
    GuestException coded = host.publish(failure);
    GuestFrames.attach(coded, "wmlscript", guestStack());
    return coded;
  }

  private List<String> guestStack() {
    List<String> frames = new ArrayList<>();
    int frame = depth;
    int at = site;
    for (Activation call = activation; call != null; call = call.caller) {
      for (; frame > call.depth; at = returnSites[--frame]) {
        frames.add(call.unit.describe(at));
      }
    }
    return frames;
  }
}
