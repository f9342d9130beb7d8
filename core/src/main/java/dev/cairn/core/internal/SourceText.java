package dev.cairn.core.internal;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A text input as people save it. The byte order mark is dropped, and CRLF and CR become LF, so a
 * lexer sees one kind of line end. A position is an index into {@link #text}.
 */
public final class SourceText {
  /** {@link #places} has an entry for every so many characters. */
  private static final int STRIDE = 64;

  private final String name;
  private final String text;

  /** Finding a place takes constant time, however long the lines are and however many. */
  private volatile long @Nullable [] places;

  public SourceText(String name, String text) {
    this.name = name;
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    this.text = unmarked.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Decodes UTF-8 or UTF-16. Other bytes are an error at their place. */
  public static SourceText decode(String name, byte[] bytes) {
    Charset charset = detect(bytes);
    if (bytes.length > TextRoom.WIDE.most()) {
      boolean utf8 = charset.equals(StandardCharsets.UTF_8);
      (utf8 ? TextRoom.ofUtf8(bytes) : TextRoom.CONVERTED).require(name, bytes.length);
    }
    if (charset.equals(StandardCharsets.UTF_8)) {
      // A disassembly can be hundreds of megabytes, and this way needs no buffer of chars.
      String text = new String(bytes, charset);
      if (text.indexOf('\uFFFD') < 0) {
        return new SourceText(name, text);
      }
    }
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    SourceText source = new SourceText(name, chars.flip().toString());
    if (failed) {
      throw source.malformed(source.text.length(), "these bytes are not " + charset.name());
    }
    return source;
  }

  /** Decodes UTF-8 or UTF-16, and takes what is not UTF-8 for Latin-1. */
  public static SourceText decodeOrLatin1(String name, byte[] bytes) {
    try {
      return decode(name, bytes);
    } catch (InputException notUnicode) {
      if (notUnicode.kind() == InputException.Kind.TOO_LARGE
          || !detect(bytes).equals(StandardCharsets.UTF_8)) {
        throw notUnicode;
      }
      return new SourceText(name, new String(bytes, StandardCharsets.ISO_8859_1));
    }
  }

  /** Without a mark, UTF-16 shows in the zero byte of its first character, which is ASCII. */
  private static Charset detect(byte[] bytes) {
    int first = bytes.length < 2 ? 1 : bytes[0] & 0xff;
    int second = bytes.length < 2 ? 1 : bytes[1] & 0xff;
    if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The line of a position, from 1. */
  public int line(int position) {
    return (int) (place(clamp(position)) >>> 32);
  }

  public Diagnostic diagnostic(int position, String message) {
    int at = clamp(position);
    long place = place(at);
    return Diagnostic.inText(name, (int) (place >>> 32), (int) place, text, at, message);
  }

  public InputException malformed(int position, String message) {
    return new InputException(InputException.Kind.MALFORMED, diagnostic(position, message));
  }

  private int clamp(int position) {
    return Math.max(0, Math.min(position, text.length()));
  }

  /** A place has the line in its high half, and the column in its low half. */
  private long place(int position) {
    long[] known = places;
    if (known == null) {
      known = new long[text.length() / STRIDE + 1];
      known[0] = 1L << 32 | 1;
      for (int i = 1; i < known.length; i++) {
        known[i] = advance(known[i - 1], (i - 1) * STRIDE, i * STRIDE);
      }
      places = known;
    }
    return advance(known[position / STRIDE], position - position % STRIDE, position);
  }

  private long advance(long from, int start, int end) {
    long place = from;
    for (int at = start; at < end; at++) {
      char c = text.charAt(at);
      if (c == '\n') {
        place = ((place >>> 32) + 1) << 32 | 1;
      } else if (c < Character.MIN_LOW_SURROGATE
          || at == 0
          || !Character.isSurrogatePair(text.charAt(at - 1), c)) {
        place++;
      }
    }
    return place;
  }
}
