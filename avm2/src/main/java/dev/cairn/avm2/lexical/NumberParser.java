package dev.cairn.avm2.lexical;

import java.math.BigInteger;

/** Reads numbers from text: ToNumber, {@code parseFloat} and {@code parseInt}. */
public final class NumberParser {
  /** In any radix, a number with more significant digits than this is infinite. */
  private static final int MAX_DIGITS = 1025;

  private final String text;
  private final boolean negative;
  private int at;

  private NumberParser(String text) {
    this.text = text;
    skipSpaces();
    negative = peek() == '-';
    skipSign();
  }

  static double toNumber(String text) {
    NumberParser parser = new NumberParser(text);
    if (parser.at == text.length()) {
      return text.indexOf('-') < 0 && text.indexOf('+') < 0 ? 0 : Double.NaN;
    }
    boolean hex = parser.atHexPrefix();
    double value = hex ? parser.integer(0) : parser.decimal(false);
    // A NUL ends a decimal number, as it would in C.
    boolean ended = !hex && parser.peek() == 0;
    parser.skipSpaces();
    return ended || parser.at == text.length() ? value : Double.NaN;
  }

  /** Movies before version 11 read on past a second decimal point, and honour the last. */
  public static double parseFloat(String text, boolean beforeVersion11) {
    return new NumberParser(text).decimal(beforeVersion11);
  }

  public static double parseInt(String text, int radix) {
    return new NumberParser(text).integer(radix);
  }

  private double decimal(boolean manyPoints) {
    int start = at;
    int digits = skipDigits(10);
    if (digits > 0 && digits < 16 && peek() != '.' && (peek() | 0x20) != 'e') {
      return signed((double) Long.parseLong(text, start, at, 10));
    }
    if (peek() == '.') {
      at++;
      digits += skipDigits(10);
    }
    if (digits == 0) {
      return infinity();
    }
    if (manyPoints && peek() == '.') {
      return signed(Double.parseDouble(withLastPoint(start)));
    }
    String mantissa = text.substring(start, at);
    if (peek() == 'e' || peek() == 'E') {
      int exponent = exponent();
      return at == text.length() && text.charAt(at - 1) == '-'
          ? Double.NaN
          : signed(Double.parseDouble(mantissa + "e" + exponent));
    }
    return signed(Double.parseDouble(mantissa));
  }

  /** As in the player, it may have no digits, and wraps around at 32 bits. */
  private int exponent() {
    at++;
    int sign = peek() == '-' ? -1 : 1;
    skipSign();
    int value = 0;
    while (digit(peek()) < 10) {
      value = 10 * value + digit(text.charAt(at++));
    }
    return sign * value;
  }

  private String withLastPoint(int start) {
    int point = at;
    while (peek() == '.') {
      point = at++;
      skipDigits(10);
    }
    return text.substring(start, point).replace(".", "") + text.substring(point, at);
  }

  private double infinity() {
    if (peek() == 'e' || peek() == 'E') {
      exponent();
    }
    skipSpaces();
    if (!text.startsWith("Infinity", at)) {
      return Double.NaN;
    }
    at += "Infinity".length();
    return at == text.length() || isSpace(peek()) ? signed(Double.POSITIVE_INFINITY) : Double.NaN;
  }

  private double integer(int givenRadix) {
    int radix = givenRadix == 0 ? 10 : givenRadix;
    if ((givenRadix == 0 || givenRadix == 16) && atHexPrefix()) {
      at += 2;
      radix = 16;
    }
    int start = at;
    if (radix < 2 || radix > 36 || skipDigits(radix) == 0) {
      return Double.NaN;
    }
    while (start < at - 1 && text.charAt(start) == '0') {
      start++;
    }
    double value = 0;
    for (int i = start; i < at; i++) {
      value = value * radix + digit(text.charAt(i));
    }
    // ECMA-262 15.1.2.2 asks for correct rounding only when the radix is a power of two.
    if (value >= 0x1p53 && Integer.bitCount(radix) == 1 && at - start <= MAX_DIGITS) {
      value = new BigInteger(text.substring(start, at), radix).doubleValue();
    }
    return signed(value);
  }

  private double signed(double magnitude) {
    return negative ? -magnitude : magnitude;
  }

  private boolean atHexPrefix() {
    return text.startsWith("0x", at) || text.startsWith("0X", at);
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : Character.MAX_VALUE;
  }

  private void skipSign() {
    if (peek() == '-' || peek() == '+') {
      at++;
    }
  }

  private int skipDigits(int radix) {
    int start = at;
    while (digit(peek()) < radix) {
      at++;
    }
    return at - start;
  }

  private void skipSpaces() {
    while (isSpace(peek())) {
      at++;
    }
  }

  /** The value of an ASCII digit or letter, or 36. */
  public static int digit(char c) {
    if (c >= '0' && c <= '9') {
      return c - '0';
    }
    int lower = c | 0x20;
    return lower >= 'a' && lower <= 'z' ? lower - 'a' + 10 : 36;
  }

  private static boolean isSpace(char c) {
    return c == ' '
        || (c >= '\t' && c <= '\r')
        || (c >= 0x2000 && c <= 0x200b)
        || c == 0x2028
        || c == 0x2029
        || c == 0x205f
        || c == 0x3000;
  }
}
