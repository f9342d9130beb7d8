package dev.cairn.wasm.runtime;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;

/**
 * One variant of a module's code, shared by instances on any thread.
 *
 * <p>A function is a static method in a class {@code <prefix>F<index>}, named as {@link
 * MethodNames} says and with the lines of {@link Positions}. The class extends {@link Callable},
 * and has a public constructor that takes the context and the function's index.
 *
 * <p>In a jar of format 1, each function has a class of its own, whose constructor takes only the
 * context. It is entered at {@code run}, and any other method is a piece of it. A line is a byte
 * offset within the body, capped at 65535.
 */
public interface CompiledCode {
  /** Binds a function that the module defines. Imports count in the index. */
  Callable function(int index, Context context);

  /** As {@link #function}, for a call that resumes a goroutine in the middle of the function. */
  default Callable resumer(int index, Context context) {
    return function(index, context);
  }

  /** A new race, for a function whose class asks for one. */
  default Race race(int index) {
    throw new IllegalStateException("function " + index + " has one translation");
  }

  /** Makes every function ready, so that no call has to wait for code. */
  void precompile();

  /** Makes an object of a generated class. */
  static Callable bind(Constructor<?> constructor, int index, Context context) {
    try {
      return (Callable)
          (constructor.getParameterCount() == 1
              ? constructor.newInstance(context)
              : constructor.newInstance(context, index));
    } catch (ReflectiveOperationException e) {
      // The guest's stack may run out here, and that must stay a StackOverflowError.
      if (e instanceof InvocationTargetException && e.getCause() instanceof Error error) {
        throw error;
      }
      throw new LinkageError("function " + index + " cannot be bound", e);
    }
  }
}
