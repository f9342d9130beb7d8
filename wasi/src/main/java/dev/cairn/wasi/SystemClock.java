package dev.cairn.wasi;

import dev.cairn.core.internal.Meter;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;

/** The host's clocks. */
final class SystemClock implements WasiClock {
  static final SystemClock INSTANCE = new SystemClock();

  /** {@code nanoTime} may be negative, and Go's runtime refuses a time of zero. */
  private final long origin = System.nanoTime() - 1_000_000_000L;

  private SystemClock() {}

  @Override
  public long realtimeNanos() {
    Instant now = Instant.now();
    return now.getEpochSecond() * 1_000_000_000L + now.getNano();
  }

  @Override
  public long monotonicNanos() {
    return System.nanoTime() - origin;
  }

  /** {@code Thread.sleep} on JDK 17 rounds to milliseconds, and goes on when the guest is ended. */
  @Override
  public void sleep(long nanos) throws InterruptedException {
    long began = System.nanoTime();
    for (long left = nanos; left > 0; left = nanos - (System.nanoTime() - began)) {
      LockSupport.parkNanos(left);
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      if (System.nanoTime() - began < nanos && Meter.isThreadStopped()) {
        return;
      }
    }
  }
}
