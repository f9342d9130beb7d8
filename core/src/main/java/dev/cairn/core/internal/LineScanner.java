package dev.cairn.core.internal;

import dev.cairn.core.InputException;

/**
 * Reads assembly text that has a statement on each line and comments after a semicolon. A format
 * extends this with its own words and literals. Nothing but {@link #nextLine} passes a line's end.
 */
public abstract class LineScanner {
  /** What may follow a backslash in any format's strings, and what each stands for. */
  public static final String ESCAPES = "\\\"nrt";

  public static final String ESCAPED = "\\\"\n\r\t";

  private static final int LONGEST_EXCERPT = 40;

  protected final SourceText source;
  protected final String text;
  protected int at;

  protected LineScanner(SourceText source) {
    this.source = source;
    this.text = source.text();
  }

  /** The end of the word that starts at a position, or that position if none does. */
  protected abstract int wordEnd(int start);

  protected static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\u00a0' || c == '\f';
  }

  /** Where the next token starts. */
  public final int position() {
    while (at < text.length() && isBlank(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** The first character of the next token. The end of a line, and a comment, give a line feed. */
  public final char peek() {
    return position() == text.length() || text.charAt(at) == ';' ? '\n' : text.charAt(at);
  }

  /** Moves to the next token, over blank lines. Returns false at the end of the text. */
  public final boolean nextLine() {
    while (peek() == '\n' && at < text.length()) {
      skipLine();
    }
    return at < text.length();
  }

  public final void skipLine() {
    int end = text.indexOf('\n', at);
    at = end < 0 ? text.length() : end + 1;
  }

  public final void endLine() {
    if (peek() != '\n') {
      throw expected("the end of the line");
    }
  }

  public final boolean skip(String symbol) {
    boolean found = text.startsWith(symbol, position());
    at += found ? symbol.length() : 0;
    return found;
  }

  /** Passes over the next token, which must be a decimal or {@code 0x} integer within bounds. */
  protected final long integer(String token, long least, long most) {
    boolean negative = token.startsWith("-");
    int start = negative || token.startsWith("+") ? 1 : 0;
    boolean hex = token.startsWith("0x", start);
    long magnitude = digits(token.substring(start + (hex ? 2 : 0)), hex ? 16 : 10);
    long value = negative ? -magnitude : magnitude;
    if (magnitude < 0 || value < least || value > most) {
      throw expected("an integer from " + least + " to " + most);
    }
    at += token.length();
    return value;
  }

  /** The value of ASCII digits, or -1 if they are something else or too many for any format. */
  protected static long digits(String digits, int radix) {
    long value = digits.isEmpty() ? -1 : 0;
    for (int i = 0; i < digits.length() && value >= 0; i++) {
      int digit = digits.charAt(i) < 0x80 ? Character.digit(digits.charAt(i), radix) : -1;
      value = digit < 0 || value >> 48 != 0 ? -1 : value * radix + digit;
    }
    return value;
  }

  /** Passes over the next character of the string that opened at a position. */
  protected final int stringCharacter(int start) {
    if (at == text.length() || text.charAt(at) == '\n') {
      throw fault(start, "this string has no closing quote");
    }
    int c = text.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  public final InputException expected(String what) {
    return expected(what, "");
  }

  protected final InputException expected(String what, String hint) {
    String found;
    if (peek() == '\n') {
      found = at == text.length() ? "the end of the text" : "the end of the line";
    } else {
      int end = wordEnd(at + Character.charCount(text.codePointAt(at)));
      found = "'" + shortened(text.substring(at, end)) + "'";
    }
    return fault(at, "expected " + what + ", found " + found + hint);
  }

  /** As much of a word as a message should show. */
  public static String shortened(String word) {
    return word.length() > LONGEST_EXCERPT ? word.substring(0, LONGEST_EXCERPT) + "..." : word;
  }

  public final InputException fault(int position, String message) {
    return source.malformed(position, message);
  }
}
