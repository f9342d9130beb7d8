package dev.cairn.component.value;

import java.util.NoSuchElementException;
import java.util.function.Function;

/**
 * WIT's {@code result}: a value or an error. A side without a type is {@link Void}, and holds null.
 *
 * @param <T> the type of the value
 * @param <E> the type of the error
 */
public sealed interface Result<T, E> {
  /** Success. */
  record Ok<T, E>(T value) implements Result<T, E> {}

  /** Failure. */
  record Err<T, E>(E error) implements Result<T, E> {}

  static <T, E> Result<T, E> ok(T value) {
    return new Ok<>(value);
  }

  /** Success without a value. */
  @SuppressWarnings("NullAway") // Null is the one value of Void.
  static <E> Result<Void, E> ok() {
    return new Ok<>(null);
  }

  static <T, E> Result<T, E> err(E error) {
    return new Err<>(error);
  }

  /** Failure without an error. */
  @SuppressWarnings("NullAway") // Null is the one value of Void.
  static <T> Result<T, Void> err() {
    return new Err<>(null);
  }

  default boolean isOk() {
    return this instanceof Ok<T, E>;
  }

  /**
   * The value.
   *
   * @throws NoSuchElementException describing the error, if this is one
   */
  default T orElseThrow() {
    return orElseThrow(error -> new NoSuchElementException("the result is the error " + error));
  }

  /** The value, unless this is an error: then what {@code exception} makes of that is thrown. */
  default <X extends Throwable> T orElseThrow(Function<? super E, ? extends X> exception) throws X {
    if (this instanceof Ok<T, E> ok) {
      return ok.value();
    }
    throw exception.apply(error());
  }

  /**
   * The error.
   *
   * @throws NoSuchElementException if this is a success
   */
  default E error() {
    throw new NoSuchElementException("the result is no error");
  }
}
