package dev.cairn.wmlscript.format;

import dev.cairn.core.internal.LenientUtf8;

/**
 * An entry of the constant pool (WAP-193, 9.4.1), as it is stored.
 *
 * @param bits an integer's value, or a float's bits
 * @param bytes a string's bytes
 */
public record Constant(Type type, int bits, byte[] bytes, int place) {
  private static final byte[] NO_BYTES = {};

  /** The types, in the order of their codes. */
  public enum Type {
    INT8,
    INT16,
    INT32,
    FLOAT32,
    UTF8,
    EMPTY,
    /** A string in the unit's own character set. */
    EXTERNAL
  }

  public static Constant of(Type type, int bits, int place) {
    return new Constant(type, bits, NO_BYTES, place);
  }

  /** The smallest constant that holds an Integer, a Float or a String. */
  public static Constant smallest(Object value, int place) {
    if (value instanceof Integer boxed) {
      int n = boxed;
      return of(n == (byte) n ? Type.INT8 : n == (short) n ? Type.INT16 : Type.INT32, n, place);
    }
    if (value instanceof Float real) {
      return of(Type.FLOAT32, Float.floatToRawIntBits(real), place);
    }
    byte[] bytes = LenientUtf8.encode((String) value);
    return new Constant(bytes.length == 0 ? Type.EMPTY : Type.UTF8, 0, bytes, place);
  }

  public boolean isString() {
    return type == Type.UTF8 || type == Type.EMPTY || type == Type.EXTERNAL;
  }
}
