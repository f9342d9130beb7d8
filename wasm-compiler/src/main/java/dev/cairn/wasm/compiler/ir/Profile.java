package dev.cairn.wasm.compiler.ir;

/** What the interpreter saw of one function. */
public interface Profile {
  /** How often it was called, and at least once. */
  long calls();

  /** How often the code at this offset of the module ran. */
  long runs(int offset);

  /** Where the loops are at which a running call may wait for compiled code. */
  int[] longLoops();

  /** Where such a call keeps an operand that waits below its loop. The locals come first. */
  int slotOfOperand(int height);
}
