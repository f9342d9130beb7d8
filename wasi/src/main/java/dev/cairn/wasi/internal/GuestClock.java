package dev.cairn.wasi.internal;

/** The clock that the host has chosen, as the packages below the API see it. */
public interface GuestClock {
  long realtimeNanos();

  long monotonicNanos();

  void sleep(long nanos) throws InterruptedException;
}
