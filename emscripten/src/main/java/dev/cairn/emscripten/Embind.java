package dev.cairn.emscripten;

import dev.cairn.emscripten.bind.Calls;
import org.jspecify.annotations.Nullable;

/**
 * The C++ functions and classes that one instance has registered with Embind.
 *
 * <p>Numbers, booleans and strings are themselves, and a {@code byte[]} also serves as a {@code
 * std::string}. An enum's value is its name. A value object or a JavaScript object is a {@link
 * java.util.Map}, a value array or a JavaScript array a {@link java.util.List}, and a typed array
 * one of Java's. An object of a bound class is opaque, and lives until {@link #delete}.
 *
 * <p>A name that is not registered, or a value that does not fit, is an {@link
 * IllegalArgumentException}.
 */
public final class Embind {
  private final Calls calls;

  Embind(Calls calls) {
    this.calls = calls;
  }

  /** Calls a function, a class's constructor, or a static function as {@code Class.name}. */
  public @Nullable Object call(String function, @Nullable Object... arguments) {
    return calls.<@Nullable Object>enter(() -> calls.call(function, arguments));
  }

  /** Calls a method of an object. */
  public @Nullable Object invoke(Object object, String method, @Nullable Object... arguments) {
    return calls.<@Nullable Object>enter(() -> calls.invoke(object, method, arguments));
  }

  /** A constant, or a static property as {@code Class.name}. */
  public @Nullable Object constant(String name) {
    return calls.<@Nullable Object>enter(() -> calls.constant(name));
  }

  /** Reads a property of an object. */
  public @Nullable Object get(Object object, String property) {
    return calls.<@Nullable Object>enter(() -> calls.get(object, property));
  }

  /** Writes a property of an object. */
  public void set(Object object, String property, @Nullable Object value) {
    calls.enter(
        () -> {
          calls.set(object, property, value);
          return object;
        });
  }

  /** Destroys an object, or gives up the smart pointer to it. */
  public void delete(Object object) {
    calls.enter(
        () -> {
          calls.delete(object);
          return object;
        });
  }
}
