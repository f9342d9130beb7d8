package dev.cairn.ngs.runtime;

import org.jspecify.annotations.Nullable;

/** Converts values as the dialect does, which is seldom as ECMAScript does. */
public final class Conversions {
  private Conversions() {}

  /** The empty string, 0.0 and NaN are true. */
  public static boolean isTrue(Object value) {
    if (value instanceof Boolean flag) {
      return flag;
    }
    return value instanceof Integer integer ? integer != 0 : !(value instanceof Special);
  }

  /** A number in the form that {@link Numbers} takes. It runs no guest code. */
  public static long toNumber(Realm realm, Object value) {
    if (value instanceof Integer integer) {
      return integer.intValue();
    }
    return value instanceof Double real ? Numbers.ofFloat(real) : otherToNumber(realm, value);
  }

  public static double toDouble(Realm realm, Object value) {
    return value instanceof Double real ? real : Numbers.toDouble(toNumber(realm, value));
  }

  public static int toInt32(Realm realm, Object value) {
    return value instanceof Integer integer ? integer : Numbers.toInt32(toNumber(realm, value));
  }

  private static long otherToNumber(Realm realm, Object value) {
    if (value instanceof JsString string) {
      return NumberParser.toNumber(string.text(realm));
    } else if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return value == Special.NULL ? 0 : Numbers.NAN;
  }

  /** A string itself, not a copy. */
  public static JsString toJsString(Realm realm, Object value) {
    return value instanceof JsString string ? string : otherToString(realm, value);
  }

  private static JsString otherToString(Realm realm, Object value) {
    if (value instanceof Integer integer) {
      return JsString.of(realm, Integer.toString(integer));
    } else if (value instanceof Double real) {
      return JsString.of(realm, FloatFormat.format(real));
    } else if (value instanceof Boolean flag) {
      return JsString.constant(flag.toString());
    } else if (value instanceof Special) {
      return JsString.constant(value == Special.NULL ? "null" : "undefined");
    } else if (value instanceof JsObject) {
      return tryMethod(realm, value, "toString") instanceof JsString string
          ? string
          : JsString.constant("object");
    } else if (value instanceof JsFunction) {
      return JsString.constant("function");
    } else if (value instanceof JsSymbol symbol) {
      return JsString.constant(symbol.name());
    } else if (value instanceof Builtin builtin && !builtin.hasMembers()) {
      return JsString.constant("builtin");
    }
    return (JsString) Calls.enterMethod(realm, value, "toString");
  }

  static Object toPrimitive(Realm realm, JsObject object) {
    Object value = tryMethod(realm, object, "valueOf");
    return value != null && (value instanceof Special || Operators.isScalar(value))
        ? value
        : toJsString(realm, object);
  }

  /** A conversion swallows what the guest's method throws, as the original does. */
  private static @Nullable Object tryMethod(Realm realm, Object receiver, String name) {
    try {
      return Calls.enterMethod(realm, receiver, name);
    } catch (Thrown swallowed) {
      return null;
    }
  }

  public static Object typeOf(Object value) {
    return JsString.constant(typeName(value));
  }

  public static String typeName(Object value) {
    if (value instanceof JsString) {
      return "string";
    } else if (value instanceof Number) {
      return "number";
    } else if (value instanceof Boolean) {
      return "boolean";
    } else if (value instanceof JsArray) {
      return "#array";
    } else if (value instanceof JsFunction) {
      return "function";
    } else if (value instanceof Builtin) {
      return "#builtin";
    } else if (value instanceof JsSymbol) {
      return "#symbol";
    }
    return value == Special.UNDEFINED ? "undefined" : "object";
  }

  /**
   * The original's number for the type of a value that is no integer. An error message shows it.
   */
  static int typeCode(Object value) {
    return switch (typeName(value)) {
      case "undefined" -> 0;
      case "boolean" -> 2;
      case "string" -> 4;
      case "number" -> Double.isNaN((Double) value) ? 13 : 5;
      case "#array" -> 6;
      case "#symbol" -> 10;
      case "#builtin" -> 11;
      case "function" -> 12;
      default -> value == Special.NULL ? 1 : 7;
    };
  }
}
