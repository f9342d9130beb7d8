package dev.cairn.ngs.compile;

import dev.cairn.jvm.ClassBuilder;
import dev.cairn.jvm.Code;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Boxes a function's numeric constants once, in static fields of its class. */
final class BoxedConstants {
  /** Past this many, a function is most likely a table that is built once. */
  private static final int MAX_FIELDS = 64;

  private final String className;
  private final List<Operand> constants = new ArrayList<>();

  BoxedConstants(String className) {
    this.className = className;
  }

  /** Loads a constant's box, and returns whether there was room for it. */
  boolean load(Code code, Operand constant) {
    int index = 0;
    while (index < constants.size() && !constants.get(index).isSameConstant(constant)) {
      index++;
    }
    if (index == MAX_FIELDS) {
      return false;
    } else if (index == constants.size()) {
      constants.add(constant);
    }
    code.member(Opcodes.GETSTATIC, className, "c" + index, Types.OBJECT);
    return true;
  }

  void declare(ClassBuilder builder) {
    if (constants.isEmpty()) {
      return;
    }
    Code initializer = builder.method(Opcodes.ACC_STATIC, "<clinit>", "()V");
    Emitter out = new Emitter(initializer, null);
    for (int i = 0; i < constants.size(); i++) {
      builder.field(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "c" + i, Types.OBJECT);
      out.boxed(constants.get(i));
      out.member(Opcodes.PUTSTATIC, className, "c" + i, Types.OBJECT);
    }
    initializer.returnValue();
  }
}
