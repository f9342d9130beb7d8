package dev.cairn.wmlscript.library;

import dev.cairn.wmlscript.format.LibraryFunction;
import dev.cairn.wmlscript.runtime.Conversions;

/** Float: rounding and roots. A double holds every integer and float exactly. */
final class FloatLibrary {
  private FloatLibrary() {}

  static Object call(LibraryFunction function, Arguments in) {
    return switch (function) {
      case INT -> Conversions.integer(in.number(0).longValue());
      case FLOOR -> Conversions.integer((long) Math.floor(in.number(0).doubleValue()));
      case CEIL -> Conversions.integer((long) Math.ceil(in.number(0).doubleValue()));
      case ROUND -> Conversions.integer(Math.round(in.number(0).doubleValue()));
      case POW ->
          Conversions.real(
              (float) StrictMath.pow(in.number(0).doubleValue(), in.number(1).doubleValue()));
      case SQRT -> Conversions.real((float) Math.sqrt(in.number(0).doubleValue()));
      case MAX_FLOAT -> Float.MAX_VALUE;
      case MIN_FLOAT -> Float.MIN_VALUE;
      default -> throw Libraries.misrouted(function);
    };
  }
}
