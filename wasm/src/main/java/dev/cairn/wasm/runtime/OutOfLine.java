package dev.cairn.wasm.runtime;

/**
 * Keeps a slow path out of the code that calls it. In a program of many functions, the first call
 * of each is frequent enough for C2 to copy the whole way to the compiler into every caller, at
 * most of a second each time. It inlines a recursion only once, so such a path calls itself first.
 */
public final class OutOfLine {
  /** How often. */
  public static final int DETOURS = 2;

  private OutOfLine() {}
}
