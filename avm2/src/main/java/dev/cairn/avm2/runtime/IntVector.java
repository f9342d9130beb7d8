package dev.cairn.avm2.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A vector of int or of uint. */
public final class IntVector extends VectorObject {
  private static final int[] EMPTY = {};

  private int[] elements = EMPTY;

  public IntVector(Traits traits) {
    super(traits);
  }

  public int at(int index) {
    if (index < 0 || index >= length) {
      throw outOfRange(index);
    }
    return elements[index];
  }

  public void put(int index, int value) {
    if (index < 0 || index >= length) {
      extendFor(index);
    }
    elements[index] = value;
  }

  /** Answers the new length. */
  public int add(int value) {
    requireUnfixed();
    put(length, value);
    return length;
  }

  @Override
  public Object load(int index) {
    Traits type = traits.elementType;
    int bits = elements[index];
    return bits < 0 && type != null && type.kind == Traits.Kind.UINT ? Values.uint(bits) : bits;
  }

  @Override
  public void store(int index, @Nullable Object value) {
    put(index, Values.toInt(value));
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
    Arrays.fill(elements, from, to, 0);
  }
}
