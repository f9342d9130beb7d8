package dev.cairn.ngs.runtime;

/** Reads the number at the start of a text, as C's {@code strtol} and {@code strtod} do. */
public final class NumberParser {
  private final String text;
  private int position;
  private final boolean signed;
  private final boolean negative;

  private NumberParser(String text) {
    this.text = text;
    while (next() == ' ' || (next() >= '\t' && next() <= '\r')) {
      position++;
    }
    this.negative = take("-");
    this.signed = negative || take("+");
  }

  /** The conversion that operators apply. The result is in the form that {@link Numbers} takes. */
  static long toNumber(String text) {
    NumberParser parser = new NumberParser(text);
    if (!parser.signed && text.startsWith("Infinity", parser.position)) {
      return Numbers.ofFloat(Double.POSITIVE_INFINITY);
    }
    long integer = parser.digits(10);
    boolean isFloat = Numbers.isInt(integer) && ".eE".indexOf(parser.next()) >= 0;
    return isFloat ? Numbers.ofFloat(parseFloat(text)) : integer;
  }

  /** An integer, clamped to 32 bits, or {@link Numbers#NAN}. Base 0 goes by the prefix. */
  public static long parseInt(String text, int base) {
    if (base < 0 || base == 1 || base > Character.MAX_RADIX) {
      return Numbers.NAN;
    }
    NumberParser parser = new NumberParser(text);
    if ((base == 0 || base == 16) && parser.take("0x")) {
      return parser.digit(16) < 0 ? 0 : parser.digits(16);
    }
    return parser.digits(base != 0 ? base : parser.next() == '0' ? 8 : 10);
  }

  /** A float, or NaN if there is none. */
  public static double parseFloat(String text) {
    NumberParser parser = new NumberParser(text);
    double size = parser.take("inf") ? Double.POSITIVE_INFINITY : parser.unsignedFloat();
    return parser.negative ? -size : size;
  }

  private long digits(int base) {
    if (digit(base) < 0) {
      return Numbers.NAN;
    }
    long size = 0;
    for (; digit(base) >= 0; position++) {
      size = Math.min(1L << 31, size * base + digit(base));
    }
    return negative ? -size : Math.min(size, Integer.MAX_VALUE);
  }

  private double unsignedFloat() {
    int start = position;
    boolean hex = take("0x");
    int base = hex ? 16 : 10;
    int digits = skipDigits(base);
    if (take(".")) {
      digits += skipDigits(base);
    }
    if (digits == 0) {
      return hex ? 0 : Double.NaN;
    }
    int mantissaEnd = position;
    if (take(hex ? "p" : "e")) {
      position += next() == '-' || next() == '+' ? 1 : 0;
      if (skipDigits(10) > 0) {
        return Double.parseDouble(text.substring(start, position));
      }
    }
    return Double.parseDouble(text.substring(start, mantissaEnd) + (hex ? "p0" : ""));
  }

  private int skipDigits(int base) {
    int start = position;
    while (digit(base) >= 0) {
      position++;
    }
    return position - start;
  }

  private int digit(int base) {
    return Character.digit(next(), base);
  }

  private char next() {
    return position < text.length() ? text.charAt(position) : 0;
  }

  private boolean take(String prefix) {
    boolean found = text.regionMatches(true, position, prefix, 0, prefix.length());
    position += found ? prefix.length() : 0;
    return found;
  }
}
