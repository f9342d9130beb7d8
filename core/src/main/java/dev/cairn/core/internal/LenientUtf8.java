package dev.cairn.core.internal;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** UTF-8 as old compilers wrote it. Unlike the JDK's, it may encode a surrogate. */
public final class LenientUtf8 {
  private LenientUtf8() {}

  /** Decodes as Flash Player does: a stray byte is Latin-1. */
  public static String decode(byte[] bytes, int start, int end) {
    int at = start;
    while (at < end && bytes[at] >= 0) {
      at++;
    }
    String ascii = new String(bytes, start, at - start, StandardCharsets.ISO_8859_1);
    if (at == end) {
      return ascii;
    }
    StringBuilder text = new StringBuilder(end - start).append(ascii);
    while (at < end) {
      int lead = bytes[at] & 0xff;
      int length = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      int point = sequence(bytes, at, length, end);
      // What is past the last code point wraps around to the second plane.
      text.appendCodePoint(
          point < 0 ? lead : point > Character.MAX_CODE_POINT ? point - 0x100000 : point);
      at += point < 0 ? 1 : length;
    }
    return text.toString();
  }

  /** The text, or null if a byte is not part of the sequence for a code point. */
  public static @Nullable String decodeStrictly(byte[] bytes) {
    for (int at = 0; at < bytes.length; ) {
      int length = Math.max(1, Integer.numberOfLeadingZeros(~bytes[at] << 24));
      int point = bytes[at] >= 0 ? bytes[at] : sequence(bytes, at, length, bytes.length);
      if (!Character.isValidCodePoint(point)) {
        return null;
      }
      at += length;
    }
    return decode(bytes, 0, bytes.length);
  }

  /** The 21 bits or fewer that a sequence of this length encodes, or -1. */
  public static int sequence(byte[] bytes, int start, int length, int end) {
    if (length < 2 || length > end - start) {
      return -1;
    }
    int point = bytes[start] & (0x7f >> length);
    for (int i = 1; i < length; i++) {
      if ((bytes[start + i] & 0xc0) != 0x80) {
        return -1;
      }
      point = point << 6 | (bytes[start + i] & 0x3f);
    }
    return length(point) == length ? point : -1;
  }

  /** Encodes so that {@link #decode} gives the text back, unpaired surrogates too. */
  public static byte[] encode(String text) {
    ByteWriter out = new ByteWriter();
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      i += Character.charCount(point);
      int rest = length(point) - 1;
      out.u8(rest == 0 ? point : 0xff80 >> rest | point >> (6 * rest));
      while (--rest >= 0) {
        out.u8(0x80 | (point >> (6 * rest) & 0x3f));
      }
    }
    return out.toByteArray();
  }

  /** The text with U+FFFD in the place of each unpaired surrogate. */
  public static String wellFormed(String text) {
    char[] mended = null;
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSupplementaryCodePoint(text.codePointAt(i))) {
        i++;
      } else if (Character.isSurrogate(text.charAt(i))) {
        mended = mended == null ? text.toCharArray() : mended;
        mended[i] = 0xfffd;
      }
    }
    return mended == null ? text : new String(mended);
  }

  private static int length(int point) {
    return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  }
}
