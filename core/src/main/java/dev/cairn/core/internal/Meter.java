package dev.cairn.core.internal;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import java.time.Duration;

/**
 * Enforces the {@link Limits} of one instance, on the thread that runs it.
 *
 * <p>Work is counted down in slices. The clock and the thread's interrupt flag are read only when
 * slices end, so that compiled code pays one subtraction and one branch for all three limits.
 */
public final class Meter {
  /** What {@link #enter} gives for a call that is not within another. */
  public static final int OUTERMOST = Integer.MIN_VALUE;

  /**
   * Short, so that the JIT's profile sees a slice end at every busy check. It would otherwise
   * compile each as unreachable, and again when it is reached. Prime, so that no check is missed.
   */
  private static final long SLICE = 2039;

  private static final long UNLIMITED = Long.MAX_VALUE;

  /** Work left in this slice. Compiled code subtracts, and calls {@link #nextSlice} below zero. */
  public long slice;

  /** Guest calls that may still be nested. */
  public int depthLeft;

  private final Limits limits;
  private final boolean fueled;
  private final long timeoutNanos;
  private final long maxObjectBytes;
  private final int maxDepth;
  private final long workBetweenPolls;
  private long fuelBeyondSlice;
  private long workUntilPoll;
  private long allocationLeft;
  private long deadline;
  private int clockHolders;
  private boolean entered;
  private int depthAtEntry;

  /** Reads the clock at the end of every slice, since a built-in may cost more than it charged. */
  public Meter(Limits limits) {
    this(limits, 1);
  }

  /** For a guest whose every unit of work is known to be brief. */
  public Meter(Limits limits, long workBetweenPolls) {
    this.workBetweenPolls = workBetweenPolls;
    this.limits = limits;
    this.fueled = limits.fuel().isPresent();
    this.timeoutNanos = limits.timeout().orElse(Duration.ofNanos(UNLIMITED)).toNanos();
    this.maxObjectBytes = limits.memory().orElse(UNLIMITED);
    this.fuelBeyondSlice = limits.fuel().orElse(UNLIMITED);
    this.allocationLeft = limits.allocation().orElse(UNLIMITED);
    this.maxDepth = limits.stackDepth().orElse(Integer.MAX_VALUE);
    this.depthLeft = maxDepth;
  }

  /** Lets generated classes use meters when Cairn is on the module path. */
  public static void exportTo(Module generated) {
    Meter.class.getModule().addExports("dev.cairn.core.internal", generated);
  }

  /** Gives back all the fuel and allocation that the limits allow. */
  public void reset() {
    slice = 0;
    workUntilPoll = 0;
    fuelBeyondSlice = limits.fuel().orElse(UNLIMITED);
    allocationLeft = limits.allocation().orElse(UNLIMITED);
  }

  public Limits limits() {
    return limits;
  }

  /**
   * Begins a call from the host. Pass the result to {@link #exit}. Nested calls are not counted,
   * since on a full stack the JVM may fail to call {@code exit} for one.
   */
  public int enter() {
    if (entered) {
      return depthLeft;
    }
    holdClock();
    entered = true;
    depthAtEntry = depthLeft;
    return OUTERMOST;
  }

  /** Ends a call from the host, however it ended. */
  public void exit(int entry) {
    depthLeft = entry == OUTERMOST ? depthAtEntry : entry;
    if (entry == OUTERMOST) {
      entered = false;
      releaseClock();
    }
  }

  /** Says that the guest may run from now on. The first holder starts the clock. */
  public void holdClock() {
    if (clockHolders++ == 0 && timeoutNanos != UNLIMITED) {
      deadline = System.nanoTime() + timeoutNanos;
    }
  }

  /** After the last holder, none of the guest's calls is on the stack. */
  public void releaseClock() {
    if (--clockHolders == 0) {
      depthLeft = maxDepth;
    }
  }

  /** Counts work that is about to be done. */
  public void charge(long units) {
    slice -= units;
    if (slice < 0) {
      nextSlice();
    }
  }

  /** Checks the fuel, now and then the clock and the interrupt flag, and starts another slice. */
  public void nextSlice() {
    workUntilPoll -= SLICE - Math.max(slice, -workBetweenPolls);
    long left = fueled ? fuelBeyondSlice + slice : UNLIMITED;
    if (left < 0) {
      setFuel(0);
      throw new FuelExhaustedException("out of fuel");
    }
    setFuel(left);
    if (workUntilPoll <= 0) {
      poll();
      workUntilPoll = workBetweenPolls;
    }
  }

  /** The fuel that is left, or {@code Long.MAX_VALUE} if fuel is not limited. */
  public long fuel() {
    return fueled ? fuelBeyondSlice + slice : UNLIMITED;
  }

  public void setFuel(long units) {
    slice = Math.min(units, SLICE);
    fuelBeyondSlice = units - slice;
  }

  /** Throws if the deadline has passed or the thread is interrupted. The flag stays set. */
  public void poll() {
    if (Thread.currentThread().isInterrupted()) {
      throw new GuestInterruptedException("interrupted");
    }
    if (nanosLeft() <= 0) {
      throw new DeadlineExceededException("out of time after " + timeoutNanos / 1_000_000 + " ms");
    }
  }

  /** How long a sleep or a read may block, or {@code Long.MAX_VALUE} if there is no deadline. */
  public long nanosLeft() {
    return timeoutNanos == UNLIMITED || clockHolders == 0
        ? UNLIMITED
        : deadline - System.nanoTime();
  }

  /** Counts one more nested guest call. */
  public void push() {
    if (--depthLeft < 0) {
      throw new StackExhaustedException("call stack exhausted");
    }
  }

  public void pop() {
    depthLeft++;
  }

  /** Counts an object that is about to be allocated, against the memory and allocation limits. */
  public void allocate(long bytes) {
    if (bytes > maxObjectBytes) {
      throw new MemoryLimitException(
          "an object of " + bytes + " bytes is past the memory limit of " + maxObjectBytes);
    }
    if (bytes > allocationLeft) {
      throw new AllocationLimitException(
          "allocated more than the limit of " + limits.allocation().orElse(UNLIMITED) + " bytes");
    }
    allocationLeft -= bytes;
  }
}
