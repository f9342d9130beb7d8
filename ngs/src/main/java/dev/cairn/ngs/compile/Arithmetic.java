package dev.cairn.ngs.compile;

import static dev.cairn.ngs.compile.Types.NUMBERS_CLASS;
import static dev.cairn.ngs.compile.Types.OBJECT;
import static dev.cairn.ngs.compile.Types.OPERATORS_CLASS;
import static dev.cairn.ngs.compile.Types.REALM;

import dev.cairn.jvm.Label;
import dev.cairn.ngs.format.Op;
import org.objectweb.asm.Opcodes;

/** Operators and comparisons, in the cheapest form that the kinds of their operands allow. */
final class Arithmetic {
  private final Emitter out;

  Arithmetic(Emitter out) {
    this.out = out;
  }

  Operand add(Operand x, Operand y) {
    if (x.kind != Kind.ANY && y.kind != Kind.ANY) {
      return numeric(x, y, Opcodes.IADD, Opcodes.DADD, "add");
    }
    // Either side may be a string.
    Kind left = x.kind.isNumeric() ? Kind.NUMBER : Kind.ANY;
    Kind right = y.kind == Kind.INTEGER ? y.kind : y.kind.isNumeric() ? Kind.NUMBER : Kind.ANY;
    out.realm();
    out.load(x, left);
    out.load(y, right);
    String parameters = REALM + left.descriptor + right.descriptor;
    out.callStatic(OPERATORS_CLASS, "add", "(" + parameters + ")" + OBJECT);
    return out.keep(Kind.ANY);
  }

  /** An operator that gives an integer for two integers, and a float if either side is one. */
  Operand numeric(Operand x, Operand y, int intOpcode, int floatOpcode, String helper) {
    Kind kind = commonKind(x, y);
    out.load(x, kind);
    out.load(y, kind);
    if (kind == Kind.NUMBER) {
      out.callStatic(NUMBERS_CLASS, helper, "(JJ)J");
    } else {
      out.op(kind == Kind.INTEGER ? intOpcode : floatOpcode);
    }
    return out.keep(kind);
  }

  private static Kind commonKind(Operand x, Operand y) {
    if (x.kind == Kind.INTEGER && y.kind == Kind.INTEGER) {
      return Kind.INTEGER;
    }
    return x.kind == Kind.FLOAT || y.kind == Kind.FLOAT ? Kind.FLOAT : Kind.NUMBER;
  }

  /** An operator that converts both sides to one kind. */
  Operand fixed(Operand x, Operand y, Kind kind, int opcode) {
    out.load(x, kind);
    out.load(y, kind);
    out.op(opcode);
    return out.keep(kind);
  }

  Operand remainder(Operand x, Operand y) {
    if (commonKind(x, y) == Kind.INTEGER && y.isConstant() && y.bits != 0) {
      return fixed(x, y, Kind.INTEGER, Opcodes.IREM);
    }
    out.load(x, Kind.NUMBER);
    out.load(y, Kind.NUMBER);
    out.callStatic(NUMBERS_CLASS, "remainder", "(JJ)J");
    return out.keep(Kind.NUMBER);
  }

  Operand negate(Operand x) {
    if (x.kind == Kind.INTEGER && x.isConstant()) {
      return Operand.constant(Kind.INTEGER, -(int) x.bits);
    }
    Kind kind = commonKind(x, x);
    out.load(x, kind);
    if (kind == Kind.NUMBER) {
      out.callStatic(NUMBERS_CLASS, "negate", "(J)J");
    } else {
      out.op(kind == Kind.INTEGER ? Opcodes.INEG : Opcodes.DNEG);
    }
    return out.keep(kind);
  }

  Operand not(Operand x) {
    out.load(x, Kind.BOOLEAN);
    return outcome(Opcodes.IFEQ);
  }

  static boolean isComparison(Op op) {
    return op.code() >= Op.CMP_EQ.code() && op.code() <= Op.CMP_SNE.code();
  }

  /** Loads what a comparison tests, and returns the jump that is taken if it holds. */
  int compare(Op op, Operand x, Operand y) {
    return switch (op) {
      case CMP_EQ -> equal(x, y, false);
      case CMP_SEQ -> equal(x, y, true);
      case CMP_NE -> Emitter.opposite(equal(x, y, false));
      case CMP_SNE -> Emitter.opposite(equal(x, y, true));
      case CMP_LT -> ordered(x, y, false);
      case CMP_LE -> ordered(x, y, true);
      case CMP_GT -> ordered(y, x, false);
      case CMP_GE -> ordered(y, x, true);
      default -> throw new IllegalArgumentException(op + " is no comparison");
    };
  }

  /** The boolean that says whether a conditional jump would be taken. */
  Operand outcome(int jumpOpcode) {
    Operand result = Operand.in(Kind.BOOLEAN, out.newVariable("I"));
    Label holds = out.newLabel();
    out.push(1);
    out.store(result.variable);
    out.branch(jumpOpcode, holds);
    out.push(0);
    out.store(result.variable);
    out.bind(holds);
    return result;
  }

  private int equal(Operand x, Operand y, boolean strictly) {
    if (x.kind.isNumeric() && y.kind.isNumeric()) {
      return compareNumbers(x, y, Opcodes.IF_ICMPEQ, Opcodes.IFEQ, "equal");
    }
    out.realm();
    if (!strictly && (x.kind == Kind.INTEGER || y.kind == Kind.INTEGER)) {
      out.boxed(x.kind == Kind.INTEGER ? y : x);
      out.load(x.kind == Kind.INTEGER ? x : y, Kind.INTEGER);
      out.callStatic(OPERATORS_CLASS, "equal", "(" + REALM + OBJECT + "I)Z");
      return Opcodes.IFNE;
    }
    return compareObjects(x, y, strictly ? "strictlyEqual" : "equal");
  }

  private int ordered(Operand x, Operand y, boolean orEqual) {
    String helper = orEqual ? "lessOrEqual" : "less";
    if (x.kind == Kind.ANY && y.kind == Kind.ANY) {
      out.realm();
      return compareObjects(x, y, helper);
    }
    return orEqual
        ? compareNumbers(x, y, Opcodes.IF_ICMPLE, Opcodes.IFLE, helper)
        : compareNumbers(x, y, Opcodes.IF_ICMPLT, Opcodes.IFLT, helper);
  }

  private int compareObjects(Operand x, Operand y, String helper) {
    out.boxed(x);
    out.boxed(y);
    out.callStatic(OPERATORS_CLASS, helper, "(" + REALM + OBJECT + OBJECT + ")Z");
    return Opcodes.IFNE;
  }

  private int compareNumbers(Operand x, Operand y, int intJump, int floatJump, String helper) {
    Kind kind = commonKind(x, y);
    out.load(x, kind);
    out.load(y, kind);
    if (kind == Kind.INTEGER) {
      return intJump;
    } else if (kind == Kind.FLOAT) {
      // NaN gives 1, which fails "equal", "less" and "less or equal" alike.
      out.op(Opcodes.DCMPG);
      return floatJump;
    }
    out.callStatic(NUMBERS_CLASS, helper, "(JJ)Z");
    return Opcodes.IFNE;
  }
}
