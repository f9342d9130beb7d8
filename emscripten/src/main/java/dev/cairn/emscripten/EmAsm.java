package dev.cairn.emscripten;

import dev.cairn.wasm.Caller;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Java in the place of the JavaScript in one {@code EM_ASM}. */
@FunctionalInterface
public interface EmAsm {
  /**
   * Does what the JavaScript would.
   *
   * @param arguments {@code $0}, {@code $1} and so on: an {@code Integer}, a {@code Double}, or a
   *     {@code Long} for 64 bits and for a pointer, which old builds pass as an {@code Integer}
   * @return the value of an {@code EM_ASM_INT}, {@code _PTR} or {@code _DOUBLE}; null is zero
   */
  @Nullable Number run(Caller caller, List<Number> arguments);
}
