package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Values;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The class Math. */
public sealed class MathClass permits NumberClass {
  static final String MEMBERS =
      """
      static const E:Number = 2.718281828459045
      static const LN10:Number = 2.302585092994046
      static const LN2:Number = 0.6931471805599453
      static const LOG10E:Number = 0.4342944819032518
      static const LOG2E:Number = 1.4426950408889634
      static const PI:Number = 3.141592653589793
      static const SQRT1_2:Number = 0.7071067811865476
      static const SQRT2:Number = 1.4142135623730951
      static abs(x:Number):Number
      static acos(x:Number):Number
      static asin(x:Number):Number
      static atan(x:Number):Number
      static ceil(x:Number):Number
      static cos(x:Number):Number
      static exp(x:Number):Number
      static floor(x:Number):Number
      static log(x:Number):Number
      static round(x:Number):Number
      static sin(x:Number):Number
      static sqrt(x:Number):Number
      static tan(x:Number):Number
      static atan2(y:Number, x:Number):Number
      static pow(x:Number, y:Number):Number
      static max(x:Number = -Infinity, y:Number = -Infinity, ...more):Number
      static min(x:Number = Infinity, y:Number = Infinity, ...more):Number
      static random():Number
      """;

  MathClass() {}

  public static Definition define() {
    return Definition.ofClass("", "Math", MathClass.class)
        .isFinal()
        .members("@call(...arguments)\n@construct(...arguments)")
        .members(MEMBERS);
  }

  public static Object call(@Nullable Object[] arguments) {
    throw Errors.typeError(1075);
  }

  public static Object construct(@Nullable Object[] arguments) {
    throw Errors.typeError(1076);
  }

  public static double abs(double x) {
    return Math.abs(x);
  }

  public static double acos(double x) {
    return Math.acos(x);
  }

  public static double asin(double x) {
    return Math.asin(x);
  }

  public static double atan(double x) {
    return Math.atan(x);
  }

  public static double ceil(double x) {
    return Math.ceil(x);
  }

  public static double cos(double x) {
    return Math.cos(x);
  }

  public static double exp(double x) {
    return Math.exp(x);
  }

  public static double floor(double x) {
    return Math.floor(x);
  }

  public static double log(double x) {
    return Math.log(x);
  }

  public static double sin(double x) {
    return Math.sin(x);
  }

  public static double sqrt(double x) {
    return Math.sqrt(x);
  }

  public static double tan(double x) {
    return Math.tan(x);
  }

  public static double atan2(double y, double x) {
    return Math.atan2(y, x);
  }

  public static double round(double x) {
    return Math.floor(x + 0.5);
  }

  /** A whole power is taken by squaring, as the player does: the last digit can differ. */
  public static double pow(double x, double y) {
    int whole = (int) y;
    if (whole != y || whole == Integer.MIN_VALUE) {
      return Math.pow(x, y);
    }
    if (Double.isInfinite(x) && whole < 0) {
      return 1 / x;
    }
    double result = 1;
    double square = x;
    for (int bits = Math.abs(whole); bits != 0; bits >>= 1) {
      if ((bits & 1) != 0) {
        result = whole < 0 ? result / square : result * square;
      }
      square *= square;
    }
    // A square can overflow while the quotient is still a subnormal number.
    return result == 0 && whole < 0 ? Math.pow(x, y) : result;
  }

  public static double max(double x, double y, @Nullable Object[] more) {
    double most = Math.max(x, y);
    for (int i = 0; i < more.length && !Double.isNaN(most); i++) {
      most = Math.max(most, Values.toNumber(more[i]));
    }
    return most;
  }

  public static double min(double x, double y, @Nullable Object[] more) {
    double least = Math.min(x, y);
    for (int i = 0; i < more.length && !Double.isNaN(least); i++) {
      least = Math.min(least, Values.toNumber(more[i]));
    }
    return least;
  }

  /** It has the player's 31 bits, so sums of a few are exact. Games hide scores in such sums. */
  public static double random() {
    return (ThreadLocalRandom.current().nextInt() >>> 1) * 0x1p-31;
  }
}
