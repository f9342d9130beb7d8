package dev.cairn.wasm.runtime;

/**
 * The numeric instructions that are not one JVM instruction, each under its opcode's name. A result
 * that is a NaN is quiet, as WebAssembly Core, "NaN Propagation", requires.
 */
public final class Arithmetic {
  private static final double TWO_TO_31 = 0x1p31;
  private static final double TWO_TO_32 = 0x1p32;
  private static final double TWO_TO_63 = 0x1p63;
  private static final double TWO_TO_64 = 0x1p64;

  private Arithmetic() {}

  public static int i32Clz(int a) {
    return Integer.numberOfLeadingZeros(a);
  }

  public static int i32Ctz(int a) {
    return Integer.numberOfTrailingZeros(a);
  }

  public static int i32Popcnt(int a) {
    return Integer.bitCount(a);
  }

  public static int i32DivS(int a, int b) {
    if (a == Integer.MIN_VALUE && b == -1) {
      throw Traps.integerOverflow();
    }
    return a / divisor(b);
  }

  public static int i32DivU(int a, int b) {
    return (int) ((a & 0xffff_ffffL) / (divisor(b) & 0xffff_ffffL));
  }

  public static int i32RemS(int a, int b) {
    return a % divisor(b);
  }

  public static int i32RemU(int a, int b) {
    return (int) ((a & 0xffff_ffffL) % (divisor(b) & 0xffff_ffffL));
  }

  /** The JVM's own test would do, but in hot code it throws an exception without a trace. */
  private static int divisor(int b) {
    if (b == 0) {
      throw Traps.divisionByZero();
    }
    return b;
  }

  private static long divisor(long b) {
    if (b == 0) {
      throw Traps.divisionByZero();
    }
    return b;
  }

  public static long i64RemS(long a, long b) {
    return a % divisor(b);
  }

  public static long i64Clz(long a) {
    return Long.numberOfLeadingZeros(a);
  }

  public static long i64Ctz(long a) {
    return Long.numberOfTrailingZeros(a);
  }

  public static long i64Popcnt(long a) {
    return Long.bitCount(a);
  }

  public static long i64DivS(long a, long b) {
    if (a == Long.MIN_VALUE && b == -1) {
      throw Traps.integerOverflow();
    }
    return a / divisor(b);
  }

  public static long i64DivU(long a, long b) {
    return (a | divisor(b)) >= 0 ? a / b : Long.divideUnsigned(a, b);
  }

  public static long i64RemU(long a, long b) {
    return (a | divisor(b)) >= 0 ? a % b : Long.remainderUnsigned(a, b);
  }

  public static float quiet(float a) {
    return Float.isNaN(a) ? Float.NaN : a;
  }

  public static double quiet(double a) {
    return Double.isNaN(a) ? Double.NaN : a;
  }

  // Math.abs and Math.copySign may treat the sign of a NaN as they like.
  public static float f32Abs(float a) {
    return Float.intBitsToFloat(Float.floatToRawIntBits(a) & Integer.MAX_VALUE);
  }

  public static double f64Abs(double a) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(a) & Long.MAX_VALUE);
  }

  public static float f32Copysign(float a, float b) {
    return Float.intBitsToFloat(
        (Float.floatToRawIntBits(a) & Integer.MAX_VALUE)
            | (Float.floatToRawIntBits(b) & Integer.MIN_VALUE));
  }

  public static double f64Copysign(double a, double b) {
    return Double.longBitsToDouble(
        (Double.doubleToRawLongBits(a) & Long.MAX_VALUE)
            | (Double.doubleToRawLongBits(b) & Long.MIN_VALUE));
  }

  public static float f32Ceil(float a) {
    return quiet((float) Math.ceil(a));
  }

  public static float f32Floor(float a) {
    return quiet((float) Math.floor(a));
  }

  public static float f32Nearest(float a) {
    return quiet((float) Math.rint(a));
  }

  public static float f32Trunc(float a) {
    return quiet((float) (a < 0 ? Math.ceil(a) : Math.floor(a)));
  }

  public static float f32Sqrt(float a) {
    return (float) Math.sqrt(a);
  }

  public static float f32Min(float a, float b) {
    return quiet(Math.min(a, b));
  }

  public static float f32Max(float a, float b) {
    return quiet(Math.max(a, b));
  }

  public static float f32Pmin(float a, float b) {
    return b < a ? b : a;
  }

  public static float f32Pmax(float a, float b) {
    return a < b ? b : a;
  }

  // Halving keeps the lowest bit, which decides the rounding.
  public static float f32ConvertI64U(long a) {
    return a >= 0 ? (float) a : 2 * (float) (a >>> 1 | (a & 1));
  }

  public static double f64Ceil(double a) {
    return quiet(Math.ceil(a));
  }

  public static double f64Floor(double a) {
    return quiet(Math.floor(a));
  }

  public static double f64Nearest(double a) {
    return quiet(Math.rint(a));
  }

  public static double f64Trunc(double a) {
    return quiet(a < 0 ? Math.ceil(a) : Math.floor(a));
  }

  public static double f64Sqrt(double a) {
    return Math.sqrt(a);
  }

  public static double f64Min(double a, double b) {
    return quiet(Math.min(a, b));
  }

  public static double f64Max(double a, double b) {
    return quiet(Math.max(a, b));
  }

  public static double f64Pmin(double a, double b) {
    return b < a ? b : a;
  }

  public static double f64Pmax(double a, double b) {
    return a < b ? b : a;
  }

  // Halving keeps the lowest bit, which decides the rounding.
  public static double f64ConvertI64U(long a) {
    return a >= 0 ? (double) a : 2 * (double) (a >>> 1 | (a & 1));
  }

  public static int i32TruncF64S(double a) {
    if (a > -TWO_TO_31 - 1 && a < TWO_TO_31) {
      return (int) a;
    }
    throw unrepresentable(a);
  }

  public static int i32TruncF64U(double a) {
    if (a > -1 && a < TWO_TO_32) {
      return (int) (long) a;
    }
    throw unrepresentable(a);
  }

  public static long i64TruncF64S(double a) {
    if (a >= -TWO_TO_63 && a < TWO_TO_63) {
      return (long) a;
    }
    throw unrepresentable(a);
  }

  public static long i64TruncF64U(double a) {
    if (a > -1 && a < TWO_TO_64) {
      return i64TruncSatF64U(a);
    }
    throw unrepresentable(a);
  }

  public static int i32TruncSatF64U(double a) {
    return (int) Math.max(0, Math.min((long) a, 0xffff_ffffL));
  }

  public static long i64TruncSatF64U(double a) {
    return a >= TWO_TO_63 ? (long) (a - TWO_TO_63) | Long.MIN_VALUE : Math.max(0, (long) a);
  }

  public static int i32TruncF32S(float a) {
    return i32TruncF64S(a);
  }

  public static int i32TruncF32U(float a) {
    return i32TruncF64U(a);
  }

  public static long i64TruncF32S(float a) {
    return i64TruncF64S(a);
  }

  public static long i64TruncF32U(float a) {
    return i64TruncF64U(a);
  }

  public static int i32TruncSatF32U(float a) {
    return i32TruncSatF64U(a);
  }

  public static long i64TruncSatF32U(float a) {
    return i64TruncSatF64U(a);
  }

  /** Byte {@code index} of a vector, or 0 if it has no such byte. */
  public static int swizzle(long low, long high, int index) {
    return index < 16 ? (int) ((index < 8 ? low : high) >>> (index << 3)) & 0xff : 0;
  }

  private static RuntimeException unrepresentable(double a) {
    return Double.isNaN(a) ? Traps.invalidConversion() : Traps.integerOverflow();
  }
}
