package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Statement;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import java.util.BitSet;
import org.objectweb.asm.Opcodes;

/**
 * Arithmetic must make a signalling NaN quiet, but the JIT drops {@code x * 1}, {@code x / 1} and
 * {@code x - 0} wherever it learns the constant, and a demotion of what was just promoted. It keeps
 * {@code x + -0}, which changes nothing else. That is added where the bits of a result can be seen.
 */
final class QuietNans {
  /** The variables that are read as more than an operand of further arithmetic. */
  private final BitSet seen = new BitSet();

  private boolean rewrites;
  private boolean found;

  private QuietNans() {}

  static void add(Unit unit) {
    QuietNans pass = new QuietNans();
    pass.walk(unit.body());
    if (pass.found) {
      pass.rewrites = true;
      pass.walk(unit.body());
    }
  }

  private void walk(Body body) {
    for (BasicBlock block : body.blocks) {
      for (int i = 0; i < block.statements.size(); i++) {
        Statement statement = block.statements.get(i);
        Variable target = statement.target();
        Value value =
            visit(statement.value(), target != null && (!rewrites || seen.get(target.id)));
        if (value != statement.value()) {
          block.statements.set(i, new Statement(target, value));
        }
      }
      if (block.value != null) {
        block.value = visit(block.value, true);
      }
    }
  }

  private Value visit(Value value, boolean isSeen) {
    if (value instanceof Variable variable && isSeen) {
      seen.set(variable.id);
    }
    int opcode = value instanceof Operation operation ? operation.opcode : Opcodes.NOP;
    boolean computes =
        value instanceof Comparison
            || (opcode >= Opcodes.IADD && opcode < Opcodes.INEG)
            || (opcode >= Opcodes.I2L && opcode <= Opcodes.D2F);
    for (int i = 0; i < value.operands.length; i++) {
      value.operands[i] = visit(value.operands[i], !computes);
    }
    if (!isSeen || !mayBeDropped(opcode, value.operands)) {
      return value;
    }
    found = true;
    long negativeZero = value.kind == Kind.FLOAT ? Integer.MIN_VALUE : Long.MIN_VALUE;
    return rewrites
        ? Bits.binary(Opcodes.IADD, value, new Constant(value.kind, negativeZero))
        : value;
  }

  private static boolean mayBeDropped(int opcode, Value[] operands) {
    return switch (opcode) {
      case Opcodes.FMUL, Opcodes.DMUL ->
          !isOtherThan(operands[0], 1) && !isOtherThan(operands[1], 1);
      case Opcodes.FDIV, Opcodes.DDIV -> !isOtherThan(operands[1], 1);
      case Opcodes.FSUB, Opcodes.DSUB -> !isOtherThan(operands[1], 0);
      default -> opcode == Opcodes.D2F;
    };
  }

  /** Whether it is a constant that is neither a NaN nor this number. */
  private static boolean isOtherThan(Value value, int number) {
    return value instanceof Constant constant
        && !constant.isNaN()
        && number
            != (value.kind == Kind.FLOAT
                ? Float.intBitsToFloat((int) constant.bits)
                : Double.longBitsToDouble(constant.bits));
  }
}
