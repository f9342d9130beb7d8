package dev.cairn.avm2.format;

import static dev.cairn.avm2.format.Operand.BYTE;
import static dev.cairn.avm2.format.Operand.CASES;
import static dev.cairn.avm2.format.Operand.CLASS;
import static dev.cairn.avm2.format.Operand.COUNT;
import static dev.cairn.avm2.format.Operand.DOUBLE;
import static dev.cairn.avm2.format.Operand.HANDLER;
import static dev.cairn.avm2.format.Operand.INT;
import static dev.cairn.avm2.format.Operand.METHOD;
import static dev.cairn.avm2.format.Operand.NAME;
import static dev.cairn.avm2.format.Operand.NAMESPACE;
import static dev.cairn.avm2.format.Operand.NUMBER;
import static dev.cairn.avm2.format.Operand.PAIR_COUNT;
import static dev.cairn.avm2.format.Operand.REGISTER;
import static dev.cairn.avm2.format.Operand.SHORT;
import static dev.cairn.avm2.format.Operand.SIGNED_BYTE;
import static dev.cairn.avm2.format.Operand.STATIC_NAME;
import static dev.cairn.avm2.format.Operand.STRING;
import static dev.cairn.avm2.format.Operand.TARGET;
import static dev.cairn.avm2.format.Operand.UINT;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The instruction set. A row gives the code, the values popped and pushed, and the operands.
 * Arguments and the run-time parts of a name are popped besides: see {@link
 * InstructionCursor#pops}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The operand list is unmodifiable.
public enum Opcode {
  BKPT(0x01, 0, 0),
  NOP(0x02, 0, 0),
  THROW(0x03, 1, 0),
  GETSUPER(0x04, 1, 1, NAME),
  SETSUPER(0x05, 2, 0, NAME),
  DXNS(0x06, 0, 0, STRING),
  DXNSLATE(0x07, 1, 0),
  KILL(0x08, 0, 0, REGISTER),
  LABEL(0x09, 0, 0),
  IFNLT(0x0C, 2, 0, TARGET),
  IFNLE(0x0D, 2, 0, TARGET),
  IFNGT(0x0E, 2, 0, TARGET),
  IFNGE(0x0F, 2, 0, TARGET),
  JUMP(0x10, 0, 0, TARGET),
  IFTRUE(0x11, 1, 0, TARGET),
  IFFALSE(0x12, 1, 0, TARGET),
  IFEQ(0x13, 2, 0, TARGET),
  IFNE(0x14, 2, 0, TARGET),
  IFLT(0x15, 2, 0, TARGET),
  IFLE(0x16, 2, 0, TARGET),
  IFGT(0x17, 2, 0, TARGET),
  IFGE(0x18, 2, 0, TARGET),
  IFSTRICTEQ(0x19, 2, 0, TARGET),
  IFSTRICTNE(0x1A, 2, 0, TARGET),
  LOOKUPSWITCH(0x1B, 1, 0, TARGET, CASES),
  PUSHWITH(0x1C, 1, 0),
  POPSCOPE(0x1D, 0, 0),
  NEXTNAME(0x1E, 2, 1),
  HASNEXT(0x1F, 2, 1),
  PUSHNULL(0x20, 0, 1),
  PUSHUNDEFINED(0x21, 0, 1),
  NEXTVALUE(0x23, 2, 1),
  PUSHBYTE(0x24, 0, 1, SIGNED_BYTE),
  PUSHSHORT(0x25, 0, 1, SHORT),
  PUSHTRUE(0x26, 0, 1),
  PUSHFALSE(0x27, 0, 1),
  PUSHNAN(0x28, 0, 1),
  POP(0x29, 1, 0),
  DUP(0x2A, 1, 2),
  SWAP(0x2B, 2, 2),
  PUSHSTRING(0x2C, 0, 1, STRING),
  PUSHINT(0x2D, 0, 1, INT),
  PUSHUINT(0x2E, 0, 1, UINT),
  PUSHDOUBLE(0x2F, 0, 1, DOUBLE),
  PUSHSCOPE(0x30, 1, 0),
  PUSHNAMESPACE(0x31, 0, 1, NAMESPACE),
  HASNEXT2(0x32, 0, 1, REGISTER, REGISTER),
  LI8(0x35, 1, 1),
  LI16(0x36, 1, 1),
  LI32(0x37, 1, 1),
  LF32(0x38, 1, 1),
  LF64(0x39, 1, 1),
  SI8(0x3A, 2, 0),
  SI16(0x3B, 2, 0),
  SI32(0x3C, 2, 0),
  SF32(0x3D, 2, 0),
  SF64(0x3E, 2, 0),
  NEWFUNCTION(0x40, 0, 1, METHOD),
  CALL(0x41, 2, 1, COUNT),
  CONSTRUCT(0x42, 1, 1, COUNT),
  CALLMETHOD(0x43, 1, 1, NUMBER, COUNT),
  CALLSTATIC(0x44, 1, 1, METHOD, COUNT),
  CALLSUPER(0x45, 1, 1, NAME, COUNT),
  CALLPROPERTY(0x46, 1, 1, NAME, COUNT),
  RETURNVOID(0x47, 0, 0),
  RETURNVALUE(0x48, 1, 0),
  CONSTRUCTSUPER(0x49, 1, 0, COUNT),
  CONSTRUCTPROP(0x4A, 1, 1, NAME, COUNT),
  CALLPROPLEX(0x4C, 1, 1, NAME, COUNT),
  CALLSUPERVOID(0x4E, 1, 0, NAME, COUNT),
  CALLPROPVOID(0x4F, 1, 0, NAME, COUNT),
  SXI1(0x50, 1, 1),
  SXI8(0x51, 1, 1),
  SXI16(0x52, 1, 1),
  APPLYTYPE(0x53, 1, 1, COUNT),
  NEWOBJECT(0x55, 0, 1, PAIR_COUNT),
  NEWARRAY(0x56, 0, 1, COUNT),
  NEWACTIVATION(0x57, 0, 1),
  NEWCLASS(0x58, 1, 1, CLASS),
  GETDESCENDANTS(0x59, 1, 1, NAME),
  NEWCATCH(0x5A, 0, 1, HANDLER),
  FINDPROPSTRICT(0x5D, 0, 1, NAME),
  FINDPROPERTY(0x5E, 0, 1, NAME),
  FINDDEF(0x5F, 0, 1, STATIC_NAME),
  GETLEX(0x60, 0, 1, STATIC_NAME),
  SETPROPERTY(0x61, 2, 0, NAME),
  GETLOCAL(0x62, 0, 1, REGISTER),
  SETLOCAL(0x63, 1, 0, REGISTER),
  GETGLOBALSCOPE(0x64, 0, 1),
  GETSCOPEOBJECT(0x65, 0, 1, BYTE),
  GETPROPERTY(0x66, 1, 1, NAME),
  GETOUTERSCOPE(0x67, 0, 1, NUMBER),
  INITPROPERTY(0x68, 2, 0, NAME),
  DELETEPROPERTY(0x6A, 1, 1, NAME),
  GETSLOT(0x6C, 1, 1, NUMBER),
  SETSLOT(0x6D, 2, 0, NUMBER),
  GETGLOBALSLOT(0x6E, 0, 1, NUMBER),
  SETGLOBALSLOT(0x6F, 1, 0, NUMBER),
  CONVERT_S(0x70, 1, 1),
  ESC_XELEM(0x71, 1, 1),
  ESC_XATTR(0x72, 1, 1),
  CONVERT_I(0x73, 1, 1),
  CONVERT_U(0x74, 1, 1),
  CONVERT_D(0x75, 1, 1),
  CONVERT_B(0x76, 1, 1),
  CONVERT_O(0x77, 1, 1),
  CHECKFILTER(0x78, 1, 1),
  COERCE(0x80, 1, 1, STATIC_NAME),
  COERCE_B(0x81, 1, 1),
  COERCE_A(0x82, 1, 1),
  COERCE_I(0x83, 1, 1),
  COERCE_D(0x84, 1, 1),
  COERCE_S(0x85, 1, 1),
  ASTYPE(0x86, 1, 1, STATIC_NAME),
  ASTYPELATE(0x87, 2, 1),
  COERCE_U(0x88, 1, 1),
  COERCE_O(0x89, 1, 1),
  NEGATE(0x90, 1, 1),
  INCREMENT(0x91, 1, 1),
  INCLOCAL(0x92, 0, 0, REGISTER),
  DECREMENT(0x93, 1, 1),
  DECLOCAL(0x94, 0, 0, REGISTER),
  TYPEOF(0x95, 1, 1),
  NOT(0x96, 1, 1),
  BITNOT(0x97, 1, 1),
  ADD(0xA0, 2, 1),
  SUBTRACT(0xA1, 2, 1),
  MULTIPLY(0xA2, 2, 1),
  DIVIDE(0xA3, 2, 1),
  MODULO(0xA4, 2, 1),
  LSHIFT(0xA5, 2, 1),
  RSHIFT(0xA6, 2, 1),
  URSHIFT(0xA7, 2, 1),
  BITAND(0xA8, 2, 1),
  BITOR(0xA9, 2, 1),
  BITXOR(0xAA, 2, 1),
  EQUALS(0xAB, 2, 1),
  STRICTEQUALS(0xAC, 2, 1),
  LESSTHAN(0xAD, 2, 1),
  LESSEQUALS(0xAE, 2, 1),
  GREATERTHAN(0xAF, 2, 1),
  GREATEREQUALS(0xB0, 2, 1),
  INSTANCEOF(0xB1, 2, 1),
  ISTYPE(0xB2, 1, 1, STATIC_NAME),
  ISTYPELATE(0xB3, 2, 1),
  IN(0xB4, 2, 1),
  INCREMENT_I(0xC0, 1, 1),
  DECREMENT_I(0xC1, 1, 1),
  INCLOCAL_I(0xC2, 0, 0, REGISTER),
  DECLOCAL_I(0xC3, 0, 0, REGISTER),
  NEGATE_I(0xC4, 1, 1),
  ADD_I(0xC5, 2, 1),
  SUBTRACT_I(0xC6, 2, 1),
  MULTIPLY_I(0xC7, 2, 1),
  GETLOCAL0(0xD0, 0, 1),
  GETLOCAL1(0xD1, 0, 1),
  GETLOCAL2(0xD2, 0, 1),
  GETLOCAL3(0xD3, 0, 1),
  SETLOCAL0(0xD4, 1, 0),
  SETLOCAL1(0xD5, 1, 0),
  SETLOCAL2(0xD6, 1, 0),
  SETLOCAL3(0xD7, 1, 0),
  DEBUG(0xEF, 0, 0, BYTE, STRING, BYTE, NUMBER),
  DEBUGLINE(0xF0, 0, 0, NUMBER),
  DEBUGFILE(0xF1, 0, 0, STRING),
  BKPTLINE(0xF2, 0, 0, NUMBER),
  TIMESTAMP(0xF3, 0, 0);

  private static final @Nullable Opcode[] BY_CODE = new Opcode[256];

  static {
    for (Opcode opcode : values()) {
      BY_CODE[opcode.code] = opcode;
    }
  }

  private final int code;
  private final int pops;
  private final int pushes;
  private final List<Operand> operands;

  Opcode(int code, int pops, int pushes, Operand... operands) {
    this.code = code;
    this.pops = pops;
    this.pushes = pushes;
    this.operands = List.of(operands);
  }

  /** The instruction with this code, or null if the code is illegal. */
  public static @Nullable Opcode of(int code) {
    return BY_CODE[code & 0xff];
  }

  public int code() {
    return code;
  }

  /** The name in the text form. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The values popped whatever the operands are. */
  public int pops() {
    return pops;
  }

  public int pushes() {
    return pushes;
  }

  public List<Operand> operands() {
    return operands;
  }

  /** Whether the first operand is a place in the code. */
  public boolean branches() {
    return !operands.isEmpty() && operands.get(0) == TARGET;
  }

  /** Whether control can reach the next instruction. */
  public boolean fallsThrough() {
    return this != JUMP
        && this != LOOKUPSWITCH
        && this != THROW
        && this != RETURNVOID
        && this != RETURNVALUE;
  }
}
