package dev.cairn.wasm.compiler.translate;

/** Where the functions of a module are, and which of them generated code may name. */
public interface Linkage {
  /** The simple name of the class that holds a function. */
  String classOf(int function);

  /**
   * Whether to call a function by a static call, which compiles it if it is not compiled yet. Any
   * other call asks the context, and gets whichever tier the function is in.
   */
  boolean callsDirectly(int function);

  /** Whether there is an interpreter that can run a function. */
  boolean canInterpret(int function);

  /** Whether the code is only ever run on an array that is as long as memory 0. */
  default boolean hasExactArray() {
    return false;
  }

  /** Whether a function may get a rival translation while it runs. */
  default boolean races(int function) {
    return false;
  }
}
