package dev.cairn.wasm.runtime;

/** Converts Java's primitives to and from numeric slots. Found by name: see {@link #methodName}. */
public final class Slots {
  private Slots() {}

  /** The name of the method that converts a slot "to" or "from" a primitive type. */
  public static String methodName(String direction, Class<?> type) {
    String name = type.getName();
    return direction + Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  public static boolean toBoolean(long slot) {
    return (int) slot != 0;
  }

  public static int toInt(long slot) {
    return (int) slot;
  }

  public static long toLong(long slot) {
    return slot;
  }

  public static float toFloat(long slot) {
    return Float.intBitsToFloat((int) slot);
  }

  public static double toDouble(long slot) {
    return Double.longBitsToDouble(slot);
  }

  public static long fromBoolean(boolean value) {
    return value ? 1 : 0;
  }

  public static long fromInt(int value) {
    return value;
  }

  public static long fromLong(long value) {
    return value;
  }

  public static long fromFloat(float value) {
    return Float.floatToRawIntBits(value);
  }

  public static long fromDouble(double value) {
    return Double.doubleToRawLongBits(value);
  }
}
