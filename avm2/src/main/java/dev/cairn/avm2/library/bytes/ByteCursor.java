package dev.cairn.avm2.library.bytes;

import dev.cairn.avm2.runtime.BytesObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Traits;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** A position in a {@code ByteStore}, and the numbers that are read and written there. */
public abstract class ByteCursor extends BytesObject {
  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  public boolean isLittleEndian;

  /** A uint, which may be past the end. */
  long position;

  ByteCursor(Traits traits) {
    super(traits);
  }

  /** Moves past bytes that are to be read, and answers where they start. */
  final int take(long count) {
    long start = position;
    if (count > store.length - start) {
      return takePastEnd(count);
    }
    position = start + count;
    return (int) start;
  }

  private int takePastEnd(long count) {
    if (count > 0) {
      throw Errors.of("EOFError", 2030);
    }
    return store.length;
  }

  /** Moves past bytes that are to be written, and answers where they start. */
  final int put(int count) {
    long start = position;
    extendTo(start + count);
    position = start + count;
    return (int) start;
  }

  /** Throws Error #2030 unless this many bytes are left. */
  public final void require(long count) {
    if (count > getBytesAvailable()) {
      throw Errors.of("EOFError", 2030);
    }
  }

  public final int getBytesAvailable() {
    return (int) Math.max(0, store.length - position);
  }

  public final int getPosition() {
    return (int) position;
  }

  public final void setPosition(int bits) {
    position = Integer.toUnsignedLong(bits);
  }

  public final boolean readBoolean() {
    return readByte() != 0;
  }

  public final int readByte() {
    return store.data[take(1)];
  }

  public final int readUnsignedByte() {
    return readByte() & 0xff;
  }

  public final int readShort() {
    short bits = (short) SHORTS.get(store.data, take(Short.BYTES));
    return isLittleEndian ? Short.reverseBytes(bits) : bits;
  }

  public final int readUnsignedShort() {
    return readShort() & 0xffff;
  }

  public final int readInt() {
    int bits = (int) INTS.get(store.data, take(Integer.BYTES));
    return isLittleEndian ? Integer.reverseBytes(bits) : bits;
  }

  public final double readFloat() {
    return Float.intBitsToFloat(readInt());
  }

  public final double readDouble() {
    long bits = (long) LONGS.get(store.data, take(Long.BYTES));
    return Double.longBitsToDouble(isLittleEndian ? Long.reverseBytes(bits) : bits);
  }

  public final void writeBoolean(boolean value) {
    writeByte(value ? 1 : 0);
  }

  public final void writeByte(int value) {
    int at = put(1);
    store.data[at] = (byte) value;
  }

  public final void writeShort(int value) {
    int at = put(Short.BYTES);
    SHORTS.set(store.data, at, isLittleEndian ? Short.reverseBytes((short) value) : (short) value);
  }

  public final void writeInt(int value) {
    int at = put(Integer.BYTES);
    INTS.set(store.data, at, isLittleEndian ? Integer.reverseBytes(value) : value);
  }

  public final void writeFloat(double value) {
    writeInt(Float.floatToRawIntBits((float) value));
  }

  public final void writeDouble(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int at = put(Long.BYTES);
    LONGS.set(store.data, at, isLittleEndian ? Long.reverseBytes(bits) : bits);
  }

  public final void write(byte[] bytes, int start, int count) {
    store.chargeForCopying(count);
    int at = put(count);
    System.arraycopy(bytes, start, store.data, at, count);
  }

  /** Reads UTF-8 as it is, with any NUL or byte order mark. */
  public final String readText(long count) {
    int start = take(count);
    return ByteText.utf8(avm(), store.data, start, start + (int) count);
  }
}
