package dev.cairn.avm2.compile;

import dev.cairn.avm2.runtime.Instructions;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.jvm.Code;
import org.objectweb.asm.Opcodes;

/** Changes the form of what is on the JVM's stack. */
final class Conversions {

  private final Emitter out;
  private final Code code;

  Conversions(Emitter out) {
    this.out = out;
    this.code = out.code;
  }

  /** Converts what is on the JVM's stack. */
  void convert(Form from, Form to) {
    if (from == to) {
      return;
    }
    switch (to) {
      case INT, UINT -> toInt(from);
      case WHOLE -> toWhole(from);
      case NUMBER -> toNumber(from);
      case BOOLEAN -> {
        if (from == Form.REFERENCE) {
          out.call(Values.class, "toBoolean");
        } else {
          toNumber(from);
          code.member(Helpers.ofNumber(Values.class, "toBoolean"));
        }
      }
      case REFERENCE, MIXED, ARRAY -> box(from);
    }
  }

  private void toInt(Form from) {
    switch (from) {
      case WHOLE -> code.op(Opcodes.L2I);
      case NUMBER -> code.member(Helpers.ofNumber(Values.class, "toInt"));
      case REFERENCE -> out.call(Values.class, "toInt");
      default -> {}
    }
  }

  private void toWhole(Form from) {
    code.op(Opcodes.I2L);
    if (from == Form.UINT) {
      code.push(0xffff_ffffL);
      code.op(Opcodes.LAND);
    }
  }

  private void toNumber(Form from) {
    switch (from) {
      case INT, BOOLEAN -> code.op(Opcodes.I2D);
      case UINT -> out.call(Values.class, "unsigned");
      case WHOLE -> code.op(Opcodes.L2D);
      case REFERENCE -> out.call(Values.class, "toNumber");
      default -> {}
    }
  }

  private void box(Form from) {
    switch (from) {
      case INT -> boxAs("java/lang/Integer", "I");
      case BOOLEAN -> boxAs("java/lang/Boolean", "Z");
      case UINT -> out.call(Values.class, "uint");
      case WHOLE -> out.call(Instructions.class, "boxWhole");
      case NUMBER -> code.member(Helpers.ofNumber(Values.class, "number"));
      default -> {}
    }
  }

  private void boxAs(String box, String primitive) {
    code.member(Opcodes.INVOKESTATIC, box, "valueOf", "(" + primitive + ")L" + box + ";");
  }
}
