package dev.cairn.wmlscript.runtime;

import dev.cairn.wmlscript.text.Literals;
import org.jspecify.annotations.Nullable;

/** The conversions of WAP-193, 6.8. One that is illegal gives invalid. */
public final class Conversions {
  /** Finding a float's digits takes as long as this many instructions. */
  private static final int FLOAT_DIGITS_COST = 32;

  private Conversions() {}

  /** The result of integer arithmetic: invalid after an overflow. */
  public static Object integer(long value) {
    return value == (int) value ? Integer.valueOf((int) value) : Invalid.VALUE;
  }

  /** The result of float arithmetic: invalid unless it is finite, and never negative zero. */
  public static Object real(float value) {
    return Float.isFinite(value) ? Float.valueOf(value + 0.0f) : Invalid.VALUE;
  }

  public static boolean isString(Object value) {
    return value instanceof String || value instanceof Rope;
  }

  /** An Integer if the value converts to one, or else a Float, or else invalid (6.9). */
  public static Object toNumber(Object value, Machine machine) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    if (!isString(value)) {
      return value;
    }
    NumericString number = new NumericString(machine.read((CharSequence) value));
    if (!number.isWhole()) {
      return Invalid.VALUE;
    }
    if (number.isInteger()) {
      return number.toInteger();
    }
    return machine.host().floats() ? number.toFloat() : Invalid.VALUE;
  }

  /** The value as a float, or NaN if it has none. */
  public static float toFloat(Object value, Machine machine) {
    if (value instanceof Float real) {
      return real;
    }
    if (value instanceof Integer integer) {
      return integer.floatValue();
    }
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    if (value != Invalid.VALUE) {
      NumericString number = new NumericString(machine.read((CharSequence) value));
      if (number.isWhole() && number.toFloat() instanceof Float real) {
        return real;
      }
    }
    return Float.NaN;
  }

  /** The value as a string. The caller has dealt with invalid, which would give its name. */
  public static CharSequence toText(Object value, Machine machine) {
    if (isString(value)) {
      return (CharSequence) value;
    }
    if (value instanceof Float) {
      machine.meter().charge(FLOAT_DIGITS_COST);
    }
    return display(value);
  }

  public static String display(Object value) {
    return value instanceof Float real && Float.isFinite(real)
        ? Literals.decimal(real)
        : value.toString();
  }

  public static Object fromHost(@Nullable Object value, Machine machine) {
    if (value instanceof Float || value instanceof Double) {
      return machine.host().floats() ? real(((Number) value).floatValue()) : Invalid.VALUE;
    }
    if (value instanceof Integer
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Invalid) {
      return value;
    }
    throw new IllegalArgumentException(
        "expected an Integer, Float, Double, String, Boolean or Invalid.VALUE, found "
            + (value == null ? "null" : "a " + value.getClass().getName()));
  }

  static Object toHost(Object value) {
    return value instanceof Rope ? value.toString() : value;
  }
}
