package dev.cairn.ngs.runtime;

/**
 * Arithmetic on a number that may be an integer or a float, without allocating.
 *
 * <p>Such a number is a {@code long}. An integer is itself. A float is its bits less {@link #BIAS},
 * which puts the integers where only NaNs with a payload would be; {@link #fromBits} keeps those
 * out. The dialect's NaN type is the float NaN.
 *
 * <p>The test for an integer is written out, as each call costs counters until HotSpot is done.
 */
public final class Numbers {
  private static final long BIAS = 0x7ffc000000000000L;

  public static final long NAN = 0x7ff8000000000000L - BIAS;

  private Numbers() {}

  /** A float from outside, where a NaN may have any payload. */
  public static double fromBits(long bits) {
    double value = Double.longBitsToDouble(bits);
    return Double.isNaN(value) ? Double.NaN : value;
  }

  public static long ofFloat(double value) {
    return Double.doubleToRawLongBits(value) - BIAS;
  }

  public static boolean isInt(long number) {
    return (int) number == number;
  }

  public static double toDouble(long number) {
    return (int) number == number ? (int) number : Double.longBitsToDouble(number + BIAS);
  }

  public static Object box(long number) {
    if ((int) number == number) {
      return Integer.valueOf((int) number);
    }
    return Double.valueOf(toDouble(number));
  }

  /** C's cast on x86, where whatever does not fit gives the least integer. */
  public static int truncate(double value) {
    return value > -2147483649.0 && value < 2147483648.0 ? (int) value : Integer.MIN_VALUE;
  }

  /** The operand of a bit operation. */
  public static int toInt32(long number) {
    return isInt(number) ? (int) number : toInt32(toDouble(number));
  }

  public static int toInt32(double value) {
    return Double.isFinite(value) ? truncate(value) : 0;
  }

  public static boolean isTrue(long number) {
    return number != 0;
  }

  public static long add(long x, long y) {
    return ((int) x == x && (int) y == y) ? (int) (x + y) : ofFloat(toDouble(x) + toDouble(y));
  }

  public static long subtract(long x, long y) {
    return ((int) x == x && (int) y == y) ? (int) (x - y) : ofFloat(toDouble(x) - toDouble(y));
  }

  public static long multiply(long x, long y) {
    return ((int) x == x && (int) y == y) ? (int) (x * y) : ofFloat(toDouble(x) * toDouble(y));
  }

  public static long negate(long x) {
    return isInt(x) ? (int) -x : ofFloat(-toDouble(x));
  }

  public static long remainder(long x, long y) {
    return (int) x == x && (int) y == y && y != 0 ? (int) x % (int) y : floatRemainder(x, y);
  }

  private static long floatRemainder(long x, long y) {
    double result = toDouble(x) % toDouble(y);
    if (Double.isNaN(result)) {
      return NAN;
    }
    // In these two cases the dividend is the result, and keeps its type.
    return x == 0 || Double.isInfinite(toDouble(y)) ? x : ofFloat(result);
  }

  public static boolean less(long x, long y) {
    return ((int) x == x && (int) y == y) ? (int) x < (int) y : toDouble(x) < toDouble(y);
  }

  public static boolean lessOrEqual(long x, long y) {
    return ((int) x == x && (int) y == y) ? (int) x <= (int) y : toDouble(x) <= toDouble(y);
  }

  public static boolean equal(long x, long y) {
    return ((int) x == x && (int) y == y) ? x == y : toDouble(x) == toDouble(y);
  }
}
