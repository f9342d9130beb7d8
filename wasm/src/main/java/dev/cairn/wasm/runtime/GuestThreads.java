package dev.cairn.wasm.runtime;

import dev.cairn.core.CairnException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.internal.Crew;
import dev.cairn.core.internal.Meter;
import dev.cairn.wasm.WasmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads that one instance has spawned, directly or not. Each runs an instance of its own. A
 * failure in any, or in a call to the first instance, ends all.
 */
public final class GuestThreads {
  /** Twice what Linux gives a thread. Only the part that is used takes room. */
  private static final long STACK_BYTES = 16 << 20;

  /** The upper three bits of an id are reserved. */
  private static final int LAST_ID = (1 << 29) - 1;

  /** A guest that has joined a thread may get here before that thread has quite returned. */
  private static final long SETTLE_NANOS = 100_000_000;

  private static final long SETTLE_STEP_NANOS = 100_000;

  /**
   * An interrupt closes a channel that the thread is using, so it is kept for those that linger.
   */
  private static final long INTERRUPT_AFTER_MILLIS = 200;

  /** A host function may never return, and must not take the caller of {@link #end} with it. */
  private static final long ABANDON_AFTER_MILLIS = 2000;

  private final Context leader;
  private final Crew crew;
  private final int most;
  private final FrameRoom frameRoom = new FrameRoom();

  // This object guards the rest.
  private final Map<Integer, Member> members = new HashMap<>();

  /** Threads that have left their instance, but may still be alive. */
  private final List<Thread> leaving = new ArrayList<>();

  private int lastId;

  /** Whether a spawn has waited in vain since a thread last ended. */
  private boolean settled;

  /** What ended a thread, until a call from the host has thrown it. */
  private volatile @Nullable Throwable untold;

  public GuestThreads(Context leader, int most) {
    this.leader = leader;
    this.most = most;
    crew = new Crew(leader.meter, new Ending());
  }

  /** A context for one more thread, within the limits of all. */
  public Context newContext() {
    Context context = new Context(leader.layout, leader.variant, crew.follower());
    context.memoryQuota = leader.memoryQuota;
    context.tableQuota = leader.tableQuota;
    context.frameLimit = 0;
    context.frameRoom = frameRoom;
    for (int i = 0; i < context.memories.length; i++) {
      if (leader.memories[i].isShared()) {
        Links.share(context, leader.memories[i]);
        context.memories[i] = leader.memories[i];
      }
    }
    return context;
  }

  /** Gives back what a thread's context took from the limits of all. */
  public void discard(Context context) {
    crew.retire(context.meter);
    frameRoom.giveBack(context.frameLimit);
    context.frameLimit = 0;
    for (TableStore table : context.tables) {
      if (table != null) {
        table.restore(Segments.NO_ELEMENTS);
      }
    }
    context.close();
  }

  /** Whether there is room for another thread, if need be after one has finished returning. */
  public boolean hasRoom() {
    return settle(most - 1);
  }

  /** How many threads there are, once those that are returning have done so. */
  public int count() {
    settle(0);
    synchronized (this) {
      return members.size();
    }
  }

  private boolean settle(int wanted) {
    for (long start = System.nanoTime(); ; LockSupport.parkNanos(SETTLE_STEP_NANOS)) {
      synchronized (this) {
        if (members.size() <= wanted) {
          return true;
        }
        settled |= System.nanoTime() - start > SETTLE_NANOS;
        if (settled || !isAnotherRunning()) {
          return false;
        }
      }
    }
  }

  private boolean isAnotherRunning() {
    for (Member member : members.values()) {
      Thread.State state = member.getState();
      boolean runs = state == Thread.State.RUNNABLE || state == Thread.State.BLOCKED;
      if (runs && member != Thread.currentThread()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Starts a thread, which owns the context from then on.
   *
   * @param body takes the thread's id
   * @return the id, or -1 if there is no room for the thread
   */
  public synchronized int start(Context context, Meter spawner, IntConsumer body) {
    if (members.size() >= most || spawner.isStopped() || leader.isClosed()) {
      return -1;
    }
    do {
      lastId = lastId % LAST_ID + 1;
    } while (members.containsKey(lastId));
    Member member = new Member(lastId, context, body);
    try {
      member.start();
    } catch (OutOfMemoryError noThread) {
      return -1;
    }
    members.put(lastId, member);
    return lastId;
  }

  /** Before a call from the host: throws what ended the threads since the last one. */
  void beforeCall() {
    if (leader.meter.isStopped() && !leader.isRunning()) {
      endAndReport();
    }
  }

  /** Before a call from another instance. A failure that is still untold stays, to stop it. */
  void beforeLinkedCall() {
    if (leader.meter.isStopped() && untold == null) {
      beforeCall();
    }
  }

  /** A call from the host has failed, so the threads end. */
  public void callFailed() {
    end();
    untold = null;
  }

  /** Ends the threads, and throws what ended one of them if no call has told of it. */
  public void endAndReport() {
    end();
    Throwable failure = forget();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw (RuntimeException) failure;
    }
  }

  /** Ends the threads, and forgets their failures. */
  public void reset() {
    end();
    if (count() > 0) {
      throw new IllegalStateException("a thread of the guest does not return from a host function");
    }
    forget();
  }

  /** Lets the first instance run again, and returns what stopped it if no call has told of it. */
  private synchronized @Nullable Throwable forget() {
    Throwable failure = untold;
    untold = null;
    if (!leader.isClosed()) {
      leader.meter.stop(null);
    }
    return failure;
  }

  /** Ends the threads, and also a call that another thread is making to the first instance. */
  public void close() {
    leader.meter.stop(new GuestInterruptedException("the instance was closed"));
    end();
  }

  /** Stops every thread, and waits for them. */
  private void end() {
    List<Thread> all = new ArrayList<>();
    synchronized (this) {
      for (Member member : members.values()) {
        member.meter.stop(new GuestInterruptedException("the guest's threads are ending"));
      }
      all.addAll(members.values());
      all.addAll(leaving);
    }
    all.remove(Thread.currentThread());
    if (!join(all, INTERRUPT_AFTER_MILLIS)) {
      for (Thread thread : all) {
        thread.interrupt();
      }
      join(all, ABANDON_AFTER_MILLIS);
    }
  }

  /** Whether all have ended in time. The host may have interrupted this thread to end them. */
  private static boolean join(List<Thread> threads, long millis) {
    long end = System.nanoTime() + millis * 1_000_000;
    boolean interrupted = false;
    boolean all = true;
    for (Thread thread : threads) {
      while (thread.isAlive() && end - System.nanoTime() > 0) {
        try {
          thread.join(1 + Math.max(0, end - System.nanoTime()) / 1_000_000);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      all &= !thread.isAlive();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return all;
  }

  /** Only the first failure counts. The others are its echoes. */
  private void threadFailed(Member member, Throwable failure) {
    synchronized (this) {
      if (member.meter.isStopped() || leader.meter.isStopped()) {
        return;
      }
      untold = failure;
      // In a carrier, the first instance can neither catch it nor take it for its own trap.
      leader.meter.stop(
          failure instanceof CairnException plain && !(failure instanceof WasmException)
              ? plain
              : new HostFailure(failure));
    }
    end();
  }

  private synchronized void leave(Member member) {
    members.remove(member.number);
    settled = false;
    for (int i = leaving.size() - 1; i >= 0; i--) {
      if (!leaving.get(i).isAlive()) {
        leaving.remove(i);
      }
    }
    leaving.add(member);
  }

  /** Not a lambda, since linking the first one would slow the start. */
  private final class Ending implements Runnable {
    @Override
    public void run() {
      callFailed();
    }
  }

  private final class Member extends Thread {
    final int number;
    final Meter meter;
    private final Context context;
    private final IntConsumer body;

    Member(int number, Context context, IntConsumer body) {
      super(null, null, "cairn-guest-thread-" + number, STACK_BYTES);
      this.number = number;
      this.meter = context.meter;
      this.context = context;
      this.body = body;
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        body.accept(number);
      } catch (RuntimeException | Error failure) {
        threadFailed(this, failure);
      } finally {
        try {
          discard(context);
        } finally {
          leave(this);
        }
      }
    }
  }
}
