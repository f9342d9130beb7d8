package dev.cairn.wasm.runtime;

import dev.cairn.core.StackExhaustedException;

/**
 * The bytes of the heap that running calls may keep their variables in. The threads that an
 * instance spawns share one room, or together they could fill the heap.
 */
final class FrameRoom {
  static final long BYTES = Math.min(Runtime.getRuntime().maxMemory() / 8, 256 << 20);

  private static final long PORTION = 64 << 10;

  private long left = BYTES;

  /** Returns how much was taken, which is enough for a frame of this size. */
  synchronized long take(int frameBytes) {
    long portion = Math.max(PORTION, frameBytes);
    if (portion > left) {
      throw exhausted();
    }
    left -= portion;
    return portion;
  }

  synchronized void giveBack(long bytes) {
    left += bytes;
  }

  static StackExhaustedException exhausted() {
    return new StackExhaustedException("call stack exhausted");
  }
}
