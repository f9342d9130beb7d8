package dev.cairn.wasm.runtime;

import org.jspecify.annotations.Nullable;

/** Comparisons whose result is used as a number. The JIT makes each a conditional move. */
public final class Comparisons {
  private Comparisons() {}

  public static int equal(int a, int b) {
    return a == b ? 1 : 0;
  }

  public static int unequal(int a, int b) {
    return a != b ? 1 : 0;
  }

  public static int less(int a, int b) {
    return a < b ? 1 : 0;
  }

  public static int atLeast(int a, int b) {
    return a >= b ? 1 : 0;
  }

  public static int greater(int a, int b) {
    return a > b ? 1 : 0;
  }

  public static int atMost(int a, int b) {
    return a <= b ? 1 : 0;
  }

  public static int equal(long a, long b) {
    return a == b ? 1 : 0;
  }

  public static int unequal(long a, long b) {
    return a != b ? 1 : 0;
  }

  public static int less(long a, long b) {
    return a < b ? 1 : 0;
  }

  public static int atLeast(long a, long b) {
    return a >= b ? 1 : 0;
  }

  public static int greater(long a, long b) {
    return a > b ? 1 : 0;
  }

  public static int atMost(long a, long b) {
    return a <= b ? 1 : 0;
  }

  public static int equal(float a, float b) {
    return a == b ? 1 : 0;
  }

  public static int unequal(float a, float b) {
    return a != b ? 1 : 0;
  }

  public static int less(float a, float b) {
    return a < b ? 1 : 0;
  }

  public static int atLeast(float a, float b) {
    return a >= b ? 1 : 0;
  }

  public static int greater(float a, float b) {
    return a > b ? 1 : 0;
  }

  public static int atMost(float a, float b) {
    return a <= b ? 1 : 0;
  }

  public static int equal(double a, double b) {
    return a == b ? 1 : 0;
  }

  public static int unequal(double a, double b) {
    return a != b ? 1 : 0;
  }

  public static int less(double a, double b) {
    return a < b ? 1 : 0;
  }

  public static int atLeast(double a, double b) {
    return a >= b ? 1 : 0;
  }

  public static int greater(double a, double b) {
    return a > b ? 1 : 0;
  }

  public static int atMost(double a, double b) {
    return a <= b ? 1 : 0;
  }

  public static int equal(@Nullable Object a, @Nullable Object b) {
    return a == b ? 1 : 0;
  }

  public static int unequal(@Nullable Object a, @Nullable Object b) {
    return a != b ? 1 : 0;
  }
}
