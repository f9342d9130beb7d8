package dev.cairn.wasm.text.syntax;

/**
 * Numbers in text (Core 3.0, "Text Format: Values"). A malformed number, or one out of range,
 * throws {@link NumberFormatException}.
 */
public final class Literals {
  private Literals() {}

  /** The value of an ASCII digit, or -1. */
  static int digit(char c, int radix) {
    return c < 0x80 ? Character.digit(c, radix) : -1;
  }

  public static long unsigned(String text, int bits) {
    int radix = text.startsWith("0x") ? 16 : 10;
    int start = radix == 16 ? 2 : 0;
    if (skipDigits(text, start, radix) != text.length() || start == text.length()) {
      throw new NumberFormatException();
    }
    long value = Long.parseUnsignedLong(text.substring(start).replace("_", ""), radix);
    if (bits < 64 && value >>> bits != 0) {
      throw new NumberFormatException();
    }
    return value;
  }

  public static long integer(String text, int bits) {
    boolean signed = hasSign(text, 0);
    long magnitude = unsigned(signed ? text.substring(1) : text, bits);
    boolean negative = text.startsWith("-");
    long value = negative ? -magnitude : magnitude;
    long extended = value << (64 - bits) >> (64 - bits);
    if (signed && (negative ? extended > 0 : extended < 0)) {
      throw new NumberFormatException();
    }
    return extended;
  }

  public static long floatBits(String text, int bits) {
    long sign = text.startsWith("-") ? 1L << (bits - 1) : 0;
    String magnitude = hasSign(text, 0) ? text.substring(1) : text;
    if (magnitude.equals("inf")) {
      return sign | infinity(bits);
    }
    if (magnitude.equals("nan")) {
      return sign | canonicalNan(bits);
    }
    if (magnitude.startsWith("nan:0x")) {
      long payload = unsigned(magnitude.substring("nan:".length()), fractionBits(bits));
      if (payload == 0) {
        throw new NumberFormatException();
      }
      return sign | infinity(bits) | payload;
    }
    String java = javaFloat(magnitude);
    long value =
        bits == 32
            ? Float.floatToRawIntBits(Float.parseFloat(java))
            : Double.doubleToRawLongBits(Double.parseDouble(java));
    if (value == infinity(bits)) {
      throw new NumberFormatException();
    }
    return sign | value;
  }

  /** Checks the grammar of a finite number, and writes it as Java's parser wants it. */
  private static String javaFloat(String text) {
    boolean hex = text.startsWith("0x");
    int radix = hex ? 16 : 10;
    int at = requireDigits(text, hex ? 2 : 0, radix);
    if (text.startsWith(".", at)) {
      at = skipDigits(text, at + 1, radix);
    }
    boolean hasExponent = at < text.length() && (hex ? "pP" : "eE").indexOf(text.charAt(at)) >= 0;
    if (hasExponent) {
      at = requireDigits(text, hasSign(text, at + 1) ? at + 2 : at + 1, 10);
    }
    if (at != text.length()) {
      throw new NumberFormatException();
    }
    return text.replace("_", "").concat(hex && !hasExponent ? "p0" : "");
  }

  private static boolean hasSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at);
  }

  private static int requireDigits(String text, int start, int radix) {
    int end = skipDigits(text, start, radix);
    if (end == start) {
      throw new NumberFormatException();
    }
    return end;
  }

  /** An underscore may stand only between two digits. */
  private static int skipDigits(String text, int start, int radix) {
    int end = start;
    for (int at = start; at < text.length() && digit(text.charAt(at), radix) >= 0; ) {
      end = at + 1;
      at = text.startsWith("_", end) ? end + 1 : end;
    }
    return end;
  }

  private static int fractionBits(int bits) {
    return bits == 32 ? 23 : 52;
  }

  private static long infinity(int bits) {
    return bits == 32 ? 0x7f80_0000L : 0x7ff0_0000_0000_0000L;
  }

  /** The positive NaN with only its quiet bit set. */
  public static long canonicalNan(int bits) {
    return infinity(bits) | 1L << (fractionBits(bits) - 1);
  }

  /** Text that reads back as exactly these bits. */
  public static String floatText(long value, int bits) {
    long magnitude = value & ((1L << (bits - 1)) - 1);
    String sign = (value >>> (bits - 1) & 1) == 0 ? "" : "-";
    if (magnitude == infinity(bits) || magnitude == canonicalNan(bits)) {
      return sign + (magnitude == infinity(bits) ? "inf" : "nan");
    }
    if (magnitude > infinity(bits)) {
      return sign + "nan:0x" + Long.toHexString(magnitude - infinity(bits));
    }
    return bits == 32
        ? Float.toString(Float.intBitsToFloat((int) value))
        : Double.toString(Double.longBitsToDouble(value));
  }
}
