package dev.cairn.jvm;

import dev.cairn.core.internal.Detached;
import dev.cairn.core.internal.StackRoom;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/**
 * Runs work on a thread of its own. A function's first call may come deep in a guest's recursion,
 * and a stack overflow inside a class initialiser would break that class for the whole JVM.
 */
public final class FreshStack {
  private static final long STACK_BYTES = 4 << 20;

  private static final int GENERATOR_BYTES = 80 << 10;

  private static final String THREAD = "cairn-compiler";

  private FreshStack() {}

  /** Runs the work here if the stack has room, which is cheaper, and otherwise on a new thread. */
  public static <T> T call(Callable<T> work) {
    if (!hasRoom()) {
      return callOnNewThread(work, STACK_BYTES);
    }
    FutureTask<T> task = new FutureTask<>(work);
    task.run();
    return Detached.await(task, null);
  }

  /** Whether a generator can run on this thread's stack. */
  public static boolean hasRoom() {
    return StackRoom.has(GENERATOR_BYTES);
  }

  /** Starts a generator on a new thread. */
  public static void start(Runnable task) {
    Detached.start(task, THREAD, STACK_BYTES);
  }

  /** Runs work that may need more stack than the caller's thread was given. */
  public static <T> T callOnNewThread(Callable<T> work, long stackBytes) {
    FutureTask<T> task = new FutureTask<>(work);
    Detached.start(task, THREAD, stackBytes);
    return Detached.await(task, null);
  }
}
