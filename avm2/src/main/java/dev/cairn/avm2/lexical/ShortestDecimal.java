package dev.cairn.avm2.lexical;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The decimal with the fewest digits that reads back as a double: {@code digits * 10^power}. It is
 * found in constant time, by the method of Giulietti's "The Schubfach way to render doubles".
 *
 * <p>{@link Double#toString} will not do. Java 17's is slow and may give a digit too many, and the
 * player differs from every Java: it rounds a tie up, and gives a subnormal number the full 53
 * bits.
 */
record ShortestDecimal(long digits, int power) {
  private static final int FRACTION_BITS = 52;
  private static final long HIDDEN_BIT = 1L << FRACTION_BITS;
  private static final int LEAST_EXPONENT = Double.MIN_EXPONENT - 2 * FRACTION_BITS;
  private static final int MOST_EXPONENT = Double.MAX_EXPONENT - FRACTION_BITS;

  /** Filled as they are needed. Threads that race here store equal, immutable values. */
  private static final @Nullable Scale[] SCALES =
      new Scale[2 * (MOST_EXPONENT - LEAST_EXPONENT + 1)];

  /** {@code 2^exponent / 10^power}, rounded up to 4 bits before the point and 124 after it. */
  private record Scale(int power, long high, long low) {
    private static final int WHOLE_BITS = 4;

    /** Picks the largest power of ten that fits in the interval which reads back as the double. */
    static Scale of(int exponent, boolean isPowerOfTwo) {
      int power = (int) Math.floor(exponent * Math.log10(2) + Math.log10(isPowerOfTwo ? 0.75 : 1));
      int shift = exponent + 2 * Long.SIZE - WHOLE_BITS;
      BigInteger above = BigInteger.TEN.pow(Math.max(0, -power)).shiftLeft(Math.max(0, shift));
      BigInteger below = BigInteger.TEN.pow(Math.max(0, power)).shiftLeft(Math.max(0, -shift));
      BigInteger ratio = above.add(below).subtract(BigInteger.ONE).divide(below);
      return new Scale(power, ratio.shiftRight(Long.SIZE).longValue(), ratio.longValue());
    }

    /** The whole part of a product, made odd if it has a fraction, so that it compares exactly. */
    long times(long value) {
      long factor = value << WHOLE_BITS;
      long middle = factor * high;
      long fraction = middle + highWord(factor, low);
      long carry = fraction + Long.MIN_VALUE < middle + Long.MIN_VALUE ? 1 : 0;
      return (highWord(factor, high) + carry) | (fraction == 0 ? 0 : 1);
    }

    private static long highWord(long positive, long unsigned) {
      return Math.multiplyHigh(positive, unsigned) + (unsigned < 0 ? positive : 0);
    }
  }

  /** For a finite value above zero. The digits do not end in a zero. */
  static ShortestDecimal of(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int biased = (int) (bits >>> FRACTION_BITS);
    int unused = biased > 0 ? 0 : Long.numberOfLeadingZeros(bits) - (Long.SIZE - 1 - FRACTION_BITS);
    long significand = ((bits << unused) & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
    int exponent = Math.max(biased, 1) - Double.MAX_EXPONENT - FRACTION_BITS - unused;
    // The double before a power of two is half as far away as the one after it.
    boolean isPowerOfTwo = significand == HIDDEN_BIT;
    Scale scale = scale(exponent, isPowerOfTwo);

    // In quarters of 10^power. The ends of the interval read back as an even significand.
    long exact = scale.times(4 * significand);
    long least = scale.times(4 * significand - (isPowerOfTwo ? 1 : 2)) + (bits & 1);
    long most = scale.times(4 * significand + 2) - (bits & 1);

    // The interval holds at most one multiple of ten, and at least one whole number.
    long tens = most / 40;
    if (40 * tens >= least) {
      return withoutZeros(tens, scale.power + 1);
    }
    long down = exact / 4;
    boolean goesUp = 4 * down < least || (4 * down + 4 <= most && exact % 4 >= 2);
    return new ShortestDecimal(goesUp ? down + 1 : down, scale.power);
  }

  private static Scale scale(int exponent, boolean isPowerOfTwo) {
    int index = 2 * (exponent - LEAST_EXPONENT) + (isPowerOfTwo ? 1 : 0);
    Scale scale = SCALES[index];
    if (scale == null) {
      scale = Scale.of(exponent, isPowerOfTwo);
      SCALES[index] = scale;
    }
    return scale;
  }

  private static ShortestDecimal withoutZeros(long digits, int power) {
    long rest = digits;
    int zeros = 0;
    for (; rest % 10 == 0; rest /= 10) {
      zeros++;
    }
    return new ShortestDecimal(rest, power + zeros);
  }
}
