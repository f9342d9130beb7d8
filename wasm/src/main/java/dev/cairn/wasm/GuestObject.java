package dev.cairn.wasm;

import org.jspecify.annotations.Nullable;

/**
 * A guest's struct or array. The host can read it, keep it and pass it back. Only Cairn implements
 * this.
 */
public interface GuestObject {
  /** Whether this is an array rather than a struct. */
  boolean isArray();

  /** The count of an array's elements, or of a struct's fields. */
  default int length() {
    return GuestObjects.length(this);
  }

  /**
   * An element or a field, as {@link ValueType} describes. An i8 or an i16 is an unsigned {@link
   * Integer}.
   *
   * @throws IndexOutOfBoundsException unless the index is below {@link #length}
   */
  default @Nullable Object get(int index) {
    return GuestObjects.get(this, index);
  }

  /**
   * A copy of a numeric array's elements: a {@code byte[]} for i8, a {@code short[]} or a {@code
   * char[]} for i16, and an {@code int[]}, {@code long[]}, {@code float[]} or {@code double[]}.
   *
   * @throws IllegalArgumentException if this is not an array of that type
   */
  default <T> T toArray(Class<T> arrayType) {
    return arrayType.cast(GuestObjects.copy(this, arrayType));
  }
}
