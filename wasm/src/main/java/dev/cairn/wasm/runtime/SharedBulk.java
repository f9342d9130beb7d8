package dev.cairn.wasm.runtime;

import java.nio.MappedByteBuffer;

/**
 * Copies and fills within one buffer of a shared memory, on ranges that were checked. Most are
 * short, and a few accesses that overlap beat both a loop and the buffer's bulk operations.
 */
final class SharedBulk {
  /** From this length on, a fill with zeros is a copy of zeros. */
  private static final int LONG_FILL = 256;

  private SharedBulk() {}

  /** All is read before anything is written, so the ranges may overlap. */
  static void copy(MappedByteBuffer buffer, int to, int from, int length) {
    if (length < Long.BYTES || length > 4 * Long.BYTES) {
      buffer.put(to, buffer, from, length);
      return;
    }
    int last = length - Long.BYTES;
    int second = Math.min(Long.BYTES, last);
    int third = Math.min(2 * Long.BYTES, last);
    long a = buffer.getLong(from);
    long b = buffer.getLong(from + second);
    long c = buffer.getLong(from + third);
    long d = buffer.getLong(from + last);
    buffer.putLong(to, a).putLong(to + second, b).putLong(to + third, c).putLong(to + last, d);
  }

  /** Copies nothing from the buffer itself, where another thread may write meanwhile. */
  static void fill(MappedByteBuffer buffer, int start, int length, byte value) {
    if (length < Long.BYTES) {
      for (int i = 0; i < length; i++) {
        buffer.put(start + i, value);
      }
    } else if (value == 0 && length >= LONG_FILL) {
      for (int done = 0, run; done < length; done += run) {
        run = Math.min(length - done, LinearMemory.PAGE_BYTES);
        buffer.put(start + done, MemoryImage.ZERO_PAGE, 0, run);
      }
    } else {
      long eight = (value & 0xffL) * 0x0101010101010101L;
      int last = start + length - Long.BYTES;
      for (int at = start; at < last; at += Long.BYTES) {
        buffer.putLong(at, eight);
      }
      buffer.putLong(last, eight);
    }
  }
}
