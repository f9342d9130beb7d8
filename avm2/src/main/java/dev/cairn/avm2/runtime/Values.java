package dev.cairn.avm2.runtime;

import dev.cairn.avm2.lexical.NumberText;
import org.jspecify.annotations.Nullable;

/** The conversions of ECMA-262, chapter 9. A uint travels unboxed as the 32 bits of an int. */
public final class Values {
  public static final @Nullable Object[] NO_ARGUMENTS = {};

  private static final double TWO_TO_32 = 4294967296.0;

  private Values() {}

  public static boolean isNullish(@Nullable Object value) {
    return value == null || value == Undefined.VALUE;
  }

  public static boolean isNumber(@Nullable Object value) {
    return value instanceof Integer || value instanceof Double;
  }

  /** An argument, or undefined if there are too few. */
  public static @Nullable Object argument(@Nullable Object[] arguments, int index) {
    return index < arguments.length ? arguments[index] : Undefined.VALUE;
  }

  /** Boxes a number, as an Integer if it is one. */
  public static Object number(double value) {
    int whole = (int) value;
    if (whole == value && (whole != 0 || Double.doubleToRawLongBits(value) == 0)) {
      return whole;
    }
    return value;
  }

  /** Boxes the bits of a uint. */
  public static Object uint(int bits) {
    return bits >= 0 ? (Object) bits : (Object) unsigned(bits);
  }

  public static double unsigned(int bits) {
    return (double) (bits & 0xffff_ffffL);
  }

  public static boolean toBoolean(@Nullable Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    if (value instanceof Integer whole) {
      return whole != 0;
    }
    return value != null && (value instanceof ScriptObject || isOtherTrue(value));
  }

  private static boolean isOtherTrue(Object value) {
    if (value instanceof Double number) {
      return toBoolean(number.doubleValue());
    }
    return value instanceof String text ? !text.isEmpty() : value instanceof Rope;
  }

  public static boolean toBoolean(double value) {
    return value > 0 || value < 0;
  }

  public static double toNumber(@Nullable Object value) {
    if (value instanceof Integer whole) {
      return whole;
    }
    return value instanceof Double number ? number : otherToNumber(value);
  }

  private static double otherToNumber(@Nullable Object value) {
    if (Rope.flatten(value) instanceof String text) {
      return NumberText.parse(text);
    }
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    if (value instanceof ScriptObject object) {
      return toNumber(object.toPrimitive(false));
    }
    return value == null ? 0 : Double.NaN;
  }

  /** ToInt32, whose bits are also those of ToUint32. */
  public static int toInt(@Nullable Object value) {
    return value instanceof Integer whole ? whole : toInt(toNumber(value));
  }

  public static int toInt(double value) {
    long whole = (long) value;
    if (whole != Long.MAX_VALUE && whole != Long.MIN_VALUE) {
      return (int) whole;
    }
    return (int) (long) (value % TWO_TO_32);
  }

  /** ToUint32. */
  public static long toUint(@Nullable Object value) {
    return toInt(value) & 0xffff_ffffL;
  }

  /** ToInteger: the whole part, with 0 for NaN. */
  public static double toInteger(double value) {
    if (Double.isNaN(value)) {
      return 0;
    }
    return value < 0 ? Math.ceil(value) : Math.floor(value);
  }

  public static String toString(@Nullable Object value) {
    return value instanceof String text ? text : otherToString(value);
  }

  public static String toString(double value) {
    int whole = (int) value;
    return whole == value ? Integer.toString(whole) : NumberText.format(value);
  }

  private static String otherToString(@Nullable Object value) {
    if (value instanceof Double number) {
      return toString(number.doubleValue());
    }
    if (value instanceof ScriptObject object) {
      return toString(object.toPrimitive(true));
    }
    return String.valueOf(value);
  }

  /** Coerces to the type String, which keeps null and turns undefined into it. */
  public static @Nullable String coerceString(@Nullable Object value) {
    if (value instanceof String text) {
      return text;
    }
    return isNullish(value) ? null : otherToString(value);
  }

  /** Coerces to the type Object. */
  public static @Nullable Object coerceObject(@Nullable Object value) {
    return value == Undefined.VALUE ? null : value;
  }

  /** Coerces to a type, where null is the type {@code *}. */
  public static @Nullable Object coerce(@Nullable Object value, @Nullable Traits type) {
    return type == null ? value : type.coerce(value);
  }

  /** ToPrimitive without a hint. */
  public static @Nullable Object toPrimitive(@Nullable Object value) {
    return value instanceof ScriptObject object
        ? object.toPrimitive(object.prefersString())
        : value;
  }

  /** Throws Error #1009 or #1010 unless the value can have properties. */
  public static Object requireObject(@Nullable Object value) {
    if (value == null || value == Undefined.VALUE) {
      throw Errors.nullReference(value);
    }
    return value;
  }

  public static String typeOf(@Nullable Object value) {
    if (value instanceof ScriptObject object) {
      return object.typeOf();
    }
    if (value instanceof String) {
      return "string";
    }
    if (value instanceof Boolean) {
      return "boolean";
    }
    if (value == null) {
      return "object";
    }
    return value == Undefined.VALUE ? "undefined" : "number";
  }
}
