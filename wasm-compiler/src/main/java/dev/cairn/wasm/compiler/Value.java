package dev.cairn.wasm.compiler;

import dev.cairn.jvm.Code;

/** An expression that is not written yet. Writing it leaves its result on the JVM's stack. */
abstract class Value {
  /** Reads memory, a global, a table or a field. */
  static final int READS = 1;

  /** May trap because an address is out of bounds. Two such traps are alike in either order. */
  static final int ACCESSES = 2;

  static final int TRAPS = 4;

  /** Changes state, or may throw what a guest can catch. */
  static final int ACTS = 8;

  final Kind kind;
  int effects;

  /** The guest's locals that it reads, each as the bit of its index modulo 64. */
  long locals;

  /** Estimated bytes of JVM code. */
  int size;

  Value(Kind kind) {
    this.kind = kind;
  }

  abstract void emit(Code code);

  /** Whether it can be written twice at no cost. */
  boolean isSimple() {
    return false;
  }

  /** Whether nothing that runs later can change it. */
  final boolean isStable() {
    return effects == 0 && locals == 0;
  }

  final void include(Value operand) {
    effects |= operand.effects;
    locals |= operand.locals;
    size += operand.size;
  }

  /** Whether it matters that this runs before something with those effects. */
  final boolean mustPrecede(int later) {
    int both = effects | later;
    if (effects == 0 || (both & ACTS) != 0) {
      return effects != 0;
    }
    return (both & TRAPS) != 0 && effects > READS && later > READS;
  }
}
