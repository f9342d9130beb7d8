package dev.cairn.wasi;

import dev.cairn.core.files.Errno;
import dev.cairn.wasi.internal.GuestClock;
import java.io.IOException;

/** One instance's view of the clocks. */
final class Clocks {
  private static final int REALTIME = 0;
  private static final int MONOTONIC = 1;
  private static final int PROCESS_TIME = 2;
  private static final int THREAD_TIME = 3;

  /** Java promises no resolution, and common hosts give at least this. */
  private static final long RESOLUTION_NANOS = 1000;

  final GuestClock source;

  /** Keeps monotonic time from going back when a snapshot is restored in another process. */
  private long offset;

  private long began;

  Clocks(GuestClock source) {
    this.source = source;
    this.began = source.monotonicNanos();
  }

  long resolution(long id) throws IOException {
    if (id > THREAD_TIME) {
      throw Errno.INVAL.failure();
    }
    return RESOLUTION_NANOS;
  }

  /** A guest has no processor time of its own, so those clocks tell the instance's age. */
  long now(long id) throws IOException {
    return switch ((int) id) {
      case REALTIME -> source.realtimeNanos();
      case MONOTONIC -> monotonic();
      case PROCESS_TIME, THREAD_TIME -> age();
      default -> throw Errno.INVAL.failure();
    };
  }

  long monotonic() {
    return source.monotonicNanos() + offset;
  }

  long age() {
    return monotonic() - began;
  }

  void resume(long monotonic, long age) {
    offset = Math.max(0, monotonic - source.monotonicNanos());
    began = monotonic() - age;
  }
}
