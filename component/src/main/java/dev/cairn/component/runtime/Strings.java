package dev.cairn.component.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.wasm.format.BinaryReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Lifts and lowers strings in the three encodings (CanonicalABI.md, "Loading" and "Storing"). */
final class Strings {
  private Strings() {}

  static String lift(Abi abi, long span) {
    if (abi.encoding == Encoding.UTF8) {
      return decode(abi.readBytes(span), (int) (span >>> 32));
    }
    boolean compact = abi.encoding == Encoding.COMPACT;
    int width = compact && span >= 0 ? 1 : 2;
    long untagged = compact ? span & Long.MAX_VALUE : span;
    long address = abi.elements(untagged, width, 2, width);
    byte[] bytes = abi.copyOut(address, width * (int) (untagged >>> 32));
    if (width == 1) {
      return new String(bytes, ISO_8859_1);
    }
    try {
      return StandardCharsets.UTF_16LE.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw Store.trap("invalid utf-16 in a string");
    }
  }

  /** Lowers the host's string, whose exact size is known, into UTF-16 or the compact encoding. */
  static void lowerWide(Abi abi, long @Nullable [] flat, long position, String text) {
    boolean compact = abi.encoding == Encoding.COMPACT;
    boolean narrow = compact && firstAbove(text, 0xff) == text.length();
    byte[] bytes = text.getBytes(narrow ? ISO_8859_1 : StandardCharsets.UTF_16LE);
    long address = put(abi, abi.allocate(2, bytes.length), bytes);
    abi.writeSpan(
        flat, position, address, text.length() | (compact && !narrow ? Encoding.UTF16_TAG : 0));
  }

  private static String decode(byte[] utf8, int length) {
    String text = BinaryReader.utf8(utf8, 0, length);
    if (text == null) {
      throw Store.trap("invalid utf-8 in a string");
    }
    return text;
  }

  /**
   * Copies a string to another component. Its source's encoding and length decide what the
   * receiver's {@code realloc} is asked for, which the specification fixes.
   */
  static void transfer(Abi from, long span, Abi abi, long @Nullable [] flat, long position) {
    if (from.encoding == Encoding.UTF8 && abi.encoding == Encoding.UTF8) {
      byte[] bytes = from.peekBytes(span);
      decode(bytes, (int) (span >>> 32));
      abi.writeBytes(flat, position, bytes, (int) (span >>> 32));
      return;
    }
    String text = lift(from, span);
    boolean tagged = from.encoding == Encoding.COMPACT && span < 0;
    boolean latin1 = from.encoding == Encoding.COMPACT && !tagged;
    long units = (span & Long.MAX_VALUE) >>> 32;
    if (abi.encoding == Encoding.UTF16
        ? from.encoding != Encoding.UTF8
        : abi.encoding == Encoding.COMPACT && latin1) {
      lowerWide(abi, flat, position, text);
      return;
    }
    long address;
    int length = text.length();
    if (abi.encoding == Encoding.UTF8) {
      byte[] bytes = text.getBytes(UTF_8);
      address = widen(abi, text, 0x7f, units, 1, units * (latin1 ? 2 : 3), bytes);
      length = bytes.length;
    } else if (abi.encoding == Encoding.UTF16) {
      address = fit(abi, abi.allocate(2, 2 * units), 2 * units, 2, utf16(text));
    } else {
      boolean narrow = firstAbove(text, 0xff) == length;
      length |= narrow ? 0 : Encoding.UTF16_TAG;
      if (!tagged) {
        address = widen(abi, text, 0xff, units, 2, 2 * units, utf16(text));
      } else {
        address = put(abi, abi.allocate(2, 2 * units), utf16(text));
        if (narrow) {
          put(abi, address, text.getBytes(ISO_8859_1));
          address = abi.reallocate(address, 2 * units, 1, length);
        }
      }
    }
    abi.writeSpan(flat, position, address, length);
  }

  /** Hopes for a byte a character, and asks for the worst case at the first that needs more. */
  private static long widen(
      Abi abi, String text, int most, long units, int alignment, long worst, byte[] wide) {
    long address = abi.allocate(alignment, units);
    int narrow = firstAbove(text, most);
    if (narrow == text.length()) {
      return fit(abi, address, units, alignment, text.getBytes(ISO_8859_1));
    }
    put(abi, address, text.substring(0, narrow).getBytes(ISO_8859_1));
    return fit(abi, abi.reallocate(address, units, alignment, worst), worst, alignment, wide);
  }

  /** Writes bytes into an allocation, and gives back what they leave of it. */
  private static long fit(Abi abi, long address, long room, int alignment, byte[] bytes) {
    put(abi, address, bytes);
    return bytes.length < room ? abi.reallocate(address, room, alignment, bytes.length) : address;
  }

  private static long put(Abi abi, long address, byte[] bytes) {
    abi.memory().write(address, bytes, 0, bytes.length);
    return address;
  }

  private static byte[] utf16(String text) {
    return text.getBytes(StandardCharsets.UTF_16LE);
  }

  private static int firstAbove(String text, int most) {
    int index = 0;
    while (index < text.length() && text.charAt(index) <= most) {
      index++;
    }
    return index;
  }
}
