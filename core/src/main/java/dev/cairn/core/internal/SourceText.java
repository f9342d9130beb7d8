package dev.cairn.core.internal;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A text input as people save it. The byte order mark is dropped, and CRLF and CR become LF, so a
 * lexer sees one kind of line end. A position is an index into {@link #text}.
 */
public final class SourceText {
  private final String name;
  private final String text;
  private int @Nullable [] lineStarts;

  public SourceText(String name, String text) {
    this.name = name;
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    this.text = unmarked.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Decodes UTF-8 or UTF-16. Other bytes are an error at their place. */
  public static SourceText decode(String name, byte[] bytes) {
    Charset charset = detect(bytes);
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
      if (!detect(bytes).equals(StandardCharsets.UTF_8)) {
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
    int found = Arrays.binarySearch(lineStarts(), position);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public Diagnostic diagnostic(int position, String message) {
    int at = Math.max(0, Math.min(position, text.length()));
    int line = line(at);
    int[] starts = lineStarts();
    int start = starts[line - 1];
    int end = line < starts.length ? starts[line] - 1 : text.length();
    int column = text.codePointCount(start, at) + 1;
    return Diagnostic.inText(name, line, column, CharBuffer.wrap(text, start, end), message);
  }

  public InputException malformed(int position, String message) {
    return new InputException(InputException.Kind.MALFORMED, diagnostic(position, message));
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      IntList found = new IntList();
      found.add(0);
      for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
        found.add(at + 1);
      }
      starts = found.toArray();
      lineStarts = starts;
    }
    return starts;
  }
}
