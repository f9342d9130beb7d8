package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/**
 * For compiled code: a value of unknown type in two variables, so that a number needs no box. The
 * reference is {@link #NUMBER} when the double is the value, and otherwise the value or a rope.
 */
public final class Mixed {
  public static final Object NUMBER = new Object();

  private Mixed() {}

  public static @Nullable Object box(@Nullable Object reference, double number) {
    return reference == NUMBER ? Values.number(number) : reference;
  }

  public static boolean isNumber(@Nullable Object reference) {
    return reference == NUMBER || reference instanceof Double || reference instanceof Integer;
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
}
