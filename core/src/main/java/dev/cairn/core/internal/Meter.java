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

  /** That crew, and those that a loan has put in force. */
  @Nullable Crews crews;

  /** Of the root: the crews of other instances that its call has entered. */
  @Nullable Crews entered;

  volatile @Nullable RuntimeException stopReason;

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

  /** Whether another thread has stopped a call on this one. It then unparks this one too. */
  public static boolean isThreadStopped() {
    return Watchdog.isStopped(Thread.currentThread());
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
      fuelBeyondSlice = UNLIMITED;
    }
  }

  /** From now on the crew's pool limits the fuel, and this meter's own count only under a loan. */
  void join(Crew joined) {
    crew = joined;
    crews = new Crews(joined, this, null);
    slice = 0;
    fuelBeyondSlice = UNLIMITED;
  }

  /** A meter with the same limits, but no clock of its own. */
  Meter sibling() {
    Meter sibling = new Meter(limits, workBetweenPolls);
    sibling.timeoutNanos = UNLIMITED;
    return sibling;
  }

  private void leadCrew() {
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

  /** Why the running code must stop, which may be because a thread that called it must. */
  @Nullable RuntimeException reasonToStop() {
    RuntimeException own = stopReason;
    Crews all = crews;
    return own != null || all == null ? own : all.stopReason();
  }

  /** The call has failed, so the threads of the other instances that it has entered end. */
  public void endEnteredCrews() {
    for (Crews each = root.entered; each != null; each = each.next()) {
      each.crew().ending.run();
    }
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
      entered = null;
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
    if (crews == null) {
      refillSlice();
    } else if (!fueled) {
      slice = SLICE;
    } else if (!drawSlice(crews, SLICE)) {
      throw new FuelExhaustedException("out of fuel");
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

  /** Settles this slice with the pools, and takes another. Returns false if the fuel ran out. */
  private boolean drawSlice(Crews all, long most) {
    long own = fuelBeyondSlice + slice;
    long drawn = all.drawFuel(slice, Math.max(0, Math.min(own, most)));
    slice = Math.max(0, drawn);
    fuelBeyondSlice = Math.max(0, own) - slice;
    return own >= 0 && drawn >= 0;
  }

  /** Leaves nothing that is owed to a pool or borrowed from one. */
  void settle() {
    if (crews != null && fueled) {
      drawSlice(crews, 0);
    }
  }

  /** The fuel that is left, or {@code Long.MAX_VALUE} if fuel is not limited. */
  public long fuel() {
    Crews all = crews;
    return all == null || !fueled ? ownFuel() : Math.min(fuelBeyondSlice, all.fuel()) + slice;
  }

  /** The fuel that is left by this meter's own count, whatever the pools hold. */
  long ownFuel() {
    return fueled ? fuelBeyondSlice + slice : UNLIMITED;
  }

  /** Starts no new slice, or a guest that keeps calling another would never come to a poll. */
  void setOwnFuel(long units) {
    slice = crews == null ? Math.max(0, Math.min(slice, units)) : 0;
    fuelBeyondSlice = units - slice;
  }

  public void setFuel(long units) {
    if (crews == null) {
      slice = Math.min(units, SLICE);
      fuelBeyondSlice = units - slice;
      return;
    }
    settle();
    setOwnFuel(crew == null ? units : UNLIMITED);
    if (crew != null) {
      crew.fuel.set(units);
    }
  }

  /** Throws if the deadline has passed or the thread is interrupted. The flag stays set. */
  public void poll() {
    if (alarm) {
      alarm = false;
      shareCarrier();
    }
    RuntimeException reason = reasonToStop();
    if (reason != null) {
      throw reason;
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new GuestInterruptedException("interrupted");
    }
    if (crews != null) {
      crews.checkDeadline();
    }
    if (ownNanosLeft() <= 0) {
      throw new DeadlineExceededException("out of time after " + allowedNanos / 1_000_000 + " ms");
    }
  }

  /** As {@link #poll}, for a thread that is waiting rather than computing. See {@link Crew}. */
  public void pollWhileBlocked() {
    if (crews != null) {
      crews.holdIfLate();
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
    Crews all = crews;
    return all == null ? ownNanosLeft() : Math.min(ownNanosLeft(), all.nanosLeft());
  }

  private long ownNanosLeft() {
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
    if (bytes > allocationLeft || (crews != null && !crews.allocate(bytes))) {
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
    if (live != null && crews == null) {
      live.add(object, bytes);
    } else if (live != null) {
      synchronized (live) {
        live.add(object, bytes);
      }
    }
  }
}
