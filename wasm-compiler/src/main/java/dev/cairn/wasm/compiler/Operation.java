package dev.cairn.wasm.compiler;

import dev.cairn.jvm.Code;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Operands in order, then one JVM instruction, field access or call. */
final class Operation extends Value {
  /** The JVM instruction, or NOP if there is a {@link #helper}. */
  final int opcode;

  final @Nullable Helper helper;
  final Value[] operands;

  /** The class that an instruction such as CHECKCAST names. */
  private @Nullable String type;

  private int line;

  Operation(Kind kind, int opcode, @Nullable Helper helper, Value... operands) {
    super(kind);
    this.opcode = opcode;
    this.helper = helper;
    this.operands = operands;
    this.size = helper == null ? 1 : 3;
    for (Value operand : operands) {
      include(operand);
    }
  }

  static Operation of(Kind kind, int opcode, Value... operands) {
    return new Operation(kind, opcode, null, operands);
  }

  static Operation cast(String type, Value operand) {
    return onType(Opcodes.CHECKCAST, type, operand);
  }

  static Operation onType(int opcode, String type, Value operand) {
    Operation result = of(opcode == Opcodes.CHECKCAST ? Kind.REF : Kind.INT, opcode, operand);
    result.type = Helper.expand(type);
    result.size += 2;
    return result;
  }

  /** Says what it does beyond computing a result, and which line a stack trace shows for it. */
  Operation with(int moreEffects, int atLine) {
    effects |= moreEffects;
    line = atLine;
    return this;
  }

  Operation reading() {
    effects |= READS;
    return this;
  }

  @Override
  void emit(Code code) {
    for (Value operand : operands) {
      operand.emit(code);
    }
    if (line != 0) {
      code.line(line);
    }
    if (helper != null) {
      code.member(helper.member);
      code.weigh(helper.weight);
    } else if (type != null) {
      code.typeOp(opcode, type);
    } else {
      code.op(opcode);
    }
  }
}
