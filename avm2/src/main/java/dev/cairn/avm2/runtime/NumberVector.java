package dev.cairn.avm2.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A vector of Number. */
public final class NumberVector extends VectorObject {
  private static final double[] EMPTY = {};

  private double[] elements = EMPTY;

  public NumberVector(Traits traits) {
    super(traits);
  }

  public double at(int index) {
    if (index < 0 || index >= length) {
      throw outOfRange(index);
    }
    return elements[index];
  }

  public void put(int index, double value) {
    if (index < 0 || index >= length) {
      extendFor(index);
    }
    elements[index] = value;
  }

  /** Answers the new length. */
  public int add(double value) {
    requireUnfixed();
    put(length, value);
    return length;
  }

  @Override
  public Object load(int index) {
    return Values.number(elements[index]);
  }

  @Override
  public void store(int index, @Nullable Object value) {
    put(index, Values.toNumber(value));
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
