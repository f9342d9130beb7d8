package dev.cairn.component.wasi.io;

import dev.cairn.wasm.Trap;
import org.jspecify.annotations.Nullable;

/**
 * A resource, or an interface's other functions, called by name with values in the dynamic form.
 */
public interface Callee {
  /**
   * Returns the value. Where the function's type is a {@code result}, that is its {@code ok} value,
   * and an error is thrown as a {@link Refusal}.
   */
  @Nullable Object call(String name, Arguments arguments);

  /** The trap for a function that no version of WASI 0.2 has. */
  static Trap unknown(String name) {
    return new Trap(Trap.Kind.MISSING_IMPORT, name + " is not part of WASI 0.2");
  }
}
