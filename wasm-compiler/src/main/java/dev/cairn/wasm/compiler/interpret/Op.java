package dev.cairn.wasm.compiler.interpret;

/**
 * The interpreter's instructions. Each is {@link #WORDS} ints: the operation below its destination,
 * the slots of two operands, an immediate, and how often it has run. The second operand is its slot
 * plus the immediate, so a constant needs no instruction of its own.
 *
 * <p>A slot holds an i32, or the bits of an f32, with the sign extended. That keeps both the signed
 * and the unsigned order, so one comparison serves i32 and i64.
 */
final class Op {
  static final int WORDS = 4;
  static final int OPERANDS = 1;
  static final int IMMEDIATE = 2;
  static final int COUNT = 3;

  static final int MOVE = 0;
  static final int ADD_32 = 1;
  static final int SUB_32 = 2;
  static final int MUL_32 = 3;
  static final int SHL_32 = 4;
  static final int SHR_U_32 = 5;
  static final int ADD_64 = 6;
  static final int AND = 7;
  static final int OR = 8;
  static final int XOR = 9;
  static final int WRAP = 10;
  static final int EXTEND_U = 11;

  // The immediate is the offset.
  static final int LOAD_8_U = 12;
  static final int LOAD_32 = 13;
  static final int LOAD_64 = 14;
  static final int STORE_8 = 15;
  static final int STORE_32 = 16;
  static final int STORE_64 = 17;

  /** The immediate is the slot of the condition. */
  static final int SELECT = 18;

  // On the context's first int, which is the stack pointer.
  static final int FIRST_GLOBAL_GET = 19;
  static final int FIRST_GLOBAL_SET = 20;
  static final int JUMP = 21;

  /** The start of a loop. It skips the three instructions after it, unless a pause is due. */
  static final int LOOP = 22;

  /** The immediate points into the routine's lists, as that of a call does. */
  static final int SWITCH = 23;

  static final int RETURN = 24;

  // On an i32 in the cell of the global that the immediate names.
  static final int CELL_GET = 25;
  static final int CELL_SET = 26;

  // Branches, whose destination is the target. Flipping the lowest bit gives the opposite.
  static final int IF_EQ = 28;
  static final int IF_NE = 29;
  static final int IF_LT = 30;
  static final int IF_GE = 31;
  static final int IF_GT = 32;
  static final int IF_LE = 33;
  static final int IF_LT_U = 34;
  static final int IF_GE_U = 35;
  static final int IF_GT_U = 36;
  static final int IF_LE_U = 37;

  /**
   * Added to a branch, gives the test that yields 0 or 1. From here on a {@link Detour} runs them.
   */
  static final int TEST = 10;

  static final int LOAD_8 = 48;
  static final int LOAD_16 = 49;
  static final int LOAD_16_U = 50;
  static final int LOAD_32_U = 51;
  static final int STORE_16 = 52;
  static final int CONST_64 = 53;
  static final int MEMORY_SIZE = 54;
  static final int MEMORY_GROW = 55;
  static final int MEMORY_COPY = 56;
  static final int MEMORY_FILL = 57;
  static final int UNREACHABLE = 58;
  static final int GLOBAL_GET = 59;
  static final int GLOBAL_SET = 60;
  static final int CALL = 61;

  /** Added to an opcode's {@link Numbers#indexOf index}, gives any other numeric instruction. */
  static final int NUMERIC = 62;

  /** The greatest. The immediate is the loop's offset in the module. */
  static final int PAUSE = 255;

  private Op() {}
}
