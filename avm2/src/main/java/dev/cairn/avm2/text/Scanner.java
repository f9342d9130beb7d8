package dev.cairn.avm2.text;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.LineScanner;
import dev.cairn.core.internal.SourceText;
import dev.cairn.core.internal.Suggestions;
import java.util.Map;

/** Reads the words, labels, strings and numbers of assembly text. */
final class Scanner extends LineScanner {
  static final long MAX_U30 = (1 << 30) - 1;
  static final long MAX_U32 = 0xffff_ffffL;

  /** The entries of the tables of the ABC file that is being read. */
  private int entries;

  Scanner(SourceText source) {
    super(source);
  }

  void beginFile() {
    entries = 0;
  }

  void countEntry() {
    Census.checkEntries(this, ++entries);
  }

  InputException tooLarge(String message) {
    return new InputException(
        InputException.Kind.TOO_LARGE, fault(position(), message).diagnostics().get(0));
  }

  void rewind(int position) {
    at = position;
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
    for (int c = stringCharacter(start); c != '"'; c = stringCharacter(start)) {
      value.appendCodePoint(c == '\\' ? escape(start) : c);
    }
    return value.toString();
  }

  private int escape(int stringStart) {
    int start = at - 1;
    int c = stringCharacter(stringStart);
    if (ESCAPES.indexOf(c) >= 0) {
      return ESCAPED.charAt(ESCAPES.indexOf(c));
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
    return (int) integer(peekNumber(), least, most);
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

  @Override
  protected int wordEnd(int start) {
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
}
