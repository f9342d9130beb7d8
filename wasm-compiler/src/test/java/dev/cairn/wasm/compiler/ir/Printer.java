package dev.cairn.wasm.compiler.ir;

import java.util.Locale;
import org.objectweb.asm.Opcodes;

/** The text form of a body, for people to read. */
public final class Printer {
  private static final String[] RELATIONS = {"==", "!=", "<", ">=", ">", "<="};
  private static final String[] ARITHMETIC = {"+", "-", "*", "/", "%"};
  private static final String[] BITWISE = {"<<", ">>", ">>>", "&", "|", "^"};
  private static final String CONVERSIONS =
      "i2l i2f i2d l2i l2f l2d f2i f2l f2d d2i d2l d2f i2b i2c i2s";

  private final StringBuilder out = new StringBuilder();

  private Printer() {}

  public static String print(Body body) {
    Printer printer = new Printer();
    printer.out.append(body.name).append(body.descriptor.replace(Helper.RUNTIME, "")).append('\n');
    for (BasicBlock block : body.blocks) {
      printer.block(block);
    }
    return printer.out.toString();
  }

  private void block(BasicBlock block) {
    out.append('b').append(block.index);
    if (block.caught != null) {
      value(" catches ", block.caught);
    }
    out.append(block.handler == null ? "" : " handled by b" + block.handler.index).append(":\n");
    for (Statement statement : block.statements) {
      Variable target = statement.target();
      if (target != null) {
        value("  ", target);
      }
      value(target == null ? "  " : " = ", statement.value());
      out.append('\n');
    }
    out.append("  ").append(block.exit.name().toLowerCase(Locale.ROOT));
    if (block.value != null) {
      value(" ", block.value);
    }
    for (BasicBlock target : block.targets) {
      out.append(" b").append(target.index);
    }
    out.append('\n');
  }

  private void value(String before, Value value) {
    out.append(before);
    if (value instanceof Variable variable) {
      out.append("ilfda".charAt(variable.kind.ordinal())).append(variable.id);
    } else if (value instanceof Constant constant) {
      out.append(constant(constant));
    } else if (value instanceof Comparison test) {
      out.append(test.negated ? "!" : "");
      infix(RELATIONS[test.relation], test);
    } else if (value instanceof Access access) {
      access(access);
    } else {
      operation((Operation) value);
    }
  }

  private static String constant(Constant constant) {
    return switch (constant.kind) {
      case INT -> Long.toString(constant.bits);
      case LONG -> constant.bits + "L";
      case FLOAT -> Float.intBitsToFloat((int) constant.bits) + "f";
      case DOUBLE -> Double.longBitsToDouble(constant.bits) + "d";
      default -> "null";
    };
  }

  private void access(Access access) {
    out.append(access.mode.name().toLowerCase(Locale.ROOT)).append(8 * access.bytes);
    out.append(access.memory == 0 ? "" : "@" + access.memory);
    value("[", access.base());
    out.append(access.offset == 0 ? "" : ", " + Long.toUnsignedString(access.offset));
    out.append(access.extent == 0 ? "" : ", check " + Long.toUnsignedString(access.extent));
    out.append(access.inPlace ? ", in place]" : "]");
    if (access.mode == Access.Mode.STORE) {
      value(" = ", access.operands[1]);
    }
  }

  private void operation(Operation operation) {
    int opcode = operation.opcode;
    if (opcode >= Opcodes.IADD && opcode < Opcodes.INEG) {
      infix(ARITHMETIC[(opcode - Opcodes.IADD) / 4], operation);
    } else if (opcode >= Opcodes.ISHL && opcode <= Opcodes.LXOR) {
      infix(BITWISE[(opcode - Opcodes.ISHL) / 2], operation);
    } else {
      out.append(name(operation)).append('(');
      for (int i = 0; i < operation.operands.length; i++) {
        value(i == 0 ? "" : ", ", operation.operands[i]);
      }
      out.append(')');
    }
  }

  private static String name(Operation operation) {
    int opcode = operation.opcode;
    Helper helper = operation.helper;
    if (helper != null) {
      int simple = Math.max(helper.owner.lastIndexOf('/'), helper.owner.indexOf('~')) + 1;
      return helper.owner.substring(simple) + "." + helper.name;
    }
    if (opcode >= Opcodes.I2L && opcode <= Opcodes.I2S) {
      return CONVERSIONS.substring(4 * (opcode - Opcodes.I2L), 4 * (opcode - Opcodes.I2L) + 3);
    }
    if (operation.type != null) {
      String type = operation.type.substring(operation.type.lastIndexOf('/') + 1);
      return (opcode == Opcodes.CHECKCAST ? "as" : "is") + type;
    }
    return opcode >= Opcodes.INEG ? "neg" : opcode >= Opcodes.IASTORE ? "setElement" : "element";
  }

  private void infix(String sign, Value value) {
    value("(", value.operands[0]);
    value(" " + sign + " ", value.operands[1]);
    out.append(')');
  }
}
