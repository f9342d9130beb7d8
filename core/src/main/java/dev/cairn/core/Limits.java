package dev.cairn.core;

import java.io.Serializable;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * What one guest instance may use. Immutable. A limit that is not set costs nothing at run time,
 * and leaves the format's own default in force.
 */
public final class Limits implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int UNSET = -1;

  /** No limit beyond the format's defaults. */
  public static final Limits DEFAULT = new Limits();

  // Written only on a fresh copy, before it is returned.
  private long fuel = UNSET;
  private long timeoutNanos = UNSET;
  private long memory = UNSET;
  private long tableSize = UNSET;
  private long allocation = UNSET;
  private int stackDepth = UNSET;
  private boolean interruptible;

  private Limits() {}

  /** Stops the guest after this many units of work, at the same place on every run. */
  public Limits withFuel(long units) {
    Limits copy = copy();
    copy.fuel = notNegative(units, "fuel");
    return copy;
  }

  /** Stops each call from the host that takes longer than this. */
  public Limits withTimeout(Duration timeout) {
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("the timeout is negative: " + timeout);
    }
    Duration longest = Duration.ofNanos(Long.MAX_VALUE / 2);
    Limits copy = copy();
    copy.timeoutNanos = (timeout.compareTo(longest) > 0 ? longest : timeout).toNanos();
    return copy;
  }

  /** Lets {@link Thread#interrupt} stop running guest code. Fuel and a timeout imply this. */
  public Limits withInterruption() {
    Limits copy = copy();
    copy.interruptible = true;
    return copy;
  }

  /** Caps linear memory, or the size of one string, array or buffer, in bytes. */
  public Limits withMemory(long bytes) {
    Limits copy = copy();
    copy.memory = notNegative(bytes, "memory");
    return copy;
  }

  /** Caps the elements of a guest's tables. */
  public Limits withTableSize(long elements) {
    Limits copy = copy();
    copy.tableSize = notNegative(elements, "table size");
    return copy;
  }

  /** Caps the bytes of garbage-collected objects that the guest allocates, live or not. */
  public Limits withAllocation(long bytes) {
    Limits copy = copy();
    copy.allocation = notNegative(bytes, "allocation");
    return copy;
  }

  /** Caps the nesting of guest calls. Without it, the thread's stack is the cap. */
  public Limits withStackDepth(int calls) {
    Limits copy = copy();
    copy.stackDepth = (int) notNegative(calls, "stack depth");
    return copy;
  }

  public OptionalLong fuel() {
    return optional(fuel);
  }

  public Optional<Duration> timeout() {
    return timeoutNanos == UNSET ? Optional.empty() : Optional.of(Duration.ofNanos(timeoutNanos));
  }

  /** Whether running guest code notices {@link Thread#interrupt}. */
  public boolean interruptible() {
    return interruptible || fuel != UNSET || timeoutNanos != UNSET;
  }

  public OptionalLong memory() {
    return optional(memory);
  }

  public OptionalLong tableSize() {
    return optional(tableSize);
  }

  public OptionalLong allocation() {
    return optional(allocation);
  }

  public OptionalInt stackDepth() {
    return stackDepth == UNSET ? OptionalInt.empty() : OptionalInt.of(stackDepth);
  }

  private Limits copy() {
    Limits copy = new Limits();
    copy.fuel = fuel;
    copy.timeoutNanos = timeoutNanos;
    copy.memory = memory;
    copy.tableSize = tableSize;
    copy.allocation = allocation;
    copy.stackDepth = stackDepth;
    copy.interruptible = interruptible;
    return copy;
  }

  private static OptionalLong optional(long value) {
    return value == UNSET ? OptionalLong.empty() : OptionalLong.of(value);
  }

  private static long notNegative(long value, String what) {
    if (value < 0) {
      throw new IllegalArgumentException("the " + what + " limit is negative: " + value);
    }
    return value;
  }
}
