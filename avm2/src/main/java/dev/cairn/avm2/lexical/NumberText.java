package dev.cairn.avm2.lexical;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text, in the player's forms, which differ from ECMA-262's in places. */
public final class NumberText {
  /** From this power of ten on, a number is shown with an exponent. */
  private static final int LARGE_EXPONENT = 21;

  /** The digits that the player shows of such a number. It drops the rest without rounding. */
  private static final int LARGE_DIGITS = 15;

  /** Significant digits, the first of which stands for {@code 10^exponent}. Zeros follow them. */
  private record Digits(String text, int exponent) {
    static final Digits ZERO = new Digits("0", 0);

    static Digits of(BigDecimal value) {
      BigDecimal stripped = value.stripTrailingZeros();
      String text = stripped.unscaledValue().toString();
      return new Digits(text, text.length() - 1 - stripped.scale());
    }

    Digits rounded(int count) {
      if (count >= text.length()) {
        return this;
      }
      BigDecimal value = new BigDecimal(text).scaleByPowerOfTen(exponent + 1 - text.length());
      return of(value.round(new MathContext(count, RoundingMode.HALF_UP)));
    }

    char at(int index) {
      return index >= 0 && index < text.length() ? text.charAt(index) : '0';
    }

    String plain(int decimals) {
      int whole = Math.max(0, exponent) + 1;
      char[] out = new char[decimals > 0 ? whole + 1 + decimals : whole];
      for (int i = 0; i < out.length; i++) {
        out[i] = i == whole ? '.' : at(exponent + 1 - whole + (i < whole ? i : i - 1));
      }
      return new String(out);
    }

    String scientific(int count) {
      String mantissa = new Digits(text, 0).plain(count - 1);
      return exponent == 0 ? mantissa : mantissa + (exponent > 0 ? "e+" : "e") + exponent;
    }
  }

  private NumberText() {}

  /** ToString. */
  public static String format(double value) {
    if (value == (double) (long) value && Math.abs(value) < 0x1p53) {
      return Long.toString((long) value);
    }
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    Digits digits = shortest(Math.abs(value));
    int count = digits.text.length();
    if (digits.exponent >= LARGE_EXPONENT) {
      return signed(value, digits.scientific(Math.min(count, LARGE_DIGITS)));
    }
    if (digits.exponent < -6) {
      return signed(value, digits.scientific(count));
    }
    return signed(value, digits.plain(Math.max(0, count - 1 - digits.exponent)));
  }

  /** ToNumber. */
  public static double parse(String text) {
    return NumberParser.toNumber(text);
  }

  /** The whole part of a finite number in another radix. The player shows no fraction there. */
  public static String format(double value, int radix) {
    double rest = Math.floor(Math.abs(value));
    if (rest < 0x1p53) {
      return Long.toString((long) value, radix);
    }
    return new BigDecimal(value).toBigInteger().toString(radix);
  }

  /**
   * {@code toFixed} of a finite number. When all the decimals are leading zeros, movies before
   * version 15 round by the first significant digit, however far off, and later ones never round.
   */
  public static String fixed(double value, int decimals, boolean beforeVersion15) {
    Digits digits = precise(Math.abs(value), decimals);
    int count = digits.exponent + 1 + decimals;
    if (count > 0) {
      return signed(value, digits.rounded(count).plain(decimals));
    }
    if (!beforeVersion15) {
      return signed(value, Digits.ZERO.plain(decimals));
    }
    String text = (digits.at(0) >= '5' ? new Digits("1", -decimals) : Digits.ZERO).plain(decimals);
    return signed(value, decimals == 0 ? text + "." : text);
  }

  /** {@code toPrecision} of a finite number. Small numbers never take an exponent. */
  public static String precision(double value, int count) {
    if (value == 0) {
      return Digits.ZERO.plain(count);
    }
    Digits digits = precise(Math.abs(value), count);
    Digits rounded = digits.rounded(count);
    return signed(
        value,
        digits.exponent >= count
            ? rounded.scientific(count)
            : rounded.plain(count - 1 - digits.exponent));
  }

  /** {@code toExponential} of a finite number, which does not round. */
  public static String exponential(double value, int decimals) {
    if (value == 0) {
      // The player's digit generator takes zero for a very small number, and programs saw this.
      return decimals == 0 ? "1e-15" : Digits.ZERO.plain(decimals) + "e-16";
    }
    return signed(value, precise(Math.abs(value), decimals).scientific(decimals + 1));
  }

  private static String signed(double value, String magnitude) {
    return value < 0 ? "-" + magnitude : magnitude;
  }

  private static Digits shortest(double value) {
    ShortestDecimal decimal = ShortestDecimal.of(value);
    String text = Long.toString(decimal.digits());
    return new Digits(text, decimal.power() + text.length() - 1);
  }

  /**
   * Digits that identify the value with {@code extra} more digits of accuracy than a double has.
   */
  private static Digits precise(double value, int extra) {
    if (value == 0) {
      return Digits.ZERO;
    }
    BigDecimal exact = new BigDecimal(value);
    // The player gives a subnormal number the full 53 bits.
    boolean tiny = value < 0x1p-900;
    double normal = tiny ? value * 0x1p200 : value;
    BigDecimal half = new BigDecimal(tiny ? 0x1p-201 : 0.5).movePointLeft(extra);
    BigDecimal above = new BigDecimal(Math.ulp(normal)).multiply(half);
    BigDecimal below = new BigDecimal(normal - Math.nextDown(normal)).multiply(half);

    // A shorter answer is found here too, with trailing zeros.
    for (int count = 15 + extra; ; count++) {
      BigDecimal down = exact.round(new MathContext(count, RoundingMode.DOWN));
      BigDecimal up = down.add(down.ulp());
      BigDecimal downBy = exact.subtract(down);
      BigDecimal upBy = up.subtract(exact);
      boolean downFits = downBy.compareTo(below) <= 0;
      boolean upFits = upBy.compareTo(above) <= 0;
      if (downFits || upFits) {
        return Digits.of(downFits && (!upFits || downBy.compareTo(upBy) < 0) ? down : up);
      }
    }
  }
}
