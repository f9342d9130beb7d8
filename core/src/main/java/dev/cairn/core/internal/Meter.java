package dev.cairn.core.internal;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Enforces the {@link Limits} of one instance, on the thread that runs it. While another instance's
 * call runs this one's code, a {@link Loan} puts that call's limits in force here too.
 *
 * <p>Work is counted down in slices. The clock and the thread's interrupt flag are read only when
 * slices end, so that compiled code pays one subtraction and one branch for all three limits. Code
 * that counts no fuel tests {@link #alarm} instead.
 */
public final class Meter {
  /** What {@link #enter} gives for a call that is not within another. */
  public static final int OUTERMOST = Integer.MIN_VALUE;

  /**
   * Short, so that the JIT's profile sees a slice end at every busy check. It would otherwise
   * compile each as unreachable, and again when it is reached. Prime, so that no check is missed.
   */
  private static final long SLICE = 2039;

  static final long UNLIMITED = Long.MAX_VALUE;

  /** How long a guest may keep a virtual thread's carrier. */
  private static final long TURN_NANOS = 5_000_000;

  private static final AtomicReferenceFieldUpdater<Meter, @Nullable Thread> RUNNER =
      AtomicReferenceFieldUpdater.newUpdater(Meter.class, Thread.class, "runner");

  /** Work left in this slice. Compiled code subtracts, and calls {@link #nextSlice} below zero. */
  public long slice;

  /** Guest calls that may still be nested. */
  public int depthLeft;

  /**
   * Set by the {@link Watchdog} when the running code should call {@link #poll}. It is not
   * volatile, which would make the JIT reload all else after each test. So a loop must not wait for
   * it alone.
   */
  public boolean alarm;

  /** The thread of the call that is under way. */
  volatile @Nullable Thread runner;

  volatile boolean watched;

  // What is in force. A loan changes these, and changes them back.
  boolean fueled;
  boolean interruptible;
  boolean countsObjects;
  long allocationLeft;
  long maxObjectBytes;
  @Nullable LiveObjects liveObjects;

  /** When the call from the host began, if {@link #clockRuns}, and how long it may take. */
  long startedAt;

  long allowedNanos = UNLIMITED;
  boolean clockRuns;

  /** The meter that the host entered, which knows the newest loan of its call. */
  Meter root = this;

  @Nullable Loan newestLoan;

  /** Whether beginning or ending a call takes more than noting its thread. */
  boolean guarded;

  /** What this meter has in common with those of the guest's other threads, if it can have any. */
  @Nullable Crew crew;

  private volatile @Nullable RuntimeException stopReason;

  long timeoutNanos;
  final int maxDepth;
  private final Limits limits;
  private final long workBetweenPolls;
  private long fuelBeyondSlice;
  private long workUntilPoll;
  private long turnStartedAt;
  private int clockHolders;

  /** Reads the clock at the end of every slice, since a built-in may cost more than it charged. */
  public Meter(Limits limits) {
    this(limits, 1);
  }

  /** For a guest whose every unit of work is known to be brief. */
  public Meter(Limits limits, long workBetweenPolls) {
    this.workBetweenPolls = workBetweenPolls;
    this.limits = limits;
    this.fueled = limits.fuel().isPresent();
    this.interruptible = limits.interruptible();
    this.timeoutNanos = limits.timeout().orElse(Duration.ofNanos(UNLIMITED)).toNanos();
    this.maxObjectBytes = limits.memory().orElse(UNLIMITED);
    this.liveObjects = maxObjectBytes == UNLIMITED ? null : new LiveObjects(maxObjectBytes);
    this.fuelBeyondSlice = limits.fuel().orElse(UNLIMITED);
    this.allocationLeft = limits.allocation().orElse(UNLIMITED);
    this.countsObjects = limits.memory().isPresent() || limits.allocation().isPresent();
    this.maxDepth = limits.stackDepth().orElse(Integer.MAX_VALUE);
    this.depthLeft = maxDepth;
    this.guarded = interruptible;
  }

  /** Lets generated classes use meters when Cairn is on the module path. */
  public static void exportTo(Module generated) {
    Meter.class.getModule().addExports("dev.cairn.core.internal", generated);
  }

  /** Of the meters that can stop a call on this thread, the one with the least time left. */
  public static @Nullable Meter current() {
    return Watchdog.mostUrgent(Thread.currentThread());
  }

  /** Gives back all the fuel and allocation that the limits allow. */
  public void reset() {
    slice = 0;
    workUntilPoll = 0;
    fuelBeyondSlice = limits.fuel().orElse(UNLIMITED);
    allocationLeft = limits.allocation().orElse(UNLIMITED);
    if (crew != null) {
      crew.fuel.set(fuelBeyondSlice);
      crew.allocation.set(allocationLeft);
    }
  }

  /** A meter with the same limits, but no clock of its own. */
  Meter sibling() {
    Meter sibling = new Meter(limits, workBetweenPolls);
    sibling.timeoutNanos = UNLIMITED;
    return sibling;
  }

  void leadCrew() {
    if (crew != null && crew.leader == this) {
      crew.followLeader();
    }
  }

  /** From any thread: makes every poll throw this, until it is withdrawn with null. */
  public void stop(@Nullable RuntimeException reason) {
    stopReason = reason;
    alarm = true;
    LockSupport.unpark(runner);
    if (crew != null) {
      crew.release();
    }
  }

  public boolean isStopped() {
    return stopReason != null;
  }

  public Limits limits() {
    return limits;
  }

  /** Changes the timeout of later calls. The limits must have had one. */
  public void setTimeout(Duration timeout) {
    timeoutNanos = Limits.DEFAULT.withTimeout(timeout).timeout().orElseThrow().toNanos();
  }

  /**
   * Begins a call from the host. Pass the result to {@link #exit}. Nested calls are not counted,
   * since on a full stack the JVM may fail to call {@code exit} for one.
   */
  public int enter() {
    return runner == null ? enterAlone() : depthLeft;
  }

  /** As {@link #enter}, but refuses a second thread while a call is under way. */
  public int enterAlone() {
    if (!seize()) {
      return depthLeft;
    }
    if (guarded) {
      try {
        holdClock();
        watch();
        leadCrew();
      } catch (RuntimeException | Error failure) {
        runner = null;
        clockHolders = 0;
        throw failure;
      }
    }
    return OUTERMOST;
  }

  /** Makes this thread the runner. Returns false if it was already. */
  boolean seize() {
    Thread thread = Thread.currentThread();
    if (runner == thread) {
      return false;
    }
    if (!RUNNER.compareAndSet(this, null, thread)) {
      throw new IllegalStateException("the instance is running on another thread");
    }
    return true;
  }

  void watch() {
    if (interruptible && !watched) {
      Watchdog.watch(this);
    }
  }

  /** Ends a call from the host, however it ended. */
  public void exit(int entry) {
    if (entry != OUTERMOST) {
      depthLeft = entry;
      return;
    }
    if (guarded) {
      Loan.repayDownTo(null, this);
      if (clockHolders > 0) {
        releaseClock();
      }
      clockRuns = clockHolders > 0;
    }
    depthLeft = maxDepth;
    RUNNER.lazySet(this, null);
  }

  /** Whether a call is under way, on any thread. */
  public boolean isRunning() {
    return runner != null;
  }

  /** Says that the guest may run from now on. The first holder starts the clock. */
  public void holdClock() {
    if (clockHolders++ == 0 && timeoutNanos != UNLIMITED) {
      startedAt = System.nanoTime();
      allowedNanos = timeoutNanos;
      clockRuns = true;
    }
  }

  /** After the last holder, none of the guest's calls is on the stack. */
  public void releaseClock() {
    if (--clockHolders == 0) {
      depthLeft = maxDepth;
      allowedNanos = UNLIMITED;
      clockRuns = false;
    }
  }

  /** Whether fuel, a deadline or an interrupt can stop the work that is being done. */
  public boolean isInterruptible() {
    return interruptible;
  }

  public boolean countsFuel() {
    return fueled;
  }

  public boolean countsObjects() {
    return countsObjects;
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
    if (crew == null) {
      refillSlice();
    } else {
      long owed = slice;
      slice = 0;
      slice = fueled ? crew.draw(owed, SLICE) : SLICE;
    }
    if (workUntilPoll <= 0 || alarm) {
      poll();
      workUntilPoll = workBetweenPolls;
    }
  }

  private void refillSlice() {
    long left = fuel();
    if (left < 0) {
      setFuel(0);
      throw new FuelExhaustedException("out of fuel");
    }
    setFuel(left);
  }

  /** The fuel that is left, or {@code Long.MAX_VALUE} if fuel is not limited. */
  public long fuel() {
    return fueled ? (crew == null ? fuelBeyondSlice : crew.fuel.get()) + slice : UNLIMITED;
  }

  public void setFuel(long units) {
    slice = Math.min(units, SLICE);
    fuelBeyondSlice = units - slice;
    if (crew != null) {
      crew.fuel.set(fuelBeyondSlice);
    }
  }

  /** Throws if the deadline has passed or the thread is interrupted. The flag stays set. */
  public void poll() {
    if (alarm) {
      alarm = false;
      shareCarrier();
    }
    RuntimeException reason = stopReason;
    if (reason != null) {
      throw reason;
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new GuestInterruptedException("interrupted");
    }
    if (crew != null && crew.leader != this) {
      crew.checkDeadline();
    } else if (nanosLeft() <= 0) {
      throw new DeadlineExceededException("out of time after " + allowedNanos / 1_000_000 + " ms");
    }
  }

  /** As {@link #poll}, for a thread that is waiting rather than computing. See {@link Crew}. */
  public void pollWhileBlocked() {
    if (crew != null && crew.leader != this) {
      crew.holdIfLate(this);
    }
    poll();
  }

  /** As {@link #poll}, for code that also runs calls which nothing may stop. */
  public void pollIfInterruptible() {
    if (interruptible) {
      poll();
    } else {
      alarm = false;
    }
  }

  /** Nothing takes a carrier from a virtual thread that computes, so it must give way itself. */
  private void shareCarrier() {
    long now = System.nanoTime();
    if (Watchdog.isVirtual(Thread.currentThread()) && now - turnStartedAt > TURN_NANOS) {
      Carriers.giveWay();
      turnStartedAt = System.nanoTime();
    }
  }

  /** How long a sleep or a read may block, or {@code Long.MAX_VALUE} if there is no deadline. */
  public long nanosLeft() {
    if (crew != null && crew.leader != this) {
      return crew.nanosLeft();
    }
    long allowed = allowedNanos;
    return allowed == UNLIMITED ? UNLIMITED : allowed - (System.nanoTime() - startedAt);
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
    if (bytes > allocationLeft || (crew != null && !crew.allocate(bytes))) {
      String limit =
          limits.allocation().isPresent()
              ? "the limit of " + limits.allocation().getAsLong() + " bytes"
              : "its caller's limit";
      throw new AllocationLimitException("allocated more than " + limit);
    }
    if (allocationLeft != UNLIMITED) {
      allocationLeft -= bytes;
    }
  }

  /** Counts a new object against the memory limit for as long as it is reachable. */
  public void track(Object object, long bytes) {
    LiveObjects live = liveObjects;
    if (live != null && crew == null) {
      live.add(object, bytes);
    } else if (live != null) {
      synchronized (live) {
        live.add(object, bytes);
      }
    }
  }
}
