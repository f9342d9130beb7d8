package dev.cairn.core.internal;

import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The limits that a guest's threads have in common. The host calls the leader, and the followers
 * run beside it. All draw on one pool of fuel and one of allocation.
 *
 * <p>Followers may outlast a call, and keep its deadline. Past it, one that computes is out of
 * time, and one that blocks is held until the next call: an idle pool of threads does no harm.
 */
public final class Crew {
  /** How long a follower may take to get from one blocking call to the next. */
  private static final long GRACE_NANOS = 20_000_000;

  private record Deadline(long at, long allowedNanos) {}

  private static final Deadline NEVER = new Deadline(0, Meter.UNLIMITED);

  final Meter leader;
  final AtomicLong fuel;
  final AtomicLong allocation;
  private volatile Deadline deadline = NEVER;

  /** The leader must be interruptible, and not yet have run. */
  public Crew(Meter leader) {
    this.leader = leader;
    fuel = new AtomicLong(leader.fuel());
    allocation = new AtomicLong(leader.allocationLeft);
    leader.crew = this;
  }

  /** A meter for another thread. */
  public Meter follower() {
    Meter follower = leader.sibling();
    follower.crew = this;
    follower.fueled = leader.fueled;
    follower.liveObjects = leader.liveObjects;
    return follower;
  }

  /** Takes back the fuel that a follower drew and did not use. */
  public void retire(Meter follower) {
    if (follower.fueled) {
      for (long pool = fuel.get(); !fuel.compareAndSet(pool, refund(pool, follower.slice)); ) {
        pool = fuel.get();
      }
      follower.slice = 0;
    }
  }

  private static long refund(long pool, long unused) {
    return unused > Meter.UNLIMITED - pool ? Meter.UNLIMITED : Math.max(0, pool + unused);
  }

  /** Pays what a meter owes, which is negative, and returns its next slice. */
  long draw(long owed, long most) {
    while (true) {
      long pool = fuel.get();
      long slice = Math.min(pool + owed, most);
      if (fuel.compareAndSet(pool, pool + owed - slice)) {
        if (slice < 0) {
          throw new FuelExhaustedException("out of fuel");
        }
        return slice;
      }
    }
  }

  /** Whether the pool had so many bytes. */
  boolean allocate(long bytes) {
    while (true) {
      long left = allocation.get();
      if (left == Meter.UNLIMITED || bytes > left || allocation.compareAndSet(left, left - bytes)) {
        return bytes <= left;
      }
    }
  }

  /** Gives the followers the deadline of the call that the leader begins. */
  void followLeader() {
    long allowed = leader.allowedNanos;
    if (allowed != Meter.UNLIMITED || deadline != NEVER) {
      deadline =
          allowed == Meter.UNLIMITED ? NEVER : new Deadline(leader.startedAt + allowed, allowed);
      release();
    }
  }

  /** Makes the followers that are held look again. */
  synchronized void release() {
    notifyAll();
  }

  long nanosLeft() {
    Deadline now = deadline;
    return now == NEVER ? Meter.UNLIMITED : now.at - System.nanoTime();
  }

  void checkDeadline() {
    if (nanosLeft() <= -GRACE_NANOS) {
      throw new DeadlineExceededException(
          "out of time after " + deadline.allowedNanos / 1_000_000 + " ms");
    }
  }

  /** Holds a follower for as long as there is no time left, unless it is stopped. */
  void holdIfLate(Meter follower) {
    if (nanosLeft() > 0) {
      return;
    }
    synchronized (this) {
      try {
        while (nanosLeft() <= 0 && !follower.isStopped()) {
          wait();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
