package dev.cairn.component.wasi;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Interrupts the thread that made it, unless it is closed in time. That closes a stalled channel.
 */
final class Patience implements AutoCloseable {
  static final Duration TIME = Duration.ofMinutes(1);

  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private final Thread thread = Thread.currentThread();
  private final Future<?> alarm;
  private boolean closed;
  private boolean expired;

  Patience() {
    alarm = TIMER.schedule(this::expire, TIME.toSeconds(), TimeUnit.SECONDS);
  }

  private static ScheduledThreadPoolExecutor timer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(null, task, "cairn-server-timer", 0, false);
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(TIME.toSeconds(), TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }

  private synchronized void expire() {
    if (!closed) {
      expired = true;
      thread.interrupt();
    }
  }

  @Override
  public synchronized void close() {
    alarm.cancel(false);
    if (expired && !closed) {
      Thread.interrupted();
    }
    closed = true;
  }
}
