package dev.cairn.wmlscript.text;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.wmlscript.format.Export;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The lexical grammar (WAP-193, 7.2), as a stream of tokens with two of look-ahead. */
public final class Lexer {
  static final String ESCAPE_LETTERS = "'\"\\/bfnrt";
  static final String ESCAPED = "'\"\\/\b\f\n\r\t";

  /** Longer ones come first. */
  private static final String[] LONG_PUNCTUATORS = {
    ">>>=", ">>>", "<<=", ">>=", "==", "<=", ">=", "!=", "&&", "||", "++", "--", "<<", ">>", "+=",
    "-=", "*=", "/=", "&=", "|=", "^=", "%="
  };

  private static final String SHORT_PUNCTUATORS = "=><,!~?:.+-*/&|^%(){};#";
  private static final long BEYOND_32_BITS = 1L << 40;

  /** DOS editors end a file with this character. */
  private static final char CONTROL_Z = 0x1a;

  private final SourceText source;
  private final String text;
  private int position;
  private Token current;
  private @Nullable Token following;

  public Lexer(SourceText source) {
    this.source = source;
    String whole = source.text();
    int end = whole.length();
    while (end > 0 && whole.charAt(end - 1) == CONTROL_Z) {
      end--;
    }
    this.text = whole.substring(0, end);
    this.current = scan();
  }

  public static boolean isWhiteSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isWhiteSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isWhiteSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  public Token peek() {
    return current;
  }

  public Token peekSecond() {
    if (following == null) {
      following = scan();
    }
    return following;
  }

  public Token next() {
    Token taken = current;
    current = peekSecond();
    following = null;
    return taken;
  }

  /** Takes the next token if it is this word or punctuator. */
  public boolean accept(String symbol) {
    boolean found = current.is(symbol);
    if (found) {
      next();
    }
    return found;
  }

  public Token expect(String symbol) {
    if (!current.is(symbol)) {
      throw unexpected("'" + symbol + "'");
    }
    return next();
  }

  public Token expect(Token.Type type, String what) {
    if (current.type() != type) {
      throw unexpected(what);
    }
    return next();
  }

  public InputException unexpected(String expected) {
    return source.malformed(
        current.position(), "expected " + expected + ", found " + current.describe());
  }

  private Token scan() {
    skipSpace();
    int start = position;
    if (start == text.length()) {
      return token(Token.Type.END, start);
    }
    char c = text.charAt(start);
    if (isDigit(c) || (c == '.' && isDigit(charAt(start + 1)))) {
      return number();
    }
    if (c == '"' || c == '\'') {
      return string(c);
    }
    return Export.isNamePart(c) ? word() : punctuator(c);
  }

  private void skipSpace() {
    while (true) {
      if (isWhiteSpace(charAt(position))) {
        position++;
      } else if (text.startsWith("//", position)) {
        int end = text.indexOf('\n', position);
        position = end < 0 ? text.length() : end;
      } else if (text.startsWith("/*", position)) {
        int end = text.indexOf("*/", position + 2);
        if (end < 0) {
          throw source.malformed(position, "this comment is never closed");
        }
        position = end + 2;
      } else {
        return;
      }
    }
  }

  private Token word() {
    int start = position;
    while (Export.isNamePart(charAt(position))) {
      position++;
    }
    if (position - start == 3 && text.startsWith("div=", start)) {
      position++;
      return token(Token.Type.PUNCTUATOR, start);
    }
    return token(Token.Type.WORD, start);
  }

  private Token punctuator(char first) {
    int start = position;
    if (SHORT_PUNCTUATORS.indexOf(first) < 0) {
      int c = text.codePointAt(start);
      String name = "'" + Character.toString(c) + "'";
      String hex = HexFormat.of().withUpperCase().toHexDigits(c).substring(c > 0xffff ? 2 : 4);
      throw source.malformed(start, "unexpected character " + (c < 0x80 ? name : "U+" + hex));
    }
    position++;
    for (String punctuator : LONG_PUNCTUATORS) {
      if (punctuator.charAt(0) == first && text.startsWith(punctuator, start)) {
        position = start + punctuator.length();
        break;
      }
    }
    return token(Token.Type.PUNCTUATOR, start);
  }

  private Token number() {
    int start = position;
    boolean leadingZero = text.charAt(start) == '0';
    if (leadingZero && (charAt(start + 1) | 0x20) == 'x') {
      position += 2;
      return integer(start, 16, "a hexadecimal digit");
    }
    if (leadingZero && isDigit(charAt(start + 1))) {
      return integer(start, 8, "an octal digit");
    }
    skipDigits();
    int digitsEnd = position;
    if (charAt(position) == '.') {
      position++;
      skipDigits();
    }
    if ((charAt(position) | 0x20) == 'e') {
      char sign = charAt(++position);
      position += sign == '+' || sign == '-' ? 1 : 0;
      if (!isDigit(charAt(position))) {
        throw source.malformed(position, "expected the digits of an exponent");
      }
      skipDigits();
    }
    if (position > digitsEnd) {
      return token(Token.Type.FLOAT, start);
    }
    position = start;
    return integer(start, 10, "a digit");
  }

  private Token integer(int start, int radix, String digitName) {
    int first = position;
    long value = 0;
    for (; digit(position, radix) >= 0; position++) {
      value = Math.min(value * radix + digit(position, radix), BEYOND_32_BITS);
    }
    if (position == first || isDigit(charAt(position))) {
      throw source.malformed(position, "expected " + digitName);
    }
    return new Token(Token.Type.INTEGER, text.substring(start, position), value, start);
  }

  private Token string(char quote) {
    int start = position++;
    StringBuilder value = new StringBuilder();
    while (true) {
      if (position == text.length() || text.charAt(position) == '\n') {
        throw source.malformed(start, "this string is not closed on its line");
      }
      char c = text.charAt(position++);
      if (c == quote) {
        return new Token(Token.Type.STRING, value.toString(), 0, start);
      }
      value.append(c == '\\' ? escape() : c);
    }
  }

  private char escape() {
    int start = position - 1;
    char letter = charAt(position);
    int value = 0;
    if (digit(position, 8) >= 0) {
      int end = position + (letter <= '3' ? 3 : 2);
      while (position < end && digit(position, 8) >= 0) {
        value = 8 * value + digit(position++, 8);
      }
      return (char) value;
    }
    position++;
    if (letter == 'x' || letter == 'u') {
      int count = letter == 'x' ? 2 : 4;
      for (int i = 0; i < count; i++) {
        if (digit(position, 16) < 0) {
          throw source.malformed(start, "\\" + letter + " needs " + count + " hexadecimal digits");
        }
        value = 16 * value + digit(position++, 16);
      }
      return (char) value;
    }
    int simple = ESCAPE_LETTERS.indexOf(letter);
    if (simple < 0) {
      throw source.malformed(start, "unknown escape sequence; write \\\\ for a backslash");
    }
    return ESCAPED.charAt(simple);
  }

  private void skipDigits() {
    while (isDigit(charAt(position))) {
      position++;
    }
  }

  private int digit(int index, int radix) {
    char c = charAt(index);
    return c < 0x80 ? Character.digit(c, radix) : -1;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  private Token token(Token.Type type, int start) {
    return new Token(type, text.substring(start, position), 0, start);
  }
}
