package dev.cairn.avm2.compile;

import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.runtime.Instructions;
import dev.cairn.avm2.runtime.Mixed;
import dev.cairn.avm2.runtime.Operators;
import dev.cairn.avm2.runtime.Rope;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.verify.Typing;
import dev.cairn.avm2.verify.Value;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The operators on numbers. Whole operands stay in integer registers while the result is exact. */
final class Arithmetic {
  /** A double holds every whole number of this many bits. */
  private static final int EXACT_BITS = 53;

  private final Emitter out;
  private final Code code;

  Arithmetic(Emitter out) {
    this.out = out;
    this.code = out.code;
  }

  /** If {@code truncates}, the result is about to be converted to an int or a uint. */
  Term onNumbers(Opcode opcode, List<Term> operands, boolean truncates) {
    if (opcode == Opcode.ADD
        && !(operands.get(0).form().isPrimitive() && operands.get(1).form().isPrimitive())) {
      return add(operands.get(0), operands.get(1));
    }
    List<Term> in = out.pairs.asNumbers(operands);
    Term left = in.get(0);
    switch (opcode) {
      case INCREMENT -> {
        return numeric(Opcode.ADD, left, Term.constant(1), truncates);
      }
      case DECREMENT -> {
        return numeric(Opcode.SUBTRACT, left, Term.constant(1), truncates);
      }
      case NEGATE -> {
        if (left.isConstant() && left.form().isNumeric()) {
          return Term.constant(-Values.toNumber(left.constant()));
        }
        out.load(left, Form.NUMBER);
        code.op(Opcodes.DNEG);
        return out.result(Form.NUMBER);
      }
      default -> {
        return numeric(opcode, left, in.get(1), truncates);
      }
    }
  }

  /** The test is made here, where HotSpot counts its outcomes for this one addition. */
  private Term add(Term first, Term second) {
    if (!first.mayBeNumber() || !second.mayBeNumber()) {
      return addOthers(first, second);
    }
    Term left = out.pairs.unboxed(first);
    Term right = out.pairs.unboxed(second);
    Term sum = out.open(Form.MIXED);
    Label others = code.newLabel();
    Label done = code.newLabel();
    out.pairs.unlessNumber(left, others);
    out.pairs.unlessNumber(right, others);
    out.pairs.loadNumber(left);
    out.pairs.loadNumber(right);
    code.op(Opcodes.DADD);
    code.store(out.variables.numberOf(sum.variable()));
    out.pairs.loadNumberTag();
    code.store(sum.variable());
    code.jump(done);
    code.bind(others);
    out.pairs.loadPair(left);
    out.pairs.loadPair(right);
    out.constant(out.avm);
    out.call(Mixed.class, "add");
    out.receive(sum);
    code.bind(done);
    return sum;
  }

  private Term addOthers(Term left, Term right) {

    out.loadLazy(left);
    if (Typing.isString(left.value())) {
      loadText(right);
      out.constant(out.avm);
      return out.result(Rope.class, "concat");
    }

    out.loadLazy(right);
    out.constant(out.avm);
    return out.result(Operators.class, "addLazily").as(Value.OPEN);
  }

  private void loadText(Term term) {
    if (term.form() == Form.INT) {
      out.load(term, Form.INT);
      code.member(Opcodes.INVOKESTATIC, "java/lang/Integer", "toString", "(I)Ljava/lang/String;");
    } else {
      out.load(term);
      out.call(Values.class, "toString");
    }
  }

  Term numeric(Opcode opcode, Term left, Term right, boolean truncates) {
    if (left.form().isWhole() && right.form().isWhole()) {
      Term exact = whole(opcode, left, right, truncates);
      if (exact != null) {
        return exact;
      }
    }
    out.load(left, Form.NUMBER);
    out.load(right, Form.NUMBER);
    switch (opcode) {
      case ADD -> code.op(Opcodes.DADD);
      case SUBTRACT -> code.op(Opcodes.DSUB);
      case MULTIPLY -> code.op(Opcodes.DMUL);
      case DIVIDE -> code.op(Opcodes.DDIV);
      default -> out.call(Operators.class, "modulo");
    }
    return out.result(Form.NUMBER);
  }

  /** Answers null if the result may be inexact, or negative zero. */
  private @Nullable Term whole(Opcode opcode, Term left, Term right, boolean truncates) {
    if (opcode == Opcode.MODULO) {
      return wholeModulo(left, right, truncates);
    }
    if (opcode == Opcode.DIVIDE) {
      boolean isIntDivision = truncates && left.form() == Form.INT && right.isPositiveInt();
      return isIntDivision ? integer(Opcodes.IDIV, left, right) : null;
    }
    boolean isProduct = opcode == Opcode.MULTIPLY;
    int bits = isProduct ? left.bits() + right.bits() : Math.max(left.bits(), right.bits()) + 1;
    if (bits > EXACT_BITS) {
      return null;
    }
    int intOpcode = isProduct ? Opcodes.IMUL : opcode == Opcode.ADD ? Opcodes.IADD : Opcodes.ISUB;
    if (truncates) {
      return integer(intOpcode, left, right);
    }
    if (isProduct && !left.isPositiveInt() && !right.isPositiveInt()) {
      return null;
    }
    out.load(left, Form.WHOLE);
    out.load(right, Form.WHOLE);
    code.op(Type.LONG_TYPE.getOpcode(intOpcode));
    return out.result(Form.WHOLE).withBits(bits);
  }

  private Term wholeModulo(Term left, Term right, boolean truncates) {
    if (truncates && left.form() == Form.INT && right.form() == Form.INT) {
      out.load(left, Form.INT);
      out.load(right, Form.INT);
      out.call(Instructions.class, "intModulo");
      return out.result(Form.INT);
    }
    out.load(left, Form.WHOLE);
    out.load(right, Form.WHOLE);
    if (right.isPositiveInt() && (truncates || left.form() == Form.UINT)) {
      code.op(Opcodes.LREM);
      code.op(Opcodes.L2I);
      return out.result(Form.INT).withBits(right.bits());
    }
    out.call(Instructions.class, "wholeModulo");
    return out.result(Form.NUMBER);
  }

  Term onInts(Opcode opcode, List<Term> operands) {
    List<Term> in = out.pairs.asNumbers(operands);
    Term left = in.get(0);
    Term right = in.get(in.size() - 1);
    return switch (opcode) {
      case ADD_I -> integer(Opcodes.IADD, left, right);
      case SUBTRACT_I -> integer(Opcodes.ISUB, left, right);
      case MULTIPLY_I -> integer(Opcodes.IMUL, left, right);
      case INCREMENT_I -> integer(Opcodes.IADD, left, Term.constant(1));
      case DECREMENT_I -> integer(Opcodes.ISUB, left, Term.constant(1));
      case NEGATE_I -> integer(Opcodes.ISUB, Term.constant(0), left);
      case BITNOT -> integer(Opcodes.IXOR, left, Term.constant(-1));
      case BITOR -> integer(Opcodes.IOR, left, right);
      case BITXOR -> integer(Opcodes.IXOR, left, right);
      case LSHIFT -> integer(Opcodes.ISHL, left, right);
      case RSHIFT -> integer(Opcodes.ISHR, left, right);
      case BITAND -> {
        Term masked = integer(Opcodes.IAND, left, right);
        yield right.isPositiveInt() ? masked.withBits(right.bits()) : masked;
      }
      case URSHIFT -> {
        // A shift by a known distance leaves the sign bit clear, so the result is an int too.
        int distance = right.constant() instanceof Integer known ? known % Integer.SIZE : 0;
        Term shifted = integer(Opcodes.IUSHR, left, right);
        yield distance > 0
            ? shifted.withBits(Integer.SIZE - distance)
            : Term.of(Value.ANY, Form.UINT, shifted.variable());
      }
      default -> {
        int width = opcode == Opcode.SXI1 ? 1 : opcode == Opcode.SXI8 ? Byte.SIZE : Short.SIZE;
        Term distance = Term.constant(Integer.SIZE - width);
        yield integer(Opcodes.ISHR, integer(Opcodes.ISHL, left, distance), distance);
      }
    };
  }

  Term integer(int jvmOpcode, Term left, Term right) {
    out.load(left, Form.INT);
    out.load(right, Form.INT);
    code.op(jvmOpcode);
    return out.result(Form.INT);
  }
}
