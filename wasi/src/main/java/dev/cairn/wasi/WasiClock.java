package dev.cairn.wasi;

import java.util.concurrent.TimeUnit;

/** The time that a guest sees. A simulated clock overrides {@link #sleep} to jump ahead. */
public interface WasiClock {
  /** The system's clocks. */
  static WasiClock system() {
    return SystemClock.INSTANCE;
  }

  /** Nanoseconds since 1970 began, in UTC. */
  long realtimeNanos();

  /** Nanoseconds since any fixed moment. Never negative, and never less than before. */
  long monotonicNanos();

  /** Waits for the guest. A long wait is made in parts, so that a deadline can end it. */
  default void sleep(long nanos) throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(nanos);
  }
}
