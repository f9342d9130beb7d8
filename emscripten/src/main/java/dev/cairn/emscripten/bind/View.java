package dev.cairn.emscripten.bind;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.emscripten.host.Guest;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * A typed array over the guest's memory. It is copied when it leaves the guest's hands.
 *
 * @param kind an index into {@link #NAMES}
 */
record View(int kind, long address, long length) {
  static final List<String> NAMES =
      List.of(
          "Int8Array",
          "Uint8Array",
          "Int16Array",
          "Uint16Array",
          "Int32Array",
          "Uint32Array",
          "Float32Array",
          "Float64Array",
          "BigInt64Array",
          "BigUint64Array");

  static final int BYTES = 1;
  private static final int FLOAT = 6;
  private static final int DOUBLE = 7;

  private static final int LONGEST_COPY = Integer.MAX_VALUE - 8;

  int width() {
    return kind < FLOAT ? 1 << (kind / 2) : kind == FLOAT ? 4 : 8;
  }

  long bytes() {
    return length * width();
  }

  /** An array of Java's primitive of the same width. */
  Object copy(Guest guest) {
    int size = copiedBytes(guest);
    return asArray(guest.memory().readBytes(address, size));
  }

  /** The same, but of zeros. */
  Object blank(Guest guest) {
    return asArray(new byte[copiedBytes(guest)]);
  }

  private int copiedBytes(Guest guest) {
    if (bytes() > LONGEST_COPY) {
      throw new MemoryLimitException("an Embind value of " + bytes() + " bytes is too long");
    }
    guest.charge(bytes());
    return (int) bytes();
  }

  private Object asArray(byte[] bytes) {
    if (width() == 1) {
      return bytes;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int count = bytes.length / width();
    if (width() == 2) {
      short[] values = new short[count];
      in.asShortBuffer().get(values);
      return values;
    } else if (kind == FLOAT) {
      float[] values = new float[count];
      in.asFloatBuffer().get(values);
      return values;
    } else if (kind == DOUBLE) {
      double[] values = new double[count];
      in.asDoubleBuffer().get(values);
      return values;
    } else if (width() == 4) {
      int[] values = new int[count];
      in.asIntBuffer().get(values);
      return values;
    }
    long[] values = new long[count];
    in.asLongBuffer().get(values);
    return values;
  }

  Number get(Guest guest, long index) {
    long bits = 0;
    for (int i = 0; i < width(); i++) {
      bits |= (guest.memory().readByte(address + index * width() + i) & 0xffL) << (8 * i);
    }
    int unused = Long.SIZE - Byte.SIZE * width();
    long value = NAMES.get(kind).contains("Uint") ? bits : bits << unused >> unused;
    return switch (NAMES.get(kind)) {
      case "Float32Array" -> (Number) Float.intBitsToFloat((int) bits);
      case "Float64Array" -> (Number) Double.longBitsToDouble(bits);
      case "Uint32Array", "BigInt64Array", "BigUint64Array" -> (Number) value;
      default -> (Number) (int) value;
    };
  }

  void set(Guest guest, long index, Number value) {
    long bits =
        switch (kind) {
          case FLOAT -> Float.floatToRawIntBits(value.floatValue());
          case DOUBLE -> Double.doubleToRawLongBits(value.doubleValue());
          default -> value.longValue();
        };
    for (int i = 0; i < width(); i++) {
      guest.memory().writeByte(address + index * width() + i, (byte) (bits >> (8 * i)));
    }
  }
}
