package dev.cairn.wasm.runtime;

import dev.cairn.core.internal.Detached;
import dev.cairn.core.internal.Meter;
import dev.cairn.wasm.format.DefinedType;
import java.util.Arrays;
import java.util.concurrent.Callable;

/**
 * Makes large arrays for a call that can be stopped. The JVM takes about a second to zero a
 * gigabyte of fresh pages, and cannot be interrupted, so another thread does it.
 */
final class LargeAllocations {
  private static final long LARGE = 32 << 20;
  private static final int STEP = 4 << 20;
  private static final String THREAD = "cairn-allocator";

  private LargeAllocations() {}

  static boolean outlastsPoll(long bytes, Meter meter) {
    return bytes >= LARGE && meter.isInterruptible();
  }

  static GcArray array(DefinedType type, int width, int length, Meter meter) {
    return Detached.call(new NewArray(type, width, length), THREAD, meter);
  }

  /** As {@link Arrays#copyOf}, under the limits of the call on this thread, if there is one. */
  static byte[] longerCopy(byte[] bytes, int length) {
    Meter meter = length < LARGE ? null : Meter.current();
    if (meter == null) {
      return Arrays.copyOf(bytes, length);
    }
    byte[] copy = Detached.call(new NewBytes(length), THREAD, meter);
    for (int done = 0, step; done < bytes.length; done += step) {
      meter.poll();
      step = Math.min(STEP, bytes.length - done);
      System.arraycopy(bytes, done, copy, done, step);
    }
    return copy;
  }

  private record NewArray(DefinedType type, int width, int length) implements Callable<GcArray> {
    @Override
    public GcArray call() {
      return new GcArray(type, width, length);
    }
  }

  private record NewBytes(int length) implements Callable<byte[]> {
    @Override
    public byte[] call() {
      return new byte[length];
    }
  }
}
