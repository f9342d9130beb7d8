package dev.cairn.core.internal;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.util.Arrays;

/**
 * Reads a bounded range of bytes. Offsets are those of the whole input. A format extends this with
 * its own variable-length integers and strings.
 */
public class ByteReader {
  protected final byte[] data;
  protected final int end;
  protected int position;

  public ByteReader(byte[] data) {
    this(data, 0, data.length);
  }

  public ByteReader(byte[] data, int start, int end) {
    this.data = data;
    this.position = start;
    this.end = end;
  }

  public final int position() {
    return position;
  }

  public final int remaining() {
    return end - position;
  }

  public final boolean atEnd() {
    return position >= end;
  }

  public final int peek() {
    require(1);
    return data[position] & 0xff;
  }

  public final int u8() {
    require(1);
    return data[position++] & 0xff;
  }

  public final int u16le() {
    return u8() | u8() << 8;
  }

  public final int u16be() {
    return u8() << 8 | u8();
  }

  public final int i32le() {
    return u16le() | u16le() << 16;
  }

  public final int i32be() {
    return u16be() << 16 | u16be();
  }

  public final long i64le() {
    return Integer.toUnsignedLong(i32le()) | (long) i32le() << 32;
  }

  public final byte[] bytes(long length) {
    int start = skip(length);
    return Arrays.copyOfRange(data, start, position);
  }

  /** Passes over bytes, and returns the offset of the first. */
  public final int skip(long length) {
    require(length);
    int start = position;
    position += (int) length;
    return start;
  }

  /** Checks that this many items can follow, so that the count may size an allocation. */
  public final int count(long count, int leastBytesEach, String what) {
    if (count < 0 || count > remaining() / leastBytesEach) {
      String declared = Long.toUnsignedString(count) + " " + what;
      throw malformed(position, declared + " declared, but only " + remaining() + " bytes follow");
    }
    return (int) count;
  }

  public InputException malformed(int offset, String message) {
    return new InputException(InputException.Kind.MALFORMED, Diagnostic.atOffset(offset, message));
  }

  private void require(long length) {
    if (length < 0 || length > end - position) {
      throw unexpectedEnd(length);
    }
  }

  private InputException unexpectedEnd(long length) {
    String expected = Long.toUnsignedString(length) + (length == 1 ? " byte" : " bytes");
    return malformed(position, "unexpected end: expected " + expected + ", found " + remaining());
  }
}
