package dev.cairn.ngs.format;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The opcodes, in the order of their numbers. A row gives the operand, and how many values the
 * instruction takes from the stack and leaves there.
 */
public enum Op {
  HALT(Operand.NONE, 0, 0),
  DONE(Operand.NONE, 0, 0),
  NOP(Operand.NONE, 0, 0),
  DUP(Operand.NONE, 1, 2),
  POP(Operand.NONE, 1, 0),
  POP_N(Operand.BYTE, 0, 0),
  APOP(Operand.BYTE, 1, 1),
  SWAP(Operand.NONE, 2, 2),
  ROLL(Operand.BYTE, 0, 0),
  CONST(Operand.CONSTANT, 0, 1),
  CONST_NULL(Operand.NONE, 0, 1),
  CONST_TRUE(Operand.NONE, 0, 1),
  CONST_FALSE(Operand.NONE, 0, 1),
  CONST_UNDEFINED(Operand.NONE, 0, 1),
  CONST_I0(Operand.NONE, 0, 1),
  CONST_I1(Operand.NONE, 0, 1),
  CONST_I2(Operand.NONE, 0, 1),
  CONST_I3(Operand.NONE, 0, 1),
  CONST_I(Operand.INT, 0, 1),
  LOAD_GLOBAL(Operand.SYMBOL, 0, 1),
  STORE_GLOBAL(Operand.SYMBOL, 1, 0),
  LOAD_ARG(Operand.BYTE, 0, 1),
  STORE_ARG(Operand.BYTE, 1, 0),
  LOAD_LOCAL(Operand.SHORT, 0, 1),
  STORE_LOCAL(Operand.SHORT, 1, 0),
  LOAD_PROPERTY(Operand.SYMBOL, 1, 1),
  STORE_PROPERTY(Operand.SYMBOL, 2, 0),
  LOAD_ARRAY(Operand.NONE, 2, 1),
  STORE_ARRAY(Operand.NONE, 3, 0),
  NTH(Operand.NONE, 2, 2),
  CMP_EQ(Operand.NONE, 2, 1),
  CMP_NE(Operand.NONE, 2, 1),
  CMP_LT(Operand.NONE, 2, 1),
  CMP_GT(Operand.NONE, 2, 1),
  CMP_LE(Operand.NONE, 2, 1),
  CMP_GE(Operand.NONE, 2, 1),
  CMP_SEQ(Operand.NONE, 2, 1),
  CMP_SNE(Operand.NONE, 2, 1),
  SUB(Operand.NONE, 2, 1),
  ADD(Operand.NONE, 2, 1),
  MUL(Operand.NONE, 2, 1),
  DIV(Operand.NONE, 2, 1),
  MOD(Operand.NONE, 2, 1),
  NEG(Operand.NONE, 1, 1),
  AND(Operand.NONE, 2, 1),
  NOT(Operand.NONE, 1, 1),
  OR(Operand.NONE, 2, 1),
  XOR(Operand.NONE, 2, 1),
  SHIFT_LEFT(Operand.NONE, 2, 1),
  SHIFT_RIGHT(Operand.NONE, 2, 1),
  SHIFT_RRIGHT(Operand.NONE, 2, 1),
  IFFALSE(Operand.JUMP, 1, 0),
  IFTRUE(Operand.JUMP, 1, 0),
  CALL_METHOD(Operand.SYMBOL, 2, 3),
  JMP(Operand.JUMP, 0, 0),
  JSR(Operand.NONE, 2, 3),
  RETURN(Operand.NONE, 1, 0),
  TYPEOF(Operand.NONE, 1, 1),
  NEW(Operand.NONE, 2, 3),
  DELETE_PROPERTY(Operand.SYMBOL, 1, 1),
  DELETE_ARRAY(Operand.NONE, 2, 1),
  LOCALS(Operand.SHORT, 0, 0),
  MIN_ARGS(Operand.BYTE, 1, 0),
  LOAD_NTH_ARG(Operand.NONE, 1, 1),
  WITH_PUSH(Operand.NONE, 1, 0),
  WITH_POP(Operand.BYTE, 0, 0),
  TRY_PUSH(Operand.JUMP, 0, 0),
  TRY_POP(Operand.BYTE, 0, 0),
  THROW(Operand.NONE, 1, 0),
  IFFALSE_B(Operand.JUMP, 1, 0),
  IFTRUE_B(Operand.JUMP, 1, 0),
  ADD_1_I(Operand.NONE, 1, 1),
  ADD_2_I(Operand.NONE, 1, 1),
  LOAD_GLOBAL_W(Operand.SYMBOL, 0, 1),
  JSR_W(Operand.SYMBOL, 2, 3);

  /** What follows the opcode: a signed, big-endian integer. */
  public enum Operand {
    NONE(0),
    BYTE(1),
    SHORT(2),
    INT(4),
    /** The index of any constant. */
    CONSTANT(4),
    /** The index of a symbol constant. */
    SYMBOL(4),
    /** A distance from the end of the instruction. */
    JUMP(4);

    public final int bytes;

    Operand(int bytes) {
      this.bytes = bytes;
    }
  }

  private static final Op[] BY_CODE = values();

  public final Operand operand;
  private final int pops;
  private final int pushes;

  Op(Operand operand, int pops, int pushes) {
    this.operand = operand;
    this.pops = pops;
    this.pushes = pushes;
  }

  public static @Nullable Op of(int code) {
    return code >= 0 && code < BY_CODE.length ? BY_CODE[code] : null;
  }

  /** The instruction at an offset of verified code. */
  public static Op at(byte[] code, int offset) {
    return BY_CODE[code[offset]];
  }

  @SuppressWarnings("EnumOrdinal") // The order of the rows is the encoding.
  public int code() {
    return ordinal();
  }

  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  public int size() {
    return 1 + operand.bytes;
  }

  /** The operand of this instruction where it stands at an offset, or 0 if it has none. */
  public int operandAt(byte[] code, int offset) {
    int value = operand.bytes == 0 ? 0 : code[offset + 1];
    for (int i = 2; i <= operand.bytes; i++) {
      value = value << 8 | (code[offset + i] & 0xff);
    }
    return value;
  }

  /** The values that must be on the stack. A call needs its arguments besides. */
  public int pops(int operandValue) {
    return switch (this) {
      case POP_N, APOP -> pops + operandValue;
      case ROLL -> rolled(operandValue);
      default -> pops;
    };
  }

  public int pushes(int operandValue) {
    return switch (this) {
      case LOCALS -> operandValue;
      case ROLL -> rolled(operandValue);
      default -> pushes;
    };
  }

  private static int rolled(int operandValue) {
    return Math.abs(operandValue) > 1 ? Math.abs(operandValue) : 0;
  }

  /** Whether control can go on to the next instruction. */
  public boolean continues() {
    return this != HALT && this != DONE && this != JMP && this != RETURN && this != THROW;
  }
}
