package dev.cairn.wasm.text.wasmin;

import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.text.syntax.Fragment;

/** What happens to an i32 when it enters a variable of one of Java's small types. */
enum Narrowing {
  NONE(Integer.MIN_VALUE, Integer.MAX_VALUE),
  BOOLEAN(0, 1),
  BYTE(Byte.MIN_VALUE, Byte.MAX_VALUE),
  UNSIGNED_BYTE(0, 0xff),
  SHORT(Short.MIN_VALUE, Short.MAX_VALUE),
  CHAR(0, 0xffff);

  final int min;
  final int max;

  Narrowing(int min, int max) {
    this.min = min;
    this.max = max;
  }

  boolean holds(int low, int high) {
    return min <= low && high <= max;
  }

  int apply(int value) {
    return this == BYTE
        ? (byte) value
        : this == SHORT ? (short) value : this == NONE ? value : value & max;
  }

  /** Writes the instructions that narrow the top of the stack. */
  void write(Fragment out) {
    if (min == 0) {
      out.constant(false, max);
      out.opcode(Opcode.I32_AND);
    } else if (this != NONE) {
      out.opcode(this == BYTE ? Opcode.I32_EXTEND8_S : Opcode.I32_EXTEND16_S);
    }
  }
}
