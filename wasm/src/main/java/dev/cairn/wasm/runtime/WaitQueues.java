package dev.cairn.wasm.runtime;

import dev.cairn.core.StackExhaustedException;
import dev.cairn.core.internal.StackRoom;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** The threads that wait on addresses of one shared memory, in the order of their coming. */
final class WaitQueues {
  private static final int WOKEN = 0;
  private static final int NOT_EQUAL = 1;
  private static final int TIMED_OUT = 2;

  private static final int QUEUES = 32;

  private static final class Waiter {
    final Thread thread = Thread.currentThread();
    final long address;
    volatile boolean woken;

    Waiter(long address) {
      this.address = address;
    }
  }

  /** An address always has the same queue, which is also its lock. */
  private final List<List<Waiter>> queues = new ArrayList<>(QUEUES);

  WaitQueues() {
    for (int i = 0; i < QUEUES; i++) {
      queues.add(new ArrayList<>());
    }
  }

  private List<Waiter> queueOf(long address) {
    return queues.get((int) ((address * 0x9E3779B97F4A7C15L) >>> 32) & (QUEUES - 1));
  }

  /** Blocks within the limits of the call: a deadline or an interrupt ends the wait, and throws. */
  int await(
      SharedMemory memory, long address, int width, long expected, long nanos, Context context) {
    // An overflow further down would leave a waiter behind, to swallow a later notification.
    if (!StackRoom.has()) {
      throw new StackExhaustedException("call stack exhausted");
    }
    List<Waiter> queue = queueOf(address);
    Waiter waiter = new Waiter(address);
    synchronized (queue) {
      if (BufferAtomics.get(memory.buffer(address), memory.offset(address), width) != expected) {
        return NOT_EQUAL;
      }
      queue.add(waiter);
    }
    try {
      park(waiter, nanos < 0 ? Long.MAX_VALUE : nanos, context);
    } finally {
      if (!waiter.woken) {
        synchronized (queue) {
          queue.remove(waiter);
        }
      }
    }
    return waiter.woken ? WOKEN : TIMED_OUT;
  }

  private void park(Waiter waiter, long nanos, Context context) {
    long start = System.nanoTime();
    for (long left = nanos; left > 0 && !waiter.woken; left = nanos - (System.nanoTime() - start)) {
      context.meter.pollWhileBlocked();
      LockSupport.parkNanos(this, Math.min(left, context.meter.nanosLeft()));
    }
  }

  /** Wakes at most {@code count} waiters, and says how many. */
  int wake(long address, long count) {
    List<Waiter> queue = queueOf(address);
    int woken = 0;
    synchronized (queue) {
      for (Iterator<Waiter> all = queue.iterator(); woken < count && all.hasNext(); ) {
        Waiter waiter = all.next();
        if (waiter.address == address) {
          all.remove();
          waiter.woken = true;
          LockSupport.unpark(waiter.thread);
          woken++;
        }
      }
    }
    return woken;
  }
}
