package dev.cairn.wasm;

import org.jspecify.annotations.Nullable;

/** A 31-bit integer as a reference: the value of an {@code i31ref}. */
public final class I31 {
  private final int value;

  private I31(int value) {
    this.value = value;
  }

  /** The reference that holds the low 31 bits of {@code value}. */
  public static I31 of(int value) {
    return new I31(value << 1 >> 1);
  }

  /** The value, sign-extended. */
  public int value() {
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof I31 that && value == that.value;
  }

  @Override
  public int hashCode() {
    return value;
  }

  @Override
  public String toString() {
    return "ref.i31 " + value;
  }
}
