package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** The operators on values of unknown type: ECMA-262, chapter 11. */
public final class Operators {
  private Operators() {}

  public static @Nullable Object add(@Nullable Object left, @Nullable Object right, Avm avm) {
    return Rope.flatten(addLazily(left, right, avm));
  }

  /** Addition for compiled code, where the operands and the sum may be a {@link Rope}. */
  public static @Nullable Object addLazily(@Nullable Object left, @Nullable Object right, Avm avm) {
    if (left instanceof Integer a && right instanceof Integer b) {
      return Instructions.boxWhole((long) a + b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a + b;
    }
    return addOthers(left, Rope.flatten(right), avm);
  }

  private static Object addOthers(@Nullable Object left, @Nullable Object right, Avm avm) {
    if (Values.isNumber(left) && Values.isNumber(right)) {
      return Values.number(Values.toNumber(left) + Values.toNumber(right));
    }
    if (left instanceof String || left instanceof Rope) {
      return Rope.concat(left, Values.toString(right), avm);
    }
    if (right instanceof String text) {
      return Rope.concat(Values.toString(left), text, avm);
    }
    if (left instanceof ScriptObject a && right instanceof ScriptObject b) {
      Object sum = a.add(b);
      if (sum != null) {
        return sum;
      }
    }
    Object a = Values.toPrimitive(left);
    Object b = Values.toPrimitive(right);
    if (a instanceof String || b instanceof String) {
      return Rope.concat(Values.toString(a), Values.toString(b), avm);
    }
    return Values.number(Values.toNumber(a) + Values.toNumber(b));
  }

  /** The remainder, without the slow floating-point one where the operands are whole. */
  public static double modulo(double dividend, double divisor) {
    long a = (long) dividend;
    long b = (long) divisor;
    if (a > 0 && b > 0 && (double) a == dividend && (double) b == divisor && (a | b) >>> 62 == 0) {
      return (a | b) >>> 31 == 0 ? (int) a % (int) b : (double) (a % b);
    }
    return dividend % divisor;
  }

  public static boolean strictlyEqual(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Integer a) {
      return right instanceof Integer b
          ? a.intValue() == b.intValue()
          : right instanceof Double number && a.doubleValue() == number.doubleValue();
    }
    if (left instanceof Double a) {
      return Values.isNumber(right) && a.doubleValue() == Values.toNumber(right);
    }
    if (left == right) {
      return true;
    }
    if (left instanceof ScriptObject object) {
      return right instanceof ScriptObject other && object.isSameAs(other);
    }
    return left != null && left.equals(right);
  }

  public static boolean looselyEqual(@Nullable Object left, @Nullable Object right) {
    if (left instanceof PlainObject && right instanceof PlainObject) {
      return left == right;
    }
    if (left instanceof Integer a && right instanceof Integer b) {
      return a.intValue() == b.intValue();
    }
    if (left instanceof String a && right instanceof String b) {
      return a.equals(b);
    }
    if (left instanceof ScriptObject a
        && right instanceof ScriptObject b
        && a.traits.nativeClass == ScriptObject.class
        && b.traits.nativeClass == ScriptObject.class) {
      return a == b;
    }
    return othersLooselyEqual(left, right);
  }

  /** {@code value == null}, or undefined. Of objects, only XML has a say in that. */
  public static boolean equalsNullish(@Nullable Object value, @Nullable Object nullish) {
    return Values.isNullish(value)
        || (value instanceof ScriptObject object
            && object.traits.hidesMethods
            && othersLooselyEqual(value, nullish));
  }

  private static boolean othersLooselyEqual(@Nullable Object left, @Nullable Object right) {
    Boolean special = left instanceof ScriptObject object ? object.looselyEquals(right) : null;
    if (special == null && right instanceof ScriptObject object) {
      special = object.looselyEquals(left);
    }
    if (special != null) {
      return special;
    }
    if (Values.isNullish(left) || Values.isNullish(right)) {
      return Values.isNullish(left) && Values.isNullish(right);
    }
    if (left instanceof ScriptObject object) {
      return right instanceof ScriptObject other
          ? object == other || object.isSameAs(other)
          : looselyEqual(Values.toPrimitive(left), right);
    }
    if (right instanceof ScriptObject) {
      return looselyEqual(left, Values.toPrimitive(right));
    }
    return Values.toNumber(left) == Values.toNumber(right);
  }

  /** Compares for the four relational operators: below, at or above zero, or NaN if unordered. */
  public static double compare(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Integer a && right instanceof Integer b) {
      return (double) a - (double) b;
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a.doubleValue() == b.doubleValue() ? 0 : a - b;
    }
    return compareOthers(left, right);
  }

  private static double compareOthers(@Nullable Object left, @Nullable Object right) {
    Object a = left instanceof ScriptObject object ? object.toPrimitive(false) : left;
    Object b = right instanceof ScriptObject object ? object.toPrimitive(false) : right;
    if (a instanceof String first && b instanceof String second) {
      return first.compareTo(second);
    }
    double x = Values.toNumber(a);
    double y = Values.toNumber(b);
    return x == y ? 0 : x - y;
  }

  public static boolean instanceOf(@Nullable Object value, @Nullable Object constructor, Avm avm) {
    ScriptObject prototype;
    if (constructor instanceof ClassObject type) {
      prototype = type.instanceTraits.prototype();
    } else if (constructor instanceof FunctionObject function) {
      prototype = function.prototypeProperty();
    } else {
      throw Errors.typeError(1040);
    }
    return value != null && prototype != null && inherits(value, prototype, avm);
  }

  /** Whether an object is in the prototype chain of a value. */
  public static boolean inherits(Object value, @Nullable Object prototype, Avm avm) {
    for (ScriptObject link = avm.prototypeOf(value); link != null; link = link.proto) {
      if (link == prototype) {
        return true;
      }
    }
    return false;
  }

  /** The type on the right of {@code is} or {@code as}. */
  public static Traits typeOperand(@Nullable Object value) {
    if (value instanceof ClassObject type) {
      return type.instanceTraits;
    }
    throw value instanceof ScriptObject ? Errors.typeError(1041) : Errors.nullReference(value);
  }
}
