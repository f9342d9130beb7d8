package dev.cairn.ngs.compile;

import static dev.cairn.ngs.compile.Types.BODY_CLASS;
import static dev.cairn.ngs.compile.Types.CONVERSIONS_CLASS;
import static dev.cairn.ngs.compile.Types.NUMBERS_CLASS;
import static dev.cairn.ngs.compile.Types.OBJECT;
import static dev.cairn.ngs.compile.Types.REALM;
import static dev.cairn.ngs.compile.Types.REALM_CLASS;
import static dev.cairn.ngs.compile.Types.SPECIAL_CLASS;

import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Writes JVM instructions, and loads operands in the form that is wanted. Without a {@link Code} it
 * only counts, so that one translator can first find the types and then write the method.
 */
final class Emitter {
  static final int THIS = 0;

  /** Above the variables of any method's parameters. */
  private static final int FIRST_REHEARSED_VARIABLE = 16;

  /**
   * What a call in a loop counts for, as HotSpot inlines the runtime there. A function with several
   * busy loops is then split, and each loop reaches its compiled form sooner.
   */
  private static final int CALL_WEIGHT = 200;

  boolean inLoop;

  /** The instructions so far. */
  int size;

  private final @Nullable Code code;
  private final @Nullable BoxedConstants boxes;
  private int rehearsedVariables = FIRST_REHEARSED_VARIABLE;

  Emitter(@Nullable Code code, @Nullable BoxedConstants boxes) {
    this.code = code;
    this.boxes = boxes;
  }

  int newVariable(String descriptor) {
    return code == null ? rehearsedVariables++ : code.newVariable(descriptor);
  }

  /** A label, or null in a rehearsal. */
  @Nullable Label newLabel() {
    return code == null ? null : code.newLabel();
  }

  void bind(@Nullable Label label) {
    if (code != null && label != null) {
      code.bind(label);
    }
  }

  void bindHandler(@Nullable Label label, int exceptionVariable) {
    if (code != null && label != null) {
      code.bindHandler(label, exceptionVariable);
    }
  }

  void setHandler(@Nullable Label label) {
    if (code != null) {
      code.setHandler(label);
    }
  }

  void jump(@Nullable Label label) {
    size++;
    if (code != null && label != null) {
      code.jump(label);
    }
  }

  void branch(int opcode, @Nullable Label label) {
    size++;
    if (code != null && label != null) {
      code.branch(opcode, label);
    }
  }

  /** The conditional jump that is taken when this one is not. */
  static int opposite(int opcode) {
    return ((opcode + 1) ^ 1) - 1;
  }

  void op(int opcode) {
    size++;
    if (code != null) {
      code.op(opcode);
    }
  }

  void load(int variable) {
    size++;
    if (code != null) {
      code.load(variable);
    }
  }

  void store(int variable) {
    size++;
    if (code != null) {
      code.store(variable);
    }
  }

  /** Moves the top of the JVM's stack to a new variable. */
  int keep(String descriptor) {
    int variable = newVariable(descriptor);
    store(variable);
    return variable;
  }

  Operand keep(Kind kind) {
    return Operand.in(kind, keep(kind.descriptor));
  }

  void push(int value) {
    size++;
    if (code != null) {
      code.push(value);
    }
  }

  void pushDouble(double value) {
    size++;
    if (code != null) {
      code.push(value);
    }
  }

  void typeOp(int opcode, String type) {
    size++;
    if (code != null) {
      code.typeOp(opcode, type);
    }
  }

  void member(int opcode, String owner, String name, String descriptor) {
    size++;
    if (code != null) {
      code.member(opcode, owner, name, descriptor);
      if (inLoop && opcode >= Opcodes.INVOKEVIRTUAL) {
        code.weigh(CALL_WEIGHT);
      }
    }
  }

  void callStatic(String owner, String name, String descriptor) {
    member(Opcodes.INVOKESTATIC, owner, name, descriptor);
  }

  void callVirtual(String owner, String name, String descriptor) {
    member(Opcodes.INVOKEVIRTUAL, owner, name, descriptor);
  }

  void realm() {
    load(THIS);
    member(Opcodes.GETFIELD, BODY_CLASS, "realm", REALM);
  }

  void cell(int constant) {
    linked("cells", "[" + Types.CELL, constant);
  }

  void site(int index) {
    linked("sites", "[" + Types.SITE, index);
  }

  void constant(int index) {
    linked("constants", Types.OBJECTS, index);
  }

  private void linked(String table, String descriptor, int index) {
    load(THIS);
    member(Opcodes.GETFIELD, BODY_CLASS, table, descriptor);
    push(index);
    op(Opcodes.AALOAD);
  }

  void special(String name) {
    member(Opcodes.GETSTATIC, SPECIAL_CLASS, name, "L" + SPECIAL_CLASS + ";");
  }

  void charge(int units) {
    realm();
    push(units);
    callVirtual(REALM_CLASS, "charge", "(I)V");
  }

  /** Loads an operand as a kind. Towards a numeric kind, this is the dialect's conversion. */
  void load(Operand operand, Kind wanted) {
    switch (wanted) {
      case UNDEFINED, ANY -> boxed(operand);
      case BOOLEAN -> truth(operand);
      case INTEGER -> int32(operand);
      case FLOAT -> floating(operand);
      case NUMBER -> number(operand);
    }
  }

  private void asItIs(Operand operand) {
    if (!operand.isConstant()) {
      load(operand.variable);
    } else if (operand.kind == Kind.UNDEFINED) {
      special("UNDEFINED");
    } else if (operand.kind == Kind.FLOAT) {
      pushDouble(Double.longBitsToDouble(operand.bits));
    } else {
      push((int) operand.bits);
    }
  }

  void boxed(Operand operand) {
    if (operand.isConstant() && operand.kind == Kind.BOOLEAN) {
      String name = operand.bits == 0 ? "FALSE" : "TRUE";
      member(Opcodes.GETSTATIC, "java/lang/Boolean", name, "Ljava/lang/Boolean;");
      return;
    }
    boolean shareable = operand.isConstant() && operand.kind.isNumeric();
    if (shareable && code != null && boxes != null && boxes.load(code, operand)) {
      return;
    }
    asItIs(operand);
    switch (operand.kind) {
      case BOOLEAN -> callStatic("java/lang/Boolean", "valueOf", "(Z)Ljava/lang/Boolean;");
      case INTEGER -> callStatic("java/lang/Integer", "valueOf", "(I)Ljava/lang/Integer;");
      case FLOAT -> callStatic("java/lang/Double", "valueOf", "(D)Ljava/lang/Double;");
      case NUMBER -> callStatic(NUMBERS_CLASS, "box", "(J)" + OBJECT);
      case UNDEFINED, ANY -> {}
    }
  }

  /** Leaves an int that is not 0 if the operand is true. For an integer it is the integer. */
  private void truth(Operand operand) {
    switch (operand.kind) {
      case UNDEFINED -> push(0);
      case FLOAT -> push(1);
      case BOOLEAN, INTEGER -> asItIs(operand);
      case NUMBER -> {
        asItIs(operand);
        callStatic(NUMBERS_CLASS, "isTrue", "(J)Z");
      }
      case ANY -> {
        asItIs(operand);
        callStatic(CONVERSIONS_CLASS, "isTrue", "(" + OBJECT + ")Z");
      }
    }
  }

  private void int32(Operand operand) {
    if (!converted(operand, "toInt32", "(" + REALM + OBJECT + ")I")) {
      if (operand.kind == Kind.FLOAT) {
        callStatic(NUMBERS_CLASS, "toInt32", "(D)I");
      } else if (operand.kind == Kind.NUMBER) {
        callStatic(NUMBERS_CLASS, "toInt32", "(J)I");
      }
    }
  }

  private void floating(Operand operand) {
    if (!converted(operand, "toDouble", "(" + REALM + OBJECT + ")D")) {
      if (operand.kind == Kind.NUMBER) {
        callStatic(NUMBERS_CLASS, "toDouble", "(J)D");
      } else if (operand.kind != Kind.FLOAT) {
        op(Opcodes.I2D);
      }
    }
  }

  private void number(Operand operand) {
    if (!converted(operand, "toNumber", "(" + REALM + OBJECT + ")J")) {
      if (operand.kind == Kind.FLOAT) {
        callStatic(NUMBERS_CLASS, "ofFloat", "(D)J");
      } else if (operand.kind != Kind.NUMBER) {
        op(Opcodes.I2L);
      }
    }
  }

  /** Loads the operand, through the conversion if it is an object. Returns whether it was. */
  private boolean converted(Operand operand, String conversion, String descriptor) {
    if (operand.kind != Kind.ANY && operand.kind != Kind.UNDEFINED) {
      asItIs(operand);
      return false;
    }
    realm();
    asItIs(operand);
    callStatic(CONVERSIONS_CLASS, conversion, descriptor);
    return true;
  }
}
