package dev.cairn.wasm.compiler;

import dev.cairn.wasm.compiler.interpret.Interpretation;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.runtime.CodeOptions;

/**
 * When a function is compiled. A small module is compiled as it is called, since warming up the
 * interpreter would cost more. In a large one, most code runs too seldom to repay compiling.
 *
 * @param interprets whether functions start in the interpreter
 * @param fixedThreshold for tests: the instructions after which the guest's own thread compiles a
 *     function, or -1
 */
record Tiering(boolean interprets, long fixedThreshold) {
  /** A number of instructions that overrides the policy. 0 compiles every function at once. */
  static final String PROPERTY = "cairn.compileAfter";

  private static final int SMALLEST_INTERPRETED_MODULE = 192 << 10;

  // Compiling and warming up a function takes as long as interpreting this many instructions.
  private static final int PER_FUNCTION = 30_000;
  private static final int PER_HOT_BYTE = 500;
  private static final int HOT_BYTES = 2000;
  private static final int PER_BYTE = 60;

  static Tiering of(DecodedModule module, CodeOptions options) {
    long fixed = Long.getLong(PROPERTY, -1);
    int first = module.importedFunctionCount();
    int last = module.functionCount() - 1;
    boolean isLarge =
        last >= first
            && module.bodyEnd(last) - module.bodyStart(first) >= SMALLEST_INTERPRETED_MODULE;
    return new Tiering(
        (fixed < 0 ? isLarge : fixed > 0) && Interpretation.suits(module, options), fixed);
  }

  long threshold(int bytes) {
    return fixedThreshold >= 0
        ? fixedThreshold
        : PER_FUNCTION + (long) PER_BYTE * bytes + (long) PER_HOT_BYTE * Math.min(bytes, HOT_BYTES);
  }
}
