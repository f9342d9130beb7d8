package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/**
 * A value of unknown type as a pair, so that a number needs no box. The reference is {@link
 * #NUMBER} when the double is the value, and otherwise the value or a rope; a boxed number is only
 * slower. A call answers the reference, and leaves the double in {@link Avm#carried}.
 */
public final class Mixed {
  public static final Object NUMBER = new Object();

  private Mixed() {}

  /** The value, or a rope. */
  public static @Nullable Object box(@Nullable Object reference, double number) {
    return reference == NUMBER ? Values.number(number) : reference;
  }

  public static @Nullable Object value(@Nullable Object reference, double number) {
    return reference == NUMBER ? Values.number(number) : Rope.flatten(reference);
  }

  public static @Nullable Object referenceOf(@Nullable Object boxed) {
    return Values.isNumber(boxed) ? NUMBER : boxed;
  }

  public static double numberOf(@Nullable Object boxed) {
    return boxed instanceof Integer whole
        ? whole.doubleValue()
        : boxed instanceof Double number ? number.doubleValue() : 0;
  }

  public static double toNumber(@Nullable Object reference, double number) {
    return reference == NUMBER ? number : Values.toNumber(reference);
  }

  public static int toInt(@Nullable Object reference, double number) {
    return reference == NUMBER ? Values.toInt(number) : Values.toInt(reference);
  }

  public static boolean toBoolean(@Nullable Object reference, double number) {
    return reference == NUMBER ? Values.toBoolean(number) : Values.toBoolean(reference);
  }

  public static @Nullable Object add(
      @Nullable Object left,
      double leftNumber,
      @Nullable Object right,
      double rightNumber,
      Avm avm) {
    return avm.carry(Operators.addLazily(box(left, leftNumber), box(right, rightNumber), avm));
  }
}
