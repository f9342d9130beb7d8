package dev.cairn.core.internal;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Work that cannot be stopped midway, done on another thread so that a call can stop waiting. */
public final class Detached {
  private Detached() {}

  /** Runs a task on a new daemon thread. A stack of 0 bytes is the JVM's default. */
  public static void start(Runnable task, String name, long stackBytes) {
    Thread thread = new Thread(null, task, name, stackBytes, false);
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns what the work gives, unless the meter stops the call first. */
  public static <T> T call(Callable<T> work, String name, Meter meter) {
    FutureTask<T> task = new FutureTask<>(work);
    start(task, name, 0);
    return await(task, meter);
  }

  /** Waits for a result, and throws what the work threw. Without a meter nothing ends the wait. */
  public static <T> T await(Future<T> task, @Nullable Meter meter) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return meter == null ? task.get() : task.get(meter.nanosLeft(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException | TimeoutException e) {
          interrupted |= e instanceof InterruptedException;
        } catch (ExecutionException e) {
          if (e.getCause() instanceof Error error) {
            throw error;
          }
          throw e.getCause() instanceof RuntimeException cause
              ? cause
              : new IllegalStateException(e);
        }
        if (meter != null) {
          if (interrupted) {
            Thread.currentThread().interrupt();
          }
          meter.poll();
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
