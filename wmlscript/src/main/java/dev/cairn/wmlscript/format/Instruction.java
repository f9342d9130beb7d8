package dev.cairn.wmlscript.format;

import dev.cairn.core.internal.ByteWriter;
import org.jspecify.annotations.Nullable;

/** An instruction at an offset in its function. Operands that it lacks are zero. */
public record Instruction(int offset, Opcode opcode, int first, int second, int third) {
  /**
   * The instruction at an offset, or null if the opcode is undefined or the code ends within it.
   */
  public static @Nullable Instruction decode(byte[] code, int offset) {
    Opcode opcode = Opcode.ofByte(code[offset] & 0xff);
    if (opcode == null || opcode.size() > code.length - offset) {
      return null;
    }
    int[] operands = {(code[offset] & 0xff) - opcode.code(), 0, 0};
    int next = offset + 1;
    for (int i = 0; i < opcode.operandCount(); i++) {
      for (int bits = opcode.width(i); bits >= 8; bits -= 8) {
        operands[i] = (operands[i] << 8) | (code[next++] & 0xff);
      }
    }
    return new Instruction(offset, opcode, operands[0], operands[1], operands[2]);
  }

  public void encode(ByteWriter out) {
    out.u8(opcode.code() + (opcode.inlineBits() > 0 ? first : 0));
    for (int i = 0; i < opcode.operandCount(); i++) {
      for (int bits = opcode.width(i); bits >= 8; bits -= 8) {
        out.u8(operand(i) >> (bits - 8));
      }
    }
  }

  public int operand(int index) {
    return index == 0 ? first : index == 1 ? second : third;
  }

  public Opcode.Kind kind() {
    return opcode.kind();
  }

  /** The offset of the instruction that follows. */
  public int next() {
    return offset + opcode.size();
  }

  /** The offset at which a jump lands. */
  public int target() {
    return opcode.jumpsBackward() ? offset - first : next() + first;
  }
}
