package dev.cairn.wmlscript.format;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The instruction set (WAP-193, 10.5). A row gives an encoding, what the instruction does, and
 * either the widths of its operands in bits or the runtime operator that it applies. A first
 * operand of fewer than eight bits sits in the low bits of the opcode byte.
 */
public enum Opcode {
  JUMP_FW_S(0x80, Kind.JUMP, 5),
  JUMP_FW(0x01, Kind.JUMP, 8),
  JUMP_FW_W(0x02, Kind.JUMP, 16),
  JUMP_BW_S(0xa0, Kind.JUMP, 5),
  JUMP_BW(0x03, Kind.JUMP, 8),
  JUMP_BW_W(0x04, Kind.JUMP, 16),
  TJUMP_FW_S(0xc0, Kind.TJUMP, 5),
  TJUMP_FW(0x05, Kind.TJUMP, 8),
  TJUMP_FW_W(0x06, Kind.TJUMP, 16),
  TJUMP_BW(0x07, Kind.TJUMP, 8),
  TJUMP_BW_W(0x08, Kind.TJUMP, 16),
  CALL_S(0x60, Kind.CALL, 3),
  CALL(0x09, Kind.CALL, 8),
  CALL_LIB_S(0x68, Kind.CALL_LIB, 3, 8),
  CALL_LIB(0x0a, Kind.CALL_LIB, 8, 8),
  CALL_LIB_W(0x0b, Kind.CALL_LIB, 8, 16),
  CALL_URL(0x0c, Kind.CALL_URL, 8, 8, 8),
  CALL_URL_W(0x0d, Kind.CALL_URL, 16, 16, 8),
  LOAD_VAR_S(0xe0, Kind.LOAD_VAR, 5),
  LOAD_VAR(0x0e, Kind.LOAD_VAR, 8),
  STORE_VAR_S(0x40, Kind.STORE_VAR, 4),
  STORE_VAR(0x0f, Kind.STORE_VAR, 8),
  INCR_VAR_S(0x70, Kind.STEP_VAR, "increment", 3),
  INCR_VAR(0x10, Kind.STEP_VAR, "increment", 8),
  DECR_VAR(0x11, Kind.STEP_VAR, "decrement", 8),
  LOAD_CONST_S(0x50, Kind.LOAD_CONST, 4),
  LOAD_CONST(0x12, Kind.LOAD_CONST, 8),
  LOAD_CONST_W(0x13, Kind.LOAD_CONST, 16),
  CONST_0(0x14, Kind.LITERAL, "zero"),
  CONST_1(0x15, Kind.LITERAL, "one"),
  CONST_M1(0x16, Kind.LITERAL, "minusOne"),
  CONST_ES(0x17, Kind.LITERAL, "emptyString"),
  CONST_INVALID(0x18, Kind.LITERAL, "invalid"),
  CONST_TRUE(0x19, Kind.LITERAL, "truth"),
  CONST_FALSE(0x1a, Kind.LITERAL, "falsehood"),
  INCR(0x1b, Kind.UNARY, "increment"),
  DECR(0x1c, Kind.UNARY, "decrement"),
  ADD_ASG(0x1d, Kind.UPDATE_VAR, "add", 8),
  SUB_ASG(0x1e, Kind.UPDATE_VAR, "subtract", 8),
  UMINUS(0x1f, Kind.UNARY, "negate"),
  ADD(0x20, Kind.BINARY, "add"),
  SUB(0x21, Kind.BINARY, "subtract"),
  MUL(0x22, Kind.BINARY, "multiply"),
  DIV(0x23, Kind.BINARY, "divide"),
  IDIV(0x24, Kind.BINARY, "quotient"),
  REM(0x25, Kind.BINARY, "remainder"),
  B_AND(0x26, Kind.BINARY, "and"),
  B_OR(0x27, Kind.BINARY, "or"),
  B_XOR(0x28, Kind.BINARY, "xor"),
  B_NOT(0x29, Kind.UNARY, "complement"),
  B_LSHIFT(0x2a, Kind.BINARY, "shiftLeft"),
  B_RSSHIFT(0x2b, Kind.BINARY, "shiftRight"),
  B_RSZSHIFT(0x2c, Kind.BINARY, "shiftRightUnsigned"),
  EQ(0x2d, Kind.BINARY, "equal"),
  LE(0x2e, Kind.BINARY, "lessOrEqual"),
  LT(0x2f, Kind.BINARY, "less"),
  GE(0x30, Kind.BINARY, "greaterOrEqual"),
  GT(0x31, Kind.BINARY, "greater"),
  NE(0x32, Kind.BINARY, "notEqual"),
  NOT(0x33, Kind.UNARY, "not"),
  SCAND(0x34, Kind.SHORT_CIRCUIT, "isTrue"),
  SCOR(0x35, Kind.SHORT_CIRCUIT, "isFalse"),
  TOBOOL(0x36, Kind.UNARY, "toBoolean"),
  POP(0x37, Kind.POP),
  TYPEOF(0x38, Kind.UNARY, "typeOf"),
  ISVALID(0x39, Kind.UNARY, "isValid"),
  RETURN(0x3a, Kind.RETURN),
  RETURN_ES(0x3b, Kind.RETURN_EMPTY),
  DEBUG(0x3c, Kind.NOTHING);

  /** What an instruction does, whatever its encoding, with its effect on the operand stack. */
  public enum Kind {
    JUMP(0, 0),
    TJUMP(1, 0),
    CALL(0, 1),
    CALL_LIB(0, 1),
    CALL_URL(0, 1),
    LOAD_VAR(0, 1),
    STORE_VAR(1, 0),
    /** Applies a unary operator to a variable. */
    STEP_VAR(0, 0),
    /** Applies a binary operator to a variable and the top of the stack. */
    UPDATE_VAR(1, 0),
    LOAD_CONST(0, 1),
    LITERAL(0, 1),
    UNARY(1, 1),
    BINARY(2, 1),
    /** Pushes one value if its operator holds, and two if it does not. */
    SHORT_CIRCUIT(1, 1),
    POP(1, 0),
    RETURN(1, 0),
    RETURN_EMPTY(0, 0),
    NOTHING(0, 0);

    private final int pops;
    private final int pushes;

    Kind(int pops, int pushes) {
      this.pops = pops;
      this.pushes = pushes;
    }

    /** The values that it takes, without the arguments of a call. */
    public int pops() {
      return pops;
    }

    public int pushes() {
      return pushes;
    }

    public boolean jumps() {
      return this == JUMP || this == TJUMP;
    }

    public boolean fallsThrough() {
      return this != JUMP && this != RETURN && this != RETURN_EMPTY;
    }
  }

  private static final Opcode[] ALL = values();
  private static final @Nullable Opcode[] BY_BYTE = new Opcode[256];

  static {
    for (Opcode opcode : ALL) {
      for (int inline = 0; inline < 1 << opcode.inlineBits(); inline++) {
        BY_BYTE[opcode.code + inline] = opcode;
      }
    }
  }

  private final int code;
  private final Kind kind;
  private final String operator;
  private final int operandCount;

  /** One byte for each operand's width, the first one lowest. */
  private final int packedWidths;

  Opcode(int code, Kind kind, int... widths) {
    this(code, kind, "", widths);
  }

  Opcode(int code, Kind kind, String operator, int... widths) {
    this.code = code;
    this.kind = kind;
    this.operator = operator;
    this.operandCount = widths.length;
    int packed = 0;
    for (int i = 0; i < widths.length; i++) {
      packed |= widths[i] << (8 * i);
    }
    this.packedWidths = packed;
  }

  public static @Nullable Opcode ofByte(int unsigned) {
    return BY_BYTE[unsigned];
  }

  public int code() {
    return code;
  }

  public Kind kind() {
    return kind;
  }

  /** The method of the runtime's {@code Operators} that this applies, or the empty string. */
  public String operator() {
    return operator;
  }

  public String mnemonic() {
    return name().toLowerCase(Locale.ROOT);
  }

  public int operandCount() {
    return operandCount;
  }

  /** The width of an operand in bits, or 0 if there is no such operand. */
  public int width(int operand) {
    return (packedWidths >> (8 * operand)) & 0xff;
  }

  int inlineBits() {
    return width(0) % 8;
  }

  /** The size of the whole instruction in bytes. */
  public int size() {
    return 1 + width(0) / 8 + width(1) / 8 + width(2) / 8;
  }

  public boolean jumpsBackward() {
    return switch (this) {
      case JUMP_BW_S, JUMP_BW, JUMP_BW_W, TJUMP_BW, TJUMP_BW_W -> true;
      default -> false;
    };
  }

  public boolean holds(int first, int second, int third) {
    return (first >>> width(0) | second >>> width(1) | third >>> width(2)) == 0;
  }

  /** The shortest form of this instruction that holds the operands, or null if none does. */
  public @Nullable Opcode shortest(int first, int second, int third) {
    for (Opcode form : ALL) {
      if (form.kind == kind
          && form.operator.equals(operator)
          && form.jumpsBackward() == jumpsBackward()
          && form.holds(first, second, third)) {
        return form;
      }
    }
    return null;
  }
}
