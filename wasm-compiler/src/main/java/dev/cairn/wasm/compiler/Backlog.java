package dev.cairn.wasm.compiler;

import dev.cairn.jvm.FreshStack;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Work for one background thread, which runs only while there is some. */
final class Backlog implements Runnable {
  private static final long IDLE_MILLIS = 100;

  private final Deque<Runnable> jobs = new ArrayDeque<>();
  private boolean running;

  synchronized void add(Runnable job) {
    if (!running) {
      FreshStack.start(this);
      running = true;
    }
    jobs.add(job);
    notifyAll();
  }

  @Override
  public void run() {
    for (Runnable job = next(); job != null; job = next()) {
      try {
        job.run();
      } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
        // The interpreter goes on. A call that cannot do without the code meets the same failure.
      }
    }
  }

  private synchronized @Nullable Runnable next() {
    try {
      for (boolean waited = false; jobs.isEmpty() && !waited; waited = true) {
        wait(IDLE_MILLIS);
      }
    } catch (InterruptedException e) {
      // Nothing of Cairn's interrupts this thread, and it ends soon enough.
    }
    running = !jobs.isEmpty();
    return jobs.poll();
  }
}
