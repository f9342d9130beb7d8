package dev.cairn.avm2.player.swf;

import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.player.geometry.Affine;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.player.geometry.Tint;
import dev.cairn.core.internal.LenientUtf8;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads the fields of a tag. Past its end all bits are zero, so a damaged tag yields something. */
final class Bits {
  /** Before this version, text is in the author's code page. */
  private static final int FIRST_UTF8_VERSION = 6;

  private final byte[] data;
  private final int end;
  private long bit;

  Bits(byte[] data, int start, int end) {
    this.data = data;
    this.end = end;
    this.bit = 8L * start;
  }

  Bits(byte[] movie, SwfFile.Tag tag) {
    this(movie, tag.bodyStart(), tag.end());
  }

  /** A reader of the same tag, so many bytes further on. */
  Bits ahead(int bytes) {
    return new Bits(data, (int) Math.min(end, position() + Integer.toUnsignedLong(bytes)), end);
  }

  boolean atEnd() {
    return bit >= 8L * end;
  }

  /** Moves to the next whole byte, and answers its offset. */
  int position() {
    bit = (bit + 7) & ~7L;
    return (int) Math.min(end, bit >> 3);
  }

  void skip(long bytes) {
    bit = 8 * (position() + bytes);
  }

  int unsigned(int count) {
    int value = 0;
    for (int i = 0; i < count; i++, bit++) {
      value = value << 1 | (atEnd() ? 0 : (data[(int) (bit >> 3)] >> (7 - (int) (bit & 7))) & 1);
    }
    return value;
  }

  int signed(int count) {
    return count == 0 ? 0 : unsigned(count) << -count >> -count;
  }

  boolean flag() {
    return unsigned(1) != 0;
  }

  int u8() {
    int at = position();
    bit += 8;
    return at < end ? data[at] & 0xff : 0;
  }

  int u16() {
    return u8() | u8() << 8;
  }

  int i32() {
    return u16() | u16() << 16;
  }

  /** Seven bits a byte, lowest first. */
  int variable() {
    int value = 0;
    int next = 0x80;
    for (int shift = 0; shift < Integer.SIZE && next >= 0x80; shift += 7) {
      next = u8();
      value |= (next & 0x7f) << shift;
    }
    return value;
  }

  double fixed16() {
    return i32() / 65536.0;
  }

  double fixed8() {
    return (short) u16() / 256.0;
  }

  double float32() {
    return Float.intBitsToFloat(i32());
  }

  int rgb() {
    return u8() << 16 | u8() << 8 | u8();
  }

  /** RGBA in the file, and ARGB here. */
  int rgba() {
    return rgb() | u8() << 24;
  }

  String string() {
    int start = position();
    int stop = start;
    while (stop < end && data[stop] != 0) {
      stop++;
    }
    return text(stop + 1 - start);
  }

  /** So many bytes of text, of which a last zero is no part. */
  String text(int length) {
    int start = position();
    skip(length);
    int stop = position();
    stop -= stop > start && data[stop - 1] == 0 ? 1 : 0;
    return data[3] >= FIRST_UTF8_VERSION || data[3] < 0
        ? LenientUtf8.decode(data, start, stop)
        : new String(data, start, stop - start, StandardCharsets.ISO_8859_1);
  }

  byte[] bytes(long length) {
    int start = position();
    skip(length);
    return Arrays.copyOfRange(data, start, position());
  }

  byte[] rest() {
    return bytes(end - position());
  }

  Bounds bounds() {
    position();
    int size = unsigned(5);
    int left = signed(size);
    int right = signed(size);
    int top = signed(size);
    Bounds bounds = new Bounds(left, top, right, signed(size));
    position();
    return bounds;
  }

  Affine matrix() {
    position();
    float[] scale = fixedPair(1);
    float[] skew = fixedPair(0);
    int size = unsigned(5);
    Affine matrix = new Affine(scale[0], skew[0], skew[1], scale[1], signed(size), signed(size));
    position();
    return matrix;
  }

  private float[] fixedPair(float absent) {
    if (!flag()) {
      return new float[] {absent, absent};
    }
    int size = unsigned(5);
    return new float[] {signed(size) / 65536f, signed(size) / 65536f};
  }

  Tint tint(boolean hasAlpha) {
    position();
    boolean adds = flag();
    boolean multiplies = flag();
    int size = unsigned(4);
    int[] terms = {Tint.ONE, Tint.ONE, Tint.ONE, Tint.ONE, 0, 0, 0, 0};
    for (int i = 0; i < terms.length; i++) {
      if ((i < 4 ? multiplies : adds) && (hasAlpha || i % 4 != 3)) {
        terms[i] = signed(size);
      }
    }
    position();
    return new Tint(terms[0], terms[1], terms[2], terms[3], terms[4], terms[5], terms[6], terms[7]);
  }
}
