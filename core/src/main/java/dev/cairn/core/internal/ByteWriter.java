package dev.cairn.core.internal;

import java.util.Arrays;

/** A growing array of bytes. A format extends this with its own integers and strings. */
public class ByteWriter {
  private byte[] data = new byte[64];
  private int size;

  public final int size() {
    return size;
  }

  public final void u8(int value) {
    reserve(1);
    data[size++] = (byte) value;
  }

  public final void u16le(int value) {
    u8(value);
    u8(value >> 8);
  }

  public final void u16be(int value) {
    u8(value >> 8);
    u8(value);
  }

  public final void i32le(int value) {
    u16le(value);
    u16le(value >> 16);
  }

  public final void i32be(int value) {
    u16be(value >> 16);
    u16be(value);
  }

  public final void i64le(long value) {
    i32le((int) value);
    i32le((int) (value >> 32));
  }

  public final void bytes(byte[] bytes) {
    bytes(bytes, 0, bytes.length);
  }

  public final void bytes(byte[] bytes, int offset, int length) {
    reserve(length);
    System.arraycopy(bytes, offset, data, size, length);
    size += length;
  }

  /** Appends what another writer holds from {@code start} up to {@code end}. */
  public final void bytes(ByteWriter other, int start, int end) {
    bytes(other.data, start, end - start);
  }

  /** Keeps the first {@code newSize} bytes. */
  public final void truncate(int newSize) {
    size = newSize;
  }

  /** Replaces a byte that was written earlier. */
  public final void patch(int offset, int value) {
    data[offset] = (byte) value;
  }

  public final byte[] toByteArray() {
    return Arrays.copyOf(data, size);
  }

  private void reserve(int length) {
    if (length > data.length - size) {
      data = Arrays.copyOf(data, Math.max(Math.addExact(size, length), 2 * data.length));
    }
  }
}
