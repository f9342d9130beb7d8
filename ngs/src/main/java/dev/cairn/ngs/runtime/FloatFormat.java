package dev.cairn.ngs.runtime;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Prints a float as C's {@code %g} does: six significant digits, without trailing zeros. */
public final class FloatFormat {
  private static final int DIGITS = 6;

  private FloatFormat() {}

  public static String format(double value) {
    if (Double.isNaN(value)) {
      return "NaN";
    }
    String sign = Double.doubleToRawLongBits(value) < 0 ? "-" : "";
    double size = Math.abs(value);
    if (Double.isInfinite(size)) {
      return sign + "inf";
    } else if (size < 1e6 && size == (int) size) {
      return sign + (int) size;
    }
    BigDecimal rounded =
        new BigDecimal(size, new MathContext(DIGITS, RoundingMode.HALF_EVEN)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < DIGITS) {
      return sign + rounded.toPlainString();
    }
    String mantissa = rounded.scaleByPowerOfTen(-exponent).toPlainString();
    String padding = Math.abs(exponent) < 10 ? "0" : "";
    return sign + mantissa + (exponent < 0 ? "e-" : "e+") + padding + Math.abs(exponent);
  }
}
