package dev.cairn.wmlscript.library;

import dev.cairn.wmlscript.format.CharacterSets;
import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.runtime.Conversions;
import dev.cairn.wmlscript.runtime.Exit;
import dev.cairn.wmlscript.runtime.Fatal;
import dev.cairn.wmlscript.runtime.Invalid;
import dev.cairn.wmlscript.runtime.Machine;
import dev.cairn.wmlscript.runtime.NumericString;
import dev.cairn.wmlscript.runtime.Operators;
import java.util.Random;

/** Lang: parsing, extremes, random numbers, and the ways to end a run. */
final class LangLibrary {
  private LangLibrary() {}

  static Object call(LibraryFunction function, Arguments in, Machine machine) {
    return switch (function) {
      case ABS -> abs(in.number(0));
      case MIN -> in.value(isLess(in.value(1), in.value(0), machine) ? 1 : 0);
      case MAX -> in.value(isLess(in.value(0), in.value(1), machine) ? 1 : 0);
      case PARSE_INT -> new NumericString(in.string(0)).toInteger();
      case PARSE_FLOAT -> new NumericString(in.string(0)).toFloat();
      case IS_INT -> new NumericString(in.string(0)).toInteger() != Invalid.VALUE;
      case IS_FLOAT -> new NumericString(in.string(0)).toFloat() != Invalid.VALUE;
      case MAX_INT -> Integer.MAX_VALUE;
      case MIN_INT -> Integer.MIN_VALUE;
      case FLOAT -> machine.host().floats();
      case EXIT -> throw new Exit(in.value(0));
      case ABORT -> throw new Fatal(Fatal.PROGRAMMED_ABORT, in.string(0), null);
      case RANDOM -> random(in.integer(0), machine.random());
      case SEED -> seed(in.integer(0), machine.random());
      case CHARACTER_SET -> CharacterSets.UCS_2;
      default -> throw Libraries.misrouted(function);
    };
  }

  private static Object abs(Number number) {
    return number instanceof Float real
        ? Conversions.real(Math.abs(real))
        : Conversions.integer(Math.abs(number.longValue()));
  }

  private static boolean isLess(Object a, Object b, Machine machine) {
    return Operators.isTrue(Operators.less(a, b, machine));
  }

  /** Random's own methods are specified, so a seed gives the same numbers on every JDK. */
  private static Object random(int most, Random random) {
    if (most < 0) {
      return Invalid.VALUE;
    }
    return most == Integer.MAX_VALUE ? random.nextInt() >>> 1 : random.nextInt(most + 1);
  }

  private static Object seed(int seed, Random random) {
    // Neighbouring seeds would begin with almost the same number, so their bits are spread.
    random.setSeed(seed < 0 ? new Random().nextLong() : seed * 0x9e37_79b9_7f4a_7c15L);
    return "";
  }
}
