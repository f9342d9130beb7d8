package dev.cairn.core.internal;

import dev.cairn.core.DeadlineExceededException;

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
  final Pool fuel;
  final Pool allocation;

  /** Ends the followers, when a call that came by way of another instance has failed. */
  final Runnable ending;

  private volatile Deadline deadline = NEVER;

  /** The leader must be interruptible, and not yet have run. */
  public Crew(Meter leader, Runnable ending) {
    this.leader = leader;
    this.ending = ending;
    fuel = new Pool(leader.fueled, leader.fuel());
    allocation = new Pool(leader.allocationLeft != Meter.UNLIMITED, leader.allocationLeft);
    leader.join(this);
  }

  /** A meter for another thread. */
  public Meter follower() {
    Meter follower = leader.sibling();
    follower.join(this);
    follower.fueled = leader.fueled;
    follower.countsObjects = leader.countsObjects;
    follower.liveObjects = leader.liveObjects;
    return follower;
  }

  /** Takes back the fuel that a follower drew and did not use. */
  public void retire(Meter follower) {
    follower.settle();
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
