package dev.cairn.wasm.compiler;

import dev.cairn.wasm.format.Feature;
import dev.cairn.wasm.format.Immediate;
import dev.cairn.wasm.format.Opcode;

/** Which part of the compiler takes an instruction that is not control flow or a variable. */
enum Family {
  UNARY,
  BINARY,
  LOAD,
  STORE,
  MEMORY,
  ATOMIC,
  TABLE,
  VECTOR,
  STRUCT,
  ARRAY,
  REFERENCE;

  private static final int VECTOR_PREFIX = 0xFD;
  private static final Family[] KNOWN = new Family[Opcode.values().length];

  static Family of(Opcode opcode) {
    Family family = KNOWN[opcode.ordinal()];
    if (family == null) {
      family = derive(opcode);
      KNOWN[opcode.ordinal()] = family;
    }
    return family;
  }

  private static Family derive(Opcode opcode) {
    if (opcode.prefix() == VECTOR_PREFIX) {
      return VECTOR;
    }
    if (opcode.feature() == Feature.THREADS) {
      return ATOMIC;
    }
    if (opcode.immediate() == Immediate.MEMARG) {
      return opcode.results().length == 0 ? STORE : LOAD;
    }
    return switch (opcode.text().substring(0, Math.max(0, opcode.text().indexOf('.')))) {
      case "i32", "i64", "f32", "f64" -> opcode.params().length == 1 ? UNARY : BINARY;
      case "memory", "data" -> MEMORY;
      case "table", "elem" -> TABLE;
      case "struct" -> STRUCT;
      case "array" -> ARRAY;
      default -> REFERENCE;
    };
  }
}
