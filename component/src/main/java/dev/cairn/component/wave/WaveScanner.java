package dev.cairn.component.wave;

import dev.cairn.component.runtime.Abi;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import java.util.HexFormat;

/** The tokens of WAVE, within a range of a text. */
final class WaveScanner {
  private static final String MULTILINE = "\"\"\"";

  private final SourceText source;
  private final String text;
  private final int end;
  private int position;

  WaveScanner(SourceText source, int start, int end) {
    this.source = source;
    this.text = source.text();
    this.position = start;
    this.end = end;
  }

  /** Where the next token starts. */
  int position() {
    while (position < end) {
      if (text.startsWith("//", position)) {
        int newline = text.indexOf('\n', position);
        position = newline < 0 ? end : Math.min(newline, end);
      } else if (Character.isWhitespace(text.charAt(position))) {
        position++;
      } else {
        break;
      }
    }
    return position;
  }

  void seek(int to) {
    position = to;
  }

  boolean atEnd() {
    return position() >= end;
  }

  boolean at(char c) {
    return !atEnd() && text.charAt(position) == c;
  }

  boolean accept(char c) {
    boolean found = at(c);
    position += found ? 1 : 0;
    return found;
  }

  void expect(char c) {
    if (!accept(c)) {
      throw expected(position, "`" + c + "`");
    }
  }

  /** A number, a label or a variable; empty if something else comes next. */
  String word() {
    int start = position();
    while (position < end
        && (Character.isLetterOrDigit(text.charAt(position))
            || "-+.%$_".indexOf(text.charAt(position)) >= 0)) {
      position++;
    }
    return text.substring(start, position);
  }

  /** The content of a string or a character. */
  String quoted(char quote) {
    int start = position();
    if (quote == '"' && text.startsWith(MULTILINE + "\n", start)) {
      return multiline(start);
    }
    expect(quote);
    StringBuilder content = new StringBuilder();
    while (position < end && text.charAt(position) != quote && text.charAt(position) != '\n') {
      character(content);
    }
    if (position >= end || text.charAt(position++) != quote) {
      throw error(start, "this quote is not closed");
    }
    return content.toString();
  }

  /** Each line loses the indent of the closing quotes. */
  private String multiline(int start) {
    int first = start + MULTILINE.length() + 1;
    int closing = text.indexOf(MULTILINE, first);
    int last = closing < 0 ? -1 : text.lastIndexOf('\n', closing) + 1;
    if (closing < 0 || closing >= end || !text.substring(last, closing).isBlank()) {
      throw error(start, "expected closing quotes on a line of their own");
    }
    String indent = text.substring(last, closing);
    StringBuilder content = new StringBuilder();
    for (position = first; position < last; position++) {
      content.append(position > first ? "\n" : "");
      position += text.startsWith(indent, position) ? indent.length() : 0;
      while (text.charAt(position) != '\n') {
        character(content);
      }
    }
    position = closing + MULTILINE.length();
    return content.toString();
  }

  private void character(StringBuilder content) {
    int start = position;
    char c = text.charAt(position++);
    if (c != '\\') {
      content.append(c);
      return;
    }
    int simple = position < end ? "nrt\\\"'".indexOf(text.charAt(position)) : -1;
    if (simple >= 0) {
      content.append("\n\r\t\\\"'".charAt(simple));
      position++;
      return;
    }
    int digits = position + 2;
    int close = digits;
    while (close < Math.min(end, digits + 6) && HexFormat.isHexDigit(text.charAt(close))) {
      close++;
    }
    if (!text.startsWith("u{", position)
        || close == digits
        || !text.startsWith("}", close)
        || !Abi.isChar(HexFormat.fromHexDigits(text, digits, close))) {
      throw error(start, "expected an escape such as \\n or \\u{1f600}");
    }
    content.appendCodePoint(HexFormat.fromHexDigits(text, digits, close));
    position = close + 1;
  }

  InputException expected(int at, String what) {
    position = at;
    int start = position();
    String word = word();
    String found =
        start >= end
            ? "the end"
            : "`"
                + (word.isEmpty()
                    ? Character.toString(text.codePointAt(start))
                    : word.substring(0, Math.min(word.length(), 60)))
                + "`";
    return error(start, "expected " + what + ", found " + found);
  }

  InputException error(int at, String message) {
    return source.malformed(at, message);
  }
}
