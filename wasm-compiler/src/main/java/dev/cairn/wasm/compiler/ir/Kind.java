package dev.cairn.wasm.compiler.ir;

import dev.cairn.wasm.format.ValType;

/** How the JVM holds a value. */
public enum Kind {
  INT("I"),
  LONG("J"),
  FLOAT("F"),
  DOUBLE("D"),
  REF("Ljava/lang/Object;"),
  /** Lanes inside a function, and two longs wherever it leaves one. */
  VECTOR("JJ"),
  VOID("V");

  public final String descriptor;

  Kind(String descriptor) {
    this.descriptor = descriptor;
  }

  public static Kind of(ValType type) {
    return switch (type.kind()) {
      case I32, I8, I16 -> INT;
      case I64 -> LONG;
      case F32 -> FLOAT;
      case F64 -> DOUBLE;
      case V128 -> VECTOR;
      default -> REF;
    };
  }

  /** The kind that a field's descriptor names, or a method's descriptor returns. */
  public static Kind ofResult(String descriptor) {
    return switch (descriptor.charAt(descriptor.indexOf(')') + 1)) {
      case 'J' -> LONG;
      case 'F' -> FLOAT;
      case 'D' -> DOUBLE;
      case 'V' -> VOID;
      case 'L', '[' -> REF;
      default -> INT;
    };
  }

  /** This kind's member of a family of opcodes such as IADD or IALOAD. */
  public int opcode(int intOpcode) {
    return intOpcode + ordinal();
  }

  public boolean isWide() {
    return this == LONG || this == DOUBLE;
  }
}
