package dev.cairn.jvm;

import dev.cairn.core.internal.StackRoom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Runs work on a thread of its own. A function's first call may come deep in a guest's recursion,
 * and a stack overflow inside a class initialiser would break that class for the whole JVM.
 */
public final class FreshStack {
  private static final long STACK_BYTES = 4 << 20;

  private static final int GENERATOR_BYTES = 80 << 10;

  private FreshStack() {}

  /** Runs the work here if the stack has room, which is cheaper, and otherwise on a new thread. */
  public static <T> T call(Callable<T> work) {
    if (!StackRoom.has(GENERATOR_BYTES)) {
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
