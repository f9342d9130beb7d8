package dev.cairn.avm2.text;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.core.internal.Suggestions;
import java.util.Map;

/** Reads the tokens of assembly text. Nothing but {@link #nextLine} passes the end of a line. */
final class Scanner {
  static final long MAX_U30 = (1 << 30) - 1;
  static final long MAX_U32 = 0xffff_ffffL;

  private static final int LONGEST_EXCERPT = 40;

  private final SourceText source;
  private final String text;
  private int at;

  Scanner(SourceText source) {
    this.source = source;
    this.text = source.text();
  }

  /** Where the next token starts. */
  int position() {
    while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
      at++;
    }
    return at;
  }

  void rewind(int position) {
    at = position;
  }

  /** The first character of the next token. The end of a line, and a comment, give a line feed. */
  char peek() {
    return position() == text.length() || text.charAt(at) == ';' ? '\n' : text.charAt(at);
  }

  /** Moves to the next token, over blank lines. Returns false at the end of the text. */
  boolean nextLine() {
    while (peek() == '\n' && at < text.length()) {
      skipLine();
    }
    return at < text.length();
  }

  void skipLine() {
    int end = text.indexOf('\n', at);
    at = end < 0 ? text.length() : end + 1;
  }

  void endLine() {
    if (peek() != '\n') {
      throw expected("the end of the line");
    }
  }

  boolean skip(String symbol) {
    boolean found = text.startsWith(symbol, position());
    at += found ? symbol.length() : 0;
    return found;
  }

  void expect(String symbol) {
    if (!skip(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  /** Passes over a single colon, but not over a double one. */
  boolean skipColon() {
    return !text.startsWith("::", position()) && skip(":");
  }

  boolean skipWord(String word) {
    int start = position();
    boolean found = text.startsWith(word, start) && wordEnd(start) == start + word.length();
    at += found ? word.length() : 0;
    return found;
  }

  void expectWord(String word) {
    if (!skipWord(word)) {
      throw expected("'" + word + "'");
    }
  }

  boolean atWord() {
    return Keywords.startsWord(peek());
  }

  String word(String what) {
    if (!atWord()) {
      throw expected(what);
    }
    return take(wordEnd(at));
  }

  /** One of the words of a table. */
  <T> T keyword(Map<String, T> words, String what) {
    int start = position();
    String word = word(what);
    T found = words.get(word);
    if (found == null) {
      at = start;
      throw expected(what, Suggestions.didYouMean(word, words.keySet()));
    }
    return found;
  }

  /** Any number of the words of a table, as the sum of their bits. */
  int flags(Map<String, Integer> words) {
    int flags = 0;
    while (atWord()) {
      Integer flag = words.get(text.substring(at, wordEnd(at)));
      if (flag == null) {
        break;
      }
      at = wordEnd(at);
      flags |= flag;
    }
    return flags;
  }

  String label() {
    if (peek() != '%' || wordEnd(at + 1) == at + 1) {
      throw expected("a label such as %name");
    }
    return take(wordEnd(at + 1));
  }

  /** A word or a string. */
  String identifier(String what) {
    return peek() == '"' ? string() : word(what);
  }

  String string() {
    if (peek() != '"') {
      throw expected("a string");
    }
    int start = at++;
    StringBuilder value = new StringBuilder();
    for (char c = stringCharacter(start); c != '"'; c = stringCharacter(start)) {
      value.appendCodePoint(c == '\\' ? escape(start) : c);
    }
    return value.toString();
  }

  private char stringCharacter(int start) {
    if (at == text.length() || text.charAt(at) == '\n') {
      throw fault(start, "this string has no closing quote");
    }
    return text.charAt(at++);
  }

  private int escape(int stringStart) {
    int start = at - 1;
    char c = stringCharacter(stringStart);
    int simple = "\\\"nrt".indexOf(c);
    if (simple >= 0) {
      return "\\\"\n\r\t".charAt(simple);
    }
    if (c == 'u' && text.startsWith("{", at)) {
      int end = wordEnd(at + 1);
      long code = digits(text.substring(at + 1, end), 16);
      if (code >= 0 && code <= Character.MAX_CODE_POINT && text.startsWith("}", end)) {
        at = end + 1;
        return (int) code;
      }
    }
    throw fault(start, "expected one of the escapes \\\\ \\\" \\n \\r \\t \\u{HEX}");
  }

  /** The text of the number that is next, without passing over it. */
  String peekNumber() {
    int end = wordEnd(peek() == '-' ? at + 1 : at);
    boolean signedExponent =
        end > at
            && (text.charAt(end - 1) | 0x20) == 'e'
            && (text.startsWith("-", end) || text.startsWith("+", end));
    return text.substring(at, signedExponent ? wordEnd(end + 1) : end);
  }

  /** A decimal or {@code 0x} integer within bounds, as its low 32 bits. */
  int integer(long least, long most) {
    String token = peekNumber();
    boolean negative = token.startsWith("-");
    boolean hex = token.startsWith("0x", negative ? 1 : 0);
    long magnitude = digits(token.substring((negative ? 1 : 0) + (hex ? 2 : 0)), hex ? 16 : 10);
    long value = negative ? -magnitude : magnitude;
    if (magnitude < 0 || value < least || value > most) {
      throw expected("an integer from " + least + " to " + most);
    }
    at += token.length();
    return (int) value;
  }

  int u30() {
    return integer(0, MAX_U30);
  }

  double number() {
    String token = peekNumber();
    try {
      // Java would take a trailing d or f, too.
      if (token.isEmpty() || "dDfF".indexOf(token.charAt(token.length() - 1)) < 0) {
        double value = Double.parseDouble(token);
        at += token.length();
        return value;
      }
    } catch (NumberFormatException e) {
      throw expected("a number");
    }
    throw expected("a number");
  }

  int hexByte() {
    int end = wordEnd(position());
    long value = end - at == 2 ? digits(text.substring(at, end), 16) : -1;
    if (value < 0) {
      throw expected("two hexadecimal digits");
    }
    at = end;
    return (int) value;
  }

  /** A version such as 46.16, as its major part times 65,536 plus its minor part. */
  int version() {
    String token = peekNumber();
    int dot = token.indexOf('.');
    long major = digits(token.substring(0, Math.max(0, dot)), 10);
    long minor = digits(token.substring(dot + 1), 10);
    if (major < 0 || major > 0x7fff || minor < 0 || minor > 0xffff) {
      throw expected("a version such as 46.16");
    }
    at += token.length();
    return (int) (major << 16 | minor);
  }

  /** The value of unsigned digits, or -1. */
  private static long digits(String digits, int radix) {
    try {
      return digits.length() > 20 ? -1 : Long.parseLong(digits, radix);
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private int wordEnd(int start) {
    int end = start;
    while (end < text.length() && Keywords.continuesWord(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private String take(int end) {
    String token = text.substring(at, end);
    at = end;
    return token;
  }

  InputException expected(String what) {
    return expected(what, "");
  }

  private InputException expected(String what, String hint) {
    String found;
    if (peek() == '\n') {
      found = at == text.length() ? "the end of the text" : "the end of the line";
    } else {
      int first = at + Character.charCount(text.codePointAt(at));
      found = "'" + text.substring(at, Math.min(wordEnd(first), at + LONGEST_EXCERPT)) + "'";
    }
    return fault(at, "expected " + what + ", found " + found + hint);
  }

  InputException fault(int position, String message) {
    return source.malformed(position, message);
  }
}
