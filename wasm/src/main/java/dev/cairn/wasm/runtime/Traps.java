package dev.cairn.wasm.runtime;

import dev.cairn.wasm.Trap;

/** Makes the traps that the JVM does not detect by itself. The caller throws the result. */
public final class Traps {
  private Traps() {}

  public static RuntimeException unreachable() {
    return new Trap(Trap.Kind.UNREACHABLE);
  }

  public static RuntimeException outOfBounds() {
    return new Trap(Trap.Kind.MEMORY_OUT_OF_BOUNDS);
  }

  public static RuntimeException divisionByZero() {
    return new Trap(Trap.Kind.DIVISION_BY_ZERO);
  }

  public static RuntimeException integerOverflow() {
    return new Trap(Trap.Kind.INTEGER_OVERFLOW);
  }

  public static RuntimeException invalidConversion() {
    return new Trap(Trap.Kind.INVALID_CONVERSION);
  }

  public static RuntimeException nullReference() {
    return new Trap(Trap.Kind.NULL_REFERENCE);
  }

  public static RuntimeException castFailure() {
    return new Trap(Trap.Kind.CAST_FAILURE);
  }

  public static RuntimeException arrayOutOfBounds() {
    return new Trap(Trap.Kind.ARRAY_OUT_OF_BOUNDS);
  }

  /** Whether a range lies within a size. A negative start or count stands for one past 2^63. */
  static boolean fits(long start, long count, long size) {
    return (start | count) >= 0 && start <= size - count;
  }
}
