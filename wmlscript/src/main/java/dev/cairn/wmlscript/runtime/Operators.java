package dev.cairn.wmlscript.runtime;

import static dev.cairn.wmlscript.runtime.Conversions.integer;
import static dev.cairn.wmlscript.runtime.Conversions.isString;
import static dev.cairn.wmlscript.runtime.Conversions.real;
import static dev.cairn.wmlscript.runtime.Conversions.toFloat;
import static dev.cairn.wmlscript.runtime.Conversions.toNumber;
import static dev.cairn.wmlscript.runtime.Conversions.toText;

/**
 * The operators, with the rules of WAP-193, 6.9. Each row of {@code Opcode} names its method here.
 * All take the machine last, so that they are called alike. The case of two integers comes first
 * and the rest is kept apart, so that the JIT inlines little else.
 */
public final class Operators {
  private static final Object INVALID = Invalid.VALUE;

  /** What {@link #compare} gives if an operand is invalid. */
  private static final int UNORDERED = 2;

  /** What {@link #toInt} gives for a value that is no integer. */
  private static final long NO_INT = Long.MIN_VALUE;

  private Operators() {}

  public static Object zero(Machine m) {
    return 0;
  }

  public static Object one(Machine m) {
    return 1;
  }

  public static Object minusOne(Machine m) {
    return -1;
  }

  public static Object emptyString(Machine m) {
    return "";
  }

  public static Object invalid(Machine m) {
    return INVALID;
  }

  public static Object truth(Machine m) {
    return true;
  }

  public static Object falsehood(Machine m) {
    return false;
  }

  public static Object increment(Object a, Machine m) {
    return a instanceof Integer x ? integer(x + 1L) : arithmetic('+', a, 1, m);
  }

  public static Object decrement(Object a, Machine m) {
    return subtract(a, 1, m);
  }

  public static Object negate(Object a, Machine m) {
    return subtract(0, a, m);
  }

  public static Object add(Object a, Object b, Machine m) {
    return a instanceof Integer x && b instanceof Integer y
        ? integer((long) x + y)
        : addOrConcat(a, b, m);
  }

  private static Object addOrConcat(Object a, Object b, Machine m) {
    if (a == INVALID || b == INVALID) {
      return INVALID;
    }
    return isString(a) || isString(b)
        ? Rope.concat(toText(a, m), toText(b, m), m)
        : arithmetic('+', a, b, m);
  }

  public static Object subtract(Object a, Object b, Machine m) {
    return a instanceof Integer x && b instanceof Integer y
        ? integer((long) x - y)
        : arithmetic('-', a, b, m);
  }

  public static Object multiply(Object a, Object b, Machine m) {
    return a instanceof Integer x && b instanceof Integer y
        ? integer((long) x * y)
        : arithmetic('*', a, b, m);
  }

  public static Object divide(Object a, Object b, Machine m) {
    return m.host().floats() ? arithmetic('/', a, b, m) : INVALID;
  }

  /** The rule for integers or floating-points. */
  private static Object arithmetic(char operator, Object a, Object b, Machine m) {
    Object left = a;
    Object right = b;
    if (!(a instanceof Float || b instanceof Float)) {
      left = toNumber(a, m);
      right = toNumber(b, m);
      if (left instanceof Integer x && right instanceof Integer y && operator != '/') {
        return integer(
            operator == '+' ? (long) x + y : operator == '-' ? (long) x - y : (long) x * y);
      }
      // Beside a string that is a float, one that is too large for an integer still converts.
      if (left instanceof Float) {
        right = b;
      } else if (right instanceof Float) {
        left = a;
      }
    }
    float x = toFloat(left, m);
    float y = toFloat(right, m);
    return real(
        switch (operator) {
          case '+' -> x + y;
          case '-' -> x - y;
          case '*' -> x * y;
          default -> x / y;
        });
  }

  public static Object quotient(Object a, Object b, Machine m) {
    long x = toInt(a, m);
    long y = toInt(b, m);
    if (x == NO_INT || y == NO_INT || y == 0) {
      return INVALID;
    }
    return integer(y == -1 ? -x : (int) x / (int) y);
  }

  public static Object remainder(Object a, Object b, Machine m) {
    long x = toInt(a, m);
    long y = toInt(b, m);
    return x == NO_INT || y == NO_INT || y == 0 ? INVALID : Integer.valueOf((int) x % (int) y);
  }

  public static Object and(Object a, Object b, Machine m) {
    long x = toInt(a, m);
    long y = toInt(b, m);
    return bits(x, y, (int) x & (int) y);
  }

  public static Object or(Object a, Object b, Machine m) {
    long x = toInt(a, m);
    long y = toInt(b, m);
    return bits(x, y, (int) x | (int) y);
  }

  public static Object xor(Object a, Object b, Machine m) {
    long x = toInt(a, m);
    long y = toInt(b, m);
    return bits(x, y, (int) x ^ (int) y);
  }

  public static Object complement(Object a, Machine m) {
    return xor(a, -1, m);
  }

  public static Object shiftLeft(Object a, Object b, Machine m) {
    long x = toInt(a, m);
    long y = toInt(b, m);
    return bits(x, y, (int) x << (int) y);
  }

  public static Object shiftRight(Object a, Object b, Machine m) {
    long x = toInt(a, m);
    long y = toInt(b, m);
    return bits(x, y, (int) x >> (int) y);
  }

  public static Object shiftRightUnsigned(Object a, Object b, Machine m) {
    long x = toInt(a, m);
    long y = toInt(b, m);
    return bits(x, y, (int) x >>> (int) y);
  }

  private static Object bits(long x, long y, int result) {
    return x == NO_INT || y == NO_INT ? INVALID : Integer.valueOf(result);
  }

  private static long toInt(Object value, Machine m) {
    if (value instanceof Integer direct) {
      return direct.longValue();
    }
    return toNumber(value, m) instanceof Integer converted ? converted.longValue() : NO_INT;
  }

  public static Object equal(Object a, Object b, Machine m) {
    int order = compare(a, b, m);
    return ordered(order, order == 0);
  }

  public static Object notEqual(Object a, Object b, Machine m) {
    int order = compare(a, b, m);
    return ordered(order, order != 0);
  }

  public static Object less(Object a, Object b, Machine m) {
    int order = compare(a, b, m);
    return ordered(order, order < 0);
  }

  public static Object lessOrEqual(Object a, Object b, Machine m) {
    int order = compare(a, b, m);
    return ordered(order, order <= 0);
  }

  public static Object greater(Object a, Object b, Machine m) {
    int order = compare(a, b, m);
    return ordered(order, order > 0);
  }

  public static Object greaterOrEqual(Object a, Object b, Machine m) {
    int order = compare(a, b, m);
    return ordered(order, order >= 0);
  }

  private static Object ordered(int order, boolean holds) {
    return order == UNORDERED ? INVALID : Boolean.valueOf(holds);
  }

  private static int compare(Object a, Object b, Machine m) {
    return a instanceof Integer x && b instanceof Integer y
        ? Integer.compare(x, y)
        : compareConverted(a, b, m);
  }

  /** The rule for integers, floating-points or strings. */
  private static int compareConverted(Object a, Object b, Machine m) {
    if (a == INVALID || b == INVALID) {
      return UNORDERED;
    }
    if (isString(a) || isString(b)) {
      return compareText(toText(a, m), toText(b, m), m);
    }
    return a instanceof Float || b instanceof Float
        ? Float.compare(toFloat(a, m), toFloat(b, m))
        : Long.compare(toInt(a, m), toInt(b, m));
  }

  /** Gives -1, 0 or 1. It reads no more than the shorter string, so {@code s == ""} is quick. */
  public static int compareText(CharSequence a, CharSequence b, Machine m) {
    m.chargeCharacters(Math.min(a.length(), b.length()));
    return Integer.signum(
        a instanceof String x && b instanceof String y
            ? x.compareTo(y)
            : CharSequence.compare(a, b));
  }

  /** Whether the value converts to true. Invalid is neither true nor false. */
  public static boolean isTrue(Object a) {
    return a instanceof Boolean truth ? truth : convertsToTrue(a);
  }

  public static boolean isFalse(Object a) {
    return a != INVALID && !isTrue(a);
  }

  private static boolean convertsToTrue(Object a) {
    if (a instanceof Number number) {
      return number.floatValue() != 0;
    }
    return a != INVALID && !((CharSequence) a).isEmpty();
  }

  public static Object toBoolean(Object a, Machine m) {
    return a == INVALID ? INVALID : Boolean.valueOf(isTrue(a));
  }

  public static Object not(Object a, Machine m) {
    return a == INVALID ? INVALID : Boolean.valueOf(!isTrue(a));
  }

  public static Object isValid(Object a, Machine m) {
    return a != INVALID;
  }

  public static Object typeOf(Object a, Machine m) {
    if (a instanceof Number) {
      return a instanceof Integer ? 0 : 1;
    }
    return isString(a) ? 2 : a instanceof Boolean ? 3 : 4;
  }
}
