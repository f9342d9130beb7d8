package dev.cairn.wasm;

/**
 * The shapes of lambda that {@link Imports.Builder} takes directly. A lambda that declares its
 * parameter types selects one by itself, so these names need not appear in your code.
 */
public final class Lambdas {
  private Lambdas() {}

  /** {@code () -> ()}. */
  @FunctionalInterface
  public interface NoneToVoid {
    void call(Caller caller);
  }

  /** {@code () -> (i32)}. */
  @FunctionalInterface
  public interface NoneToInt {
    int call(Caller caller);
  }

  /** {@code (i32) -> ()}. */
  @FunctionalInterface
  public interface Int1ToVoid {
    void call(Caller caller, int a);
  }

  /** {@code (i32) -> (i32)}. */
  @FunctionalInterface
  public interface Int1ToInt {
    int call(Caller caller, int a);
  }

  /** {@code (i32, i32) -> ()}. */
  @FunctionalInterface
  public interface Int2ToVoid {
    void call(Caller caller, int a, int b);
  }

  /** {@code (i32, i32) -> (i32)}. */
  @FunctionalInterface
  public interface Int2ToInt {
    int call(Caller caller, int a, int b);
  }

  /** {@code (i32, i32, i32) -> ()}. */
  @FunctionalInterface
  public interface Int3ToVoid {
    void call(Caller caller, int a, int b, int c);
  }

  /** {@code (i32, i32, i32) -> (i32)}. */
  @FunctionalInterface
  public interface Int3ToInt {
    int call(Caller caller, int a, int b, int c);
  }

  /** {@code (i32, i32, i32, i32) -> ()}. */
  @FunctionalInterface
  public interface Int4ToVoid {
    void call(Caller caller, int a, int b, int c, int d);
  }

  /** {@code (i32, i32, i32, i32) -> (i32)}. */
  @FunctionalInterface
  public interface Int4ToInt {
    int call(Caller caller, int a, int b, int c, int d);
  }

  /** {@code (i32, i32, i32, i32, i32) -> ()}. */
  @FunctionalInterface
  public interface Int5ToVoid {
    void call(Caller caller, int a, int b, int c, int d, int e);
  }

  /** {@code (i32, i32, i32, i32, i32) -> (i32)}. */
  @FunctionalInterface
  public interface Int5ToInt {
    int call(Caller caller, int a, int b, int c, int d, int e);
  }

  /** {@code (i32, i32, i32, i32, i32, i32) -> ()}. */
  @FunctionalInterface
  public interface Int6ToVoid {
    void call(Caller caller, int a, int b, int c, int d, int e, int f);
  }

  /** {@code (i32, i32, i32, i32, i32, i32) -> (i32)}. */
  @FunctionalInterface
  public interface Int6ToInt {
    int call(Caller caller, int a, int b, int c, int d, int e, int f);
  }

  /** {@code () -> (i64)}. */
  @FunctionalInterface
  public interface NoneToLong {
    long call(Caller caller);
  }

  /** {@code (i32, i32) -> (i64)}. */
  @FunctionalInterface
  public interface Int2ToLong {
    long call(Caller caller, int a, int b);
  }

  /** {@code (i64) -> ()}. */
  @FunctionalInterface
  public interface Long1ToVoid {
    void call(Caller caller, long a);
  }

  /** {@code (i64) -> (i64)}. */
  @FunctionalInterface
  public interface Long1ToLong {
    long call(Caller caller, long a);
  }

  /** {@code (i64, i64) -> (i64)}. */
  @FunctionalInterface
  public interface Long2ToLong {
    long call(Caller caller, long a, long b);
  }

  /** {@code () -> (f64)}. */
  @FunctionalInterface
  public interface NoneToDouble {
    double call(Caller caller);
  }

  /** {@code (f64) -> ()}. */
  @FunctionalInterface
  public interface Double1ToVoid {
    void call(Caller caller, double a);
  }

  /** {@code (f64) -> (f64)}. */
  @FunctionalInterface
  public interface Double1ToDouble {
    double call(Caller caller, double a);
  }

  /** {@code (f64, f64) -> (f64)}. */
  @FunctionalInterface
  public interface Double2ToDouble {
    double call(Caller caller, double a, double b);
  }
}
