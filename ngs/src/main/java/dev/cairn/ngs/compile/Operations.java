package dev.cairn.ngs.compile;

import static dev.cairn.ngs.compile.Types.CELL;
import static dev.cairn.ngs.compile.Types.ELEMENTS_CLASS;
import static dev.cairn.ngs.compile.Types.OBJECT;
import static dev.cairn.ngs.compile.Types.REALM;
import static dev.cairn.ngs.compile.Types.SITE_CLASS;

import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.Op;
import dev.cairn.ngs.runtime.Numbers;
import org.objectweb.asm.Opcodes;

/** Translates the instructions that only take values from the stack and leave values there. */
final class Operations {
  private final Emitter out;
  private final FunctionCode code;
  private final OperandStack stack;
  private final Arithmetic arithmetic;

  Operations(Emitter out, FunctionCode code, OperandStack stack) {
    this.out = out;
    this.code = code;
    this.stack = stack;
    this.arithmetic = new Arithmetic(out);
  }

  void translate(int pc) {
    Op op = code.op(pc);
    switch (op) {
      case NOP -> {}
      // An argument that was not passed reads as undefined anyway.
      case POP, MIN_ARGS -> stack.pop();
      case STORE_GLOBAL -> storeGlobal(code.operand(pc), stack.pop());
      case STORE_PROPERTY -> storeProperty(pc);
      case STORE_ARRAY -> storeElement();
      case NTH -> nth();
      default -> stack.push(result(op, pc));
    }
  }

  private Operand result(Op op, int pc) {
    return switch (op.pops(0)) {
      case 0 -> load(op, code.operand(pc));
      case 1 -> unary(op, pc, stack.pop());
      default -> {
        Operand y = stack.pop();
        yield binary(op, stack.pop(), y);
      }
    };
  }

  private Operand load(Op op, int operand) {
    return switch (op) {
      case CONST -> constant(operand);
      case CONST_TRUE -> Operand.constant(Kind.BOOLEAN, 1);
      case CONST_FALSE -> Operand.constant(Kind.BOOLEAN, 0);
      case CONST_UNDEFINED -> Operand.UNDEFINED;
      case CONST_I0, CONST_I1, CONST_I2, CONST_I3 -> integer(op.code() - Op.CONST_I0.code());
      case CONST_I -> integer(operand);
      case CONST_NULL -> {
        out.special("NULL");
        yield out.keep(Kind.ANY);
      }
      case LOAD_GLOBAL -> {
        out.realm();
        out.cell(operand);
        out.callVirtual(Types.REALM_CLASS, "load", "(" + CELL + ")" + OBJECT);
        yield out.keep(Kind.ANY);
      }
      default -> throw notAnOperation(op);
    };
  }

  private static Operand integer(long value) {
    return Operand.constant(Kind.INTEGER, value);
  }

  private Operand constant(int index) {
    Constant constant = code.file.constants().get(index);
    return switch (constant.kind()) {
      case INTEGER -> integer(constant.bits());
      case BOOLEAN -> Operand.constant(Kind.BOOLEAN, constant.bits() == 0 ? 0 : 1);
      case FLOAT -> floating(Numbers.fromBits(constant.bits()));
      case NAN -> floating(Double.NaN);
      case NULL, STRING, SYMBOL, REGEXP -> {
        out.constant(index);
        yield out.keep(Kind.ANY);
      }
    };
  }

  private static Operand floating(double value) {
    return Operand.constant(Kind.FLOAT, Double.doubleToRawLongBits(value));
  }

  private Operand unary(Op op, int pc, Operand x) {
    return switch (op) {
      case NEG -> arithmetic.negate(x);
      case NOT -> arithmetic.not(x);
      case ADD_1_I, ADD_2_I ->
          arithmetic.numeric(
              x, integer(op == Op.ADD_1_I ? 1 : 2), Opcodes.IADD, Opcodes.DADD, "add");
      case LOAD_PROPERTY -> onSite(pc, code.symbol(pc).equals("length") ? "length" : "get", x);
      case DELETE_PROPERTY -> onSite(pc, "delete", x);
      case TYPEOF -> {
        out.boxed(x);
        out.callStatic(Types.CONVERSIONS_CLASS, "typeOf", "(" + OBJECT + ")" + OBJECT);
        yield out.keep(Kind.ANY);
      }
      default -> throw notAnOperation(op);
    };
  }

  private Operand binary(Op op, Operand x, Operand y) {
    return switch (op) {
      case ADD -> arithmetic.add(x, y);
      case SUB -> arithmetic.numeric(x, y, Opcodes.ISUB, Opcodes.DSUB, "subtract");
      case MUL -> arithmetic.numeric(x, y, Opcodes.IMUL, Opcodes.DMUL, "multiply");
      case DIV -> arithmetic.fixed(x, y, Kind.FLOAT, Opcodes.DDIV);
      case MOD -> arithmetic.remainder(x, y);
      case AND -> arithmetic.fixed(x, y, Kind.INTEGER, Opcodes.IAND);
      case OR -> arithmetic.fixed(x, y, Kind.INTEGER, Opcodes.IOR);
      case XOR -> arithmetic.fixed(x, y, Kind.INTEGER, Opcodes.IXOR);
      case SHIFT_LEFT -> arithmetic.fixed(x, y, Kind.INTEGER, Opcodes.ISHL);
      case SHIFT_RIGHT -> arithmetic.fixed(x, y, Kind.INTEGER, Opcodes.ISHR);
      case SHIFT_RRIGHT -> arithmetic.fixed(x, y, Kind.INTEGER, Opcodes.IUSHR);
      case LOAD_ARRAY -> element("load", x, y, keyKind(y));
      case DELETE_ARRAY -> element("delete", x, y, Kind.ANY);
      default -> arithmetic.outcome(arithmetic.compare(op, x, y));
    };
  }

  private static IllegalArgumentException notAnOperation(Op op) {
    return new IllegalArgumentException(op + " is for the translator");
  }

  private Operand onSite(int pc, String method, Operand receiver) {
    out.site(code.site(pc));
    out.boxed(receiver);
    out.callVirtual(SITE_CLASS, method, "(" + OBJECT + ")" + OBJECT);
    return out.keep(Kind.ANY);
  }

  private void storeGlobal(int symbol, Operand value) {
    out.cell(symbol);
    out.boxed(value);
    out.member(Opcodes.PUTFIELD, Types.CELL_CLASS, "value", OBJECT);
  }

  private void storeProperty(int pc) {
    Operand receiver = stack.pop();
    Operand value = stack.pop();
    out.site(code.site(pc));
    out.boxed(value);
    out.boxed(receiver);
    out.callVirtual(SITE_CLASS, "set", "(" + OBJECT + OBJECT + ")V");
  }

  /** A key keeps its type, since a float is no index. */
  private static Kind keyKind(Operand key) {
    return key.kind == Kind.INTEGER || key.kind == Kind.NUMBER ? key.kind : Kind.ANY;
  }

  private Operand element(String helper, Operand receiver, Operand key, Kind kind) {
    out.realm();
    out.boxed(receiver);
    out.load(key, kind);
    out.callStatic(ELEMENTS_CLASS, helper, "(" + REALM + OBJECT + kind.descriptor + ")" + OBJECT);
    return out.keep(Kind.ANY);
  }

  private void storeElement() {
    Operand key = stack.pop();
    Operand receiver = stack.pop();
    Operand value = stack.pop();
    Kind kind = keyKind(key);
    out.realm();
    out.boxed(value);
    out.boxed(receiver);
    out.load(key, kind);
    out.callStatic(ELEMENTS_CLASS, "store", "(" + REALM + OBJECT + OBJECT + kind.descriptor + ")V");
  }

  private void nth() {
    Operand index = stack.pop();
    Operand found = element("nth", stack.pop(), index, Kind.INTEGER);
    out.boxed(found);
    out.callStatic(ELEMENTS_CLASS, "item", "(" + OBJECT + ")" + OBJECT);
    stack.push(out.keep(Kind.ANY));
    out.boxed(found);
    out.callStatic(ELEMENTS_CLASS, "isFound", "(" + OBJECT + ")Z");
    stack.push(out.keep(Kind.BOOLEAN));
  }
}
