package dev.cairn.wasm.runtime;

import dev.cairn.core.Limits;

/** Where a module's code comes from: the compiler, or classes that were compiled ahead of time. */
public interface ModuleCode {
  /**
   * Code that can run an instance.
   *
   * @param classPrefix starts the binary name of each of its classes, and ends with a dot
   */
  record Variant(ModuleCode source, CompiledCode code, CodeOptions options, String classPrefix) {}

  /** Whether there is code for a paged memory 0. */
  boolean canPage();

  /** Code that does at least what {@code wanted} says. */
  Variant variant(CodeOptions wanted);

  /** As {@link #variant}, but gives {@code otherwise} if there is no such code to be had. */
  default Variant strictest(CodeOptions wanted, Variant otherwise) {
    return variant(wanted);
  }

  void saveCache();

  static CodeOptions optionsFor(Limits limits, boolean paged) {
    return new CodeOptions(
        limits.fuel().isPresent(), limits.stackDepth().isPresent(), paged, limits.interruptible());
  }
}
