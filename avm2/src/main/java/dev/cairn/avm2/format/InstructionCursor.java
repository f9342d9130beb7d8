package dev.cairn.avm2.format;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the instruction at any offset of a method's code. Nothing is decoded ahead, since
 * unreachable bytes may be junk. Branch operands are given as offsets from the start of the code.
 */
public final class InstructionCursor {
  private static final int[] NO_CASES = {};

  private final byte[] code;
  private final int[] operands = new int[4];
  private int[] cases = NO_CASES;
  private Opcode opcode = Opcode.NOP;
  private int offset;
  private int next;
  private boolean truncated;

  public InstructionCursor(byte[] code) {
    this.code = code;
  }

  /**
   * Moves to an instruction. Returns null if there is none: the opcode is illegal, or, when {@link
   * #truncated} says so, the instruction does not lie within the code.
   */
  public @Nullable Opcode moveTo(int start) {
    offset = start;
    next = start;
    truncated = false;
    cases = NO_CASES;
    Opcode found = Opcode.of(u8());
    if (found == null) {
      return null;
    }
    opcode = found;
    List<Operand> kinds = found.operands();
    for (int i = 0; i < kinds.size(); i++) {
      operands[i] = read(kinds.get(i));
    }
    return truncated ? null : found;
  }

  public boolean truncated() {
    return truncated;
  }

  public Opcode opcode() {
    return opcode;
  }

  public int offset() {
    return offset;
  }

  /** The offset after this instruction. */
  public int next() {
    return next;
  }

  /** An operand. One that is a u30 is not checked: it may have its top bits set. */
  public int operand(int index) {
    return operands[index];
  }

  /**
   * The targets of lookupswitch's cases, in an array that is not reused. Its default is operand 0.
   */
  public int[] cases() {
    return cases;
  }

  /** How many values this instruction pops, with arguments and the run-time parts of its name. */
  public long pops(ConstantPool pool) {
    long count = opcode.pops();
    List<Operand> kinds = opcode.operands();
    for (int i = 0; i < kinds.size(); i++) {
      switch (kinds.get(i)) {
        case COUNT -> count += Integer.toUnsignedLong(operands[i]);
        case PAIR_COUNT -> count += 2 * Integer.toUnsignedLong(operands[i]);
        case NAME -> count += pool.multiname(operands[i]).kind().runtimeParts();
        default -> {}
      }
    }
    return count;
  }

  private int read(Operand kind) {
    return switch (kind) {
      case BYTE -> u8();
      case SIGNED_BYTE -> (byte) u8();
      case SHORT -> (short) u32();
      case TARGET -> {
        int distance = s24();
        yield distance + (opcode == Opcode.LOOKUPSWITCH ? offset : next);
      }
      case CASES -> readCases();
      default -> u32();
    };
  }

  private int readCases() {
    int last = u32();
    if (last < 0 || last >= (code.length - next) / 3) {
      truncated = true;
      return 0;
    }
    cases = new int[last + 1];
    for (int i = 0; i <= last; i++) {
      cases[i] = offset + s24();
    }
    return last;
  }

  private int u8() {
    if (next < 0 || next >= code.length) {
      truncated = true;
      return 0;
    }
    return code[next++] & 0xff;
  }

  private int s24() {
    return u8() | u8() << 8 | (byte) u8() << 16;
  }

  private int u32() {
    int value = 0;
    for (int shift = 0; shift < 35; shift += 7) {
      int part = u8();
      value |= (part & 0x7f) << shift;
      if (part < 0x80) {
        break;
      }
    }
    return value;
  }
}
