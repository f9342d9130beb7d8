package dev.cairn.ngs.runtime;

/** The operators whose meaning depends on the types of their operands. */
public final class Operators {
  private Operators() {}

  public static Object add(Realm realm, Object x, Object y) {
    if (x instanceof Integer left && y instanceof Integer right) {
      return left + right;
    } else if (x instanceof Double left && y instanceof Double right) {
      return left + right;
    }
    return addOthers(realm, x, y);
  }

  public static Object add(Realm realm, Object x, int y) {
    return x instanceof Integer left ? Integer.valueOf(left + y) : add(realm, x, (long) y);
  }

  public static Object add(Realm realm, Object x, long y) {
    return x instanceof JsString
        ? addOthers(realm, x, Numbers.box(y))
        : Numbers.box(Numbers.add(Conversions.toNumber(realm, x), y));
  }

  public static Object add(Realm realm, long x, Object y) {
    return y instanceof JsString
        ? addOthers(realm, Numbers.box(x), y)
        : Numbers.box(Numbers.add(x, Conversions.toNumber(realm, y)));
  }

  private static Object addOthers(Realm realm, Object x, Object y) {
    if (x instanceof JsString || y instanceof JsString) {
      JsString left = Conversions.toJsString(realm, x);
      return JsString.concat(realm, left, Conversions.toJsString(realm, y));
    }
    return Numbers.box(Numbers.add(Conversions.toNumber(realm, x), Conversions.toNumber(realm, y)));
  }

  public static boolean less(Realm realm, Object x, Object y) {
    if (x instanceof JsString left && y instanceof JsString right) {
      return left.compareTo(realm, right) < 0;
    }
    return Numbers.less(Conversions.toNumber(realm, x), Conversions.toNumber(realm, y));
  }

  public static boolean lessOrEqual(Realm realm, Object x, Object y) {
    if (x instanceof JsString left && y instanceof JsString right) {
      return left.compareTo(realm, right) <= 0;
    }
    return Numbers.lessOrEqual(Conversions.toNumber(realm, x), Conversions.toNumber(realm, y));
  }

  public static boolean equal(Realm realm, Object x, int y) {
    return x instanceof Integer left ? left == y : equalOthers(realm, x, y);
  }

  public static boolean equal(Realm realm, Object x, Object y) {
    if (x instanceof Integer left && y instanceof Integer right) {
      return left.intValue() == right.intValue();
    }
    return equalOthers(realm, x, y);
  }

  private static boolean equalOthers(Realm realm, Object x, Object y) {
    if (x instanceof Special || y instanceof Special) {
      return x instanceof Special && y instanceof Special;
    } else if (x.getClass() == y.getClass()) {
      return strictlyEqual(realm, x, y);
    } else if (isScalar(x) && isScalar(y)) {
      return Numbers.equal(Conversions.toNumber(realm, x), Conversions.toNumber(realm, y));
    } else if (x instanceof JsObject object && (y instanceof JsString || y instanceof Number)) {
      return equalOthers(realm, Conversions.toPrimitive(realm, object), y);
    } else if (y instanceof JsObject object && (x instanceof JsString || x instanceof Number)) {
      return equalOthers(realm, x, Conversions.toPrimitive(realm, object));
    }
    return false;
  }

  static boolean isScalar(Object value) {
    return value instanceof JsString || value instanceof Number || value instanceof Boolean;
  }

  public static boolean strictlyEqual(Realm realm, Object x, Object y) {
    if (x instanceof JsString left && y instanceof JsString right) {
      return left.length() == right.length() && left.compareTo(realm, right) == 0;
    } else if (x instanceof Number left && y instanceof Number right) {
      return left.doubleValue() == right.doubleValue();
    }
    return x == y || (x instanceof JsSymbol && x.equals(y));
  }
}
