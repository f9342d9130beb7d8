package dev.cairn.wmlscript.runtime;

import dev.cairn.wmlscript.text.Lexer;

/** The number at the start of a string, by the numeric string grammar (WAP-193, 7.4). */
public final class NumericString {
  private static final long BEYOND_32_BITS = 1L << 40;

  private final String text;
  private final int start;
  private final int integerEnd;
  private final boolean hasInteger;

  /** Where the number ends, or -1 if it has no digits or a broken exponent. */
  private final int end;

  public NumericString(String text) {
    this.text = text;
    this.start = skipSpace(0);
    int digits = skipSign(start);
    this.integerEnd = skipDigits(digits);
    this.hasInteger = integerEnd > digits;
    int at = charAt(integerEnd) == '.' ? skipDigits(integerEnd + 1) : integerEnd;
    if (!hasInteger && at <= integerEnd + 1) {
      at = -1;
    } else if ((charAt(at) | 0x20) == 'e') {
      int exponent = skipSign(at + 1);
      int exponentEnd = skipDigits(exponent);
      at = exponentEnd > exponent ? exponentEnd : -1;
    }
    this.end = at;
  }

  /** Whether the string is a number with nothing but white space around it. */
  boolean isWhole() {
    return end >= 0 && skipSpace(end) == text.length();
  }

  /** Whether the number has neither a point nor an exponent. */
  boolean isInteger() {
    return end == integerEnd;
  }

  /** The leading integer, or invalid if there is none or it is too large. */
  public Object toInteger() {
    if (!hasInteger) {
      return Invalid.VALUE;
    }
    long magnitude = 0;
    for (int i = skipSign(start); i < integerEnd; i++) {
      magnitude = Math.min(10 * magnitude + (text.charAt(i) - '0'), BEYOND_32_BITS);
    }
    return Conversions.integer(text.charAt(start) == '-' ? -magnitude : magnitude);
  }

  /** The leading number as a float, or invalid if there is none or it is too large. */
  public Object toFloat() {
    return end < 0 ? Invalid.VALUE : Conversions.real(Float.parseFloat(text.substring(start, end)));
  }

  private int skipSpace(int from) {
    int at = from;
    while (Lexer.isWhiteSpace(charAt(at))) {
      at++;
    }
    return at;
  }

  private int skipSign(int at) {
    return charAt(at) == '+' || charAt(at) == '-' ? at + 1 : at;
  }

  private int skipDigits(int from) {
    int at = from;
    while (charAt(at) >= '0' && charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }
}
