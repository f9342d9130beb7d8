package dev.cairn.core.files;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A call that may block where no limit reaches, made on a daemon thread that others wait for. */
abstract class Errand extends Thread {
  /** The longest that a wait goes without asking its {@link Budget}. */
  static final long PATIENCE_NANOS = 50_000_000;

  private final Object lock = new Object();
  private boolean done;
  private volatile @Nullable Throwable failure;

  Errand(String name) {
    super(name);
    setDaemon(true);
  }

  abstract void work() throws IOException;

  @Override
  public final void run() {
    perform();
  }

  /** Does the work on this thread. */
  final void perform() {
    try {
      work();
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
    } finally {
      synchronized (lock) {
        done = true;
        lock.notifyAll();
      }
    }
  }

  /** Says whether it ended in time. An interrupt ends the wait, and the flag stays set. */
  final boolean await(long nanos) {
    long began = System.nanoTime();
    synchronized (lock) {
      try {
        for (long left = nanos; !done && left > 0; left = nanos - (System.nanoTime() - began)) {
          TimeUnit.NANOSECONDS.timedWait(lock, left);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return done;
    }
  }

  /** As {@link #await(long)}, for a short wait that an interrupt must not end. */
  final boolean awaitUninterruptibly(long nanos) {
    long began = System.nanoTime();
    boolean interrupted = false;
    boolean ended;
    do {
      interrupted |= Thread.interrupted();
      ended = await(nanos - (System.nanoTime() - began));
    } while (!ended && Thread.currentThread().isInterrupted());
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return ended;
  }

  /** Does brief work out of the reach of this thread's interrupts, and throws what it threw. */
  final void complete() throws IOException {
    start();
    awaitUninterruptibly(Long.MAX_VALUE);
    requireSuccess();
  }

  /** Waits for its end, unless the budget throws first. */
  final void await(Budget budget) throws IOException {
    while (!await(Math.min(budget.nanosLeft(), PATIENCE_NANOS))) {
      requireUnstopped(budget);
    }
  }

  /** A wait would spin on an interrupt that its budget ignores. */
  static void requireUnstopped(Budget budget) throws IOException {
    budget.charge(0);
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException();
    }
  }

  final @Nullable Throwable failure() {
    return failure;
  }

  /** Throws what the work threw. */
  final void requireSuccess() throws IOException {
    Throwable failed = failure;
    if (failed instanceof IOException e) {
      throw e;
    } else if (failed instanceof RuntimeException e) {
      throw e;
    } else if (failed instanceof Error e) {
      throw e;
    }
  }
}
