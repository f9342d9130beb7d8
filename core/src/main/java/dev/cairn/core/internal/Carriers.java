package dev.cairn.core.internal;

import java.util.concurrent.locks.LockSupport;

/**
 * Lets other virtual threads have a guest's carrier. Yielding is not enough: a carrier stays with
 * one of the scheduler's queues while that has work, and guests that yield keep it filled. So now
 * and then all of them pause together, which empties it.
 */
final class Carriers {
  private static final long PAUSE_NANOS = 200_000;
  private static final long LEAST_BETWEEN_PAUSES = 5_000_000;

  /** The guest whose turn is over wakes after those that were waiting. */
  private static final long TO_THE_BACK_NANOS = 100_000;

  /** It has no initialiser, which a full stack could make fail for good. */
  private static volatile long pauseEnd;

  private Carriers() {}

  static void giveWay() {
    long now = System.nanoTime();
    if (Math.abs(now - pauseEnd) >= LEAST_BETWEEN_PAUSES) {
      pauseEnd = now + PAUSE_NANOS;
    }
    long wake = Math.max(pauseEnd - now, 0) + now + TO_THE_BACK_NANOS;
    while (wake - now > 0 && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(wake - now);
      now = System.nanoTime();
      // It stood in the queue for another's whole turn. The pause lasts until all such are out.
      if (now - wake > LEAST_BETWEEN_PAUSES && now - pauseEnd < PAUSE_NANOS) {
        pauseEnd = now + PAUSE_NANOS;
      }
      wake = pauseEnd;
    }
  }
}
