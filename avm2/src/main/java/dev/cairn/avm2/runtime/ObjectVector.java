package dev.cairn.avm2.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A vector of any type but int, uint and Number. */
public final class ObjectVector extends VectorObject {
  private @Nullable Object[] elements = Values.NO_ARGUMENTS;

  public ObjectVector(Traits traits) {
    super(traits);
  }

  /** For compiled code: an element, which may be a {@link Rope}. */
  public @Nullable Object at(int index) {
    if (index < 0 || index >= length) {
      throw outOfRange(index);
    }
    return elements[index];
  }

  /** Stores a value that has the element type already. */
  public void put(int index, @Nullable Object value) {
    if (index < 0 || index >= length) {
      extendFor(index);
    }
    elements[index] = value;
  }

  @Override
  public @Nullable Object load(int index) {
    return Rope.flatten(elements[index]);
  }

  @Override
  public void store(int index, @Nullable Object value) {
    // Even a Vector.<*> holds null for undefined.
    Traits type = traits.elementType;
    put(index, type == null ? Values.coerceObject(value) : Rope.coerce(value, type));
  }

  @Override
  Object storage() {
    return elements;
  }

  @Override
  int capacity() {
    return elements.length;
  }

  @Override
  void reallocate(int capacity) {
    elements = Arrays.copyOf(elements, capacity);
  }

  @Override
  void clear(int from, int to) {
    Arrays.fill(elements, from, to, null);
  }
}
