package dev.cairn.jvm;

import dev.cairn.core.internal.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** The straight-line instructions of one method, and its variables. */
final class Instructions {
  // Opcodes past the JVM's own. The others stand for themselves.
  static final int LOAD = 256;
  static final int STORE = 257;
  static final int LINE = 258;
  static final int INT = 259;
  static final int CONSTANT = 260;
  static final int MEMBER = 261;

  /** Pairs of opcode and operand. Positions in this array identify instructions. */
  int[] words = new int[128];

  int length;

  /** The descriptor of each variable. */
  final List<String> types = new ArrayList<>();

  /** ILOAD, LLOAD, FLOAD, DLOAD or ALOAD, for each variable. */
  final IntList loadOpcodes = new IntList();

  private final List<Object> operands = new ArrayList<>();

  int addVariable(String descriptor) {
    int load =
        switch (descriptor.charAt(0)) {
          case 'J' -> Opcodes.LLOAD;
          case 'F' -> Opcodes.FLOAD;
          case 'D' -> Opcodes.DLOAD;
          case 'L', '[' -> Opcodes.ALOAD;
          default -> Opcodes.ILOAD;
        };
    types.add(load == Opcodes.ILOAD ? "I" : descriptor);
    loadOpcodes.add(load);
    return types.size() - 1;
  }

  int slots(int variable) {
    int load = loadOpcodes.get(variable);
    return load == Opcodes.LLOAD || load == Opcodes.DLOAD ? 2 : 1;
  }

  void add(int opcode, int operand) {
    if (length == words.length) {
      words = Arrays.copyOf(words, 2 * length);
    }
    words[length++] = opcode;
    words[length++] = operand;
  }

  /** Keeps an operand that is not a number, and returns the number that stands for it. */
  int keep(Object operand) {
    operands.add(operand);
    return operands.size() - 1;
  }

  /** Writes an instruction that names neither a variable nor a line. */
  void emit(int opcode, int operand, Bytecode out) {
    switch (opcode) {
      case INT -> out.push(operand);
      case MEMBER -> out.member((Member) operands.get(operand));
      case CONSTANT -> out.constant(operands.get(operand));
      case Opcodes.NEWARRAY -> out.opWithByte(opcode, operand);
      case Opcodes.NEW, Opcodes.ANEWARRAY, Opcodes.CHECKCAST, Opcodes.INSTANCEOF ->
          out.onType(opcode, (String) operands.get(operand));
      default -> out.op(opcode);
    }
  }

  /** An upper bound on the constant pool entries that a block's instructions need. */
  int poolEntries(Label block) {
    int entries = 2;
    for (int at = block.start; at < block.end; at += 2) {
      if (words[at] != LINE && words[at] >= Opcodes.NEW) {
        entries += words[at] == INT ? 1 : 6;
      }
    }
    return entries;
  }
}
