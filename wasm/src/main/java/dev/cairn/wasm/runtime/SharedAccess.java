package dev.cairn.wasm.runtime;

import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.util.Objects;

/**
 * Plain loads and stores on a shared memory 0. The limit of {@link Context#buffer} is the memory's
 * size, so the buffer's own check is the only one. Narrow loads extend the sign.
 *
 * <p>As in {@link Access}, each has so many variables that HotSpot's first compiler leaves it as a
 * call.
 */
public final class SharedAccess {
  private SharedAccess() {}

  /**
   * C2 may test the buffer's class for a store but not for a load, and then holds the address and
   * the limit twice. With one test for both, they share them. The test of the order spares each
   * access its own.
   */
  private static MappedByteBuffer known(MappedByteBuffer buffer) {
    if (buffer.getClass() != Reservation.BUFFER_CLASS || buffer.order() == ByteOrder.BIG_ENDIAN) {
      throw strangeBuffer();
    }
    return buffer;
  }

  private static IllegalStateException strangeBuffer() {
    return new IllegalStateException("a shared memory has a buffer that it did not reserve");
  }

  /**
   * A sum of 2^31 or more is negative, and so out of bounds. The bound on the base lets the JIT
   * drop the buffer's test of the sign for a small offset.
   */
  private static int index(int base, int offset) {
    return offset == 0
        ? base
        : Objects.checkIndex(base, ArrayMemory.MAX_PAGES << LinearMemory.PAGE_BITS) + offset;
  }

  public static int load8(int base, int offset, Context context) {
    MappedByteBuffer buffer = context.buffer;
    MappedByteBuffer known = known(buffer);
    return known.get(index(base, offset));
  }

  public static int load16(int base, int offset, Context context) {
    MappedByteBuffer buffer = context.buffer;
    MappedByteBuffer known = known(buffer);
    return known.getShort(index(base, offset));
  }

  public static int load32(int base, int offset, Context context) {
    MappedByteBuffer buffer = context.buffer;
    MappedByteBuffer known = known(buffer);
    return known.getInt(index(base, offset));
  }

  public static long load64(int base, int offset, Context context) {
    MappedByteBuffer buffer = context.buffer;
    MappedByteBuffer known = known(buffer);
    return known.getLong(index(base, offset));
  }

  public static void store8(int base, int value, int offset, Context context) {
    MappedByteBuffer buffer = context.buffer;
    MappedByteBuffer known = known(buffer);
    known.put(index(base, offset), (byte) value);
  }

  public static void store16(int base, int value, int offset, Context context) {
    MappedByteBuffer buffer = context.buffer;
    MappedByteBuffer known = known(buffer);
    known.putShort(index(base, offset), (short) value);
  }

  public static void store32(int base, int value, int offset, Context context) {
    MappedByteBuffer buffer = context.buffer;
    MappedByteBuffer known = known(buffer);
    known.putInt(index(base, offset), value);
  }

  public static void store64(int base, long value, int offset, Context context) {
    MappedByteBuffer buffer = context.buffer;
    MappedByteBuffer known = known(buffer);
    known.putLong(index(base, offset), value);
  }
}
