package dev.cairn.jvm;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Runs work on a thread of its own. A function's first call may come deep in a guest's recursion,
 * and a stack overflow inside a class initialiser would break that class for the whole JVM.
 */
public final class FreshStack {
  private static final long STACK_BYTES = 4 << 20;

  /** Frames of {@link #probe} that stand for the stack which generating a class needs. */
  private static final int PROBE_FRAMES = 1000;

  private FreshStack() {}

  /** Runs the work here if the stack has room, which is cheaper, and otherwise on a new thread. */
  public static <T> T call(Callable<T> work) {
    if (!hasRoom()) {
      return callOnNewThread(work, STACK_BYTES);
    }
    FutureTask<T> task = new FutureTask<>(work);
    task.run();
    return await(task);
  }

  /** Runs work that may need more stack than the caller's thread was given. */
  public static <T> T callOnNewThread(Callable<T> work, long stackBytes) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(null, task, "cairn-compiler", stackBytes);
    thread.setDaemon(true);
    thread.start();
    return await(task);
  }

  private static boolean hasRoom() {
    try {
      return probe(PROBE_FRAMES, 1, 2, 3, 4, 5, 6, 7, 8) != Long.MIN_VALUE;
    } catch (StackOverflowError e) {
      return false;
    }
  }

  /** The values stay live across the call, so that a compiled frame is large too. */
  private static long probe(
      int left, long a, long b, long c, long d, long e, long f, long g, long h) {
    if (left == 0) {
      return 0;
    }
    return (((probe(left - 1, b, c, d, e, f, g, h, a) ^ a) + b ^ c) + d ^ e) + f & g & h;
  }

  private static <T> T await(FutureTask<T> task) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (ExecutionException e) {
          if (e.getCause() instanceof Error error) {
            throw error;
          }
          throw e.getCause() instanceof RuntimeException cause
              ? cause
              : new IllegalStateException(e);
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
