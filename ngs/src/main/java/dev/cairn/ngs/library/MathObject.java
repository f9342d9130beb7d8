package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.Numbers;
import dev.cairn.ngs.runtime.Realm;
import dev.cairn.ngs.runtime.Special;
import org.jspecify.annotations.Nullable;

/** {@code Math}. Every result is a float, except that of {@code round}. */
final class MathObject extends Builtin {
  private static final long RANDOM_MASK = (1L << 48) - 1;

  /** The state of POSIX's {@code drand48}. Until it is seeded, every run gets the same numbers. */
  private long random;

  MathObject(Realm realm) {
    super(realm, "Math");
  }

  @Override
  protected @Nullable Object get(String property) {
    return switch (property) {
      case "E" -> Math.E;
      case "LN10" -> 2.302585092994046;
      case "LN2" -> 0.6931471805599453;
      case "LOG10E" -> 0.4342944819032518;
      case "LOG2E" -> 1.4426950408889634;
      case "PI" -> Math.PI;
      case "SQRT1_2" -> Math.sqrt(0.5);
      case "SQRT2" -> Math.sqrt(2);
      default -> null;
    };
  }

  @Override
  protected @Nullable Object invoke(Arguments call) {
    return switch (call.name) {
      case "abs" -> Math.abs(only(call));
      case "ceil" -> Math.ceil(only(call));
      case "floor" -> Math.floor(only(call));
      case "sqrt" -> Math.sqrt(only(call));

      case "acos" -> Math.acos(only(call));
      case "asin" -> Math.asin(only(call));
      case "atan" -> Math.atan(only(call));
      case "cos" -> Math.cos(only(call));
      case "exp" -> Math.exp(only(call));
      case "log" -> Math.log(only(call));
      case "sin" -> Math.sin(only(call));
      case "tan" -> Math.tan(only(call));
      case "atan2" -> Math.atan2(call.expect(2).toDouble(0), call.toDouble(1));
      case "pow" -> power(call.expect(2).toDouble(0), call.toDouble(1));
      case "max" -> extreme(call, true);
      case "min" -> extreme(call, false);
      case "round" -> round(only(call));
      case "random" -> nextRandom(call);
      case "seed" -> seed(only(call));
      default -> super.invoke(call);
    };
  }

  private static double only(Arguments call) {
    return call.expect(1).toDouble(0);
  }

  /** C's, after the original's own test for NaN. */
  private static double power(double base, double exponent) {
    if (Double.isNaN(base) || Double.isNaN(exponent)) {
      return Double.NaN;
    }
    return Math.abs(base) == 1 && Double.isInfinite(exponent) ? 1 : Math.pow(base, exponent);
  }

  private static double extreme(Arguments call, boolean greatest) {
    double result = call.expectAtLeast(1).toDouble(0);
    for (int i = 1; i < call.count; i++) {
      result = greatest ? Math.max(result, call.toDouble(i)) : Math.min(result, call.toDouble(i));
    }
    return result;
  }

  private static Object round(double value) {
    return Numbers.box(
        Double.isNaN(value) ? Numbers.NAN : Numbers.truncate(Math.floor(value + 0.5)));
  }

  private double nextRandom(Arguments call) {
    call.expect(0);
    random = (random * 0x5DEECE66DL + 11) & RANDOM_MASK;
    return random * 0x1p-48;
  }

  private Object seed(double value) {
    random = ((long) Numbers.truncate(value) << 16 | 0x330e) & RANDOM_MASK;
    return Special.UNDEFINED;
  }
}
