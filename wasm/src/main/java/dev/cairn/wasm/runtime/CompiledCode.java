package dev.cairn.wasm.runtime;

/**
 * One variant of a module's code, shared by instances on any thread.
 *
 * <p>The code of a function is in the classes {@code <prefix>F<index>} and {@code
 * <prefix>F<index>$n}. The first extends {@link Callable}, has a public constructor that takes the
 * context, and is entered at the static method {@code run}; any other method is a piece of the same
 * function. A line number is a byte offset within the body, capped at 65535.
 */
public interface CompiledCode {
  /** Binds a function that the module defines. Imports count in the index. */
  Callable function(int index, Context context);
}
