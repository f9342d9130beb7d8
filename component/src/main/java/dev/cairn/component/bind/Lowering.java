package dev.cairn.component.bind;

import dev.cairn.component.runtime.Abi;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Writes the methods that make a guest's values of Java objects. */
final class Lowering extends Marshal {
  Lowering(GeneratedClass owner) {
    super(owner, true);
  }

  @Override
  void body(Asm code, DataType wit, Type java) {
    Class<?> raw = JavaShape.raw(java);
    switch (wit.kind()) {
      case STRING -> {
        require(java == String.class, wit, java);
        whole(code, "writeString", String.class);
      }
      case LIST -> list(code, wit, java);
      case RECORD, TUPLE -> {
        RecordComponent[] components = JavaShape.components(wit, java);
        for (int i = 0; i < components.length; i++) {
          field(code, wit, i);
          code.load(raw, VALUE);
          code.call(components[i].getAccessor());
          call(code, wit.member(i), components[i].getGenericType());
        }
      }
      case FLAGS, ENUM -> {
        here(code);
        code.push(wit.layout().size());
        code.load(raw, VALUE);
        if (wit.kind() == DataKind.ENUM) {
          JavaShape.constants(wit, java);
          code.call(Enum.class, "ordinal");
        } else {
          code.constant(
              JavaShape.constants(wit, JavaShape.argument(wit, java, Set.class, 0)), Enum[].class);
          code.call(Helpers.class, "bits");
        }
        code.call(Abi.class, "writeInt");
      }
      case OPTION -> option(code, wit, java);
      case VARIANT, RESULT -> variant(code, wit, java);
      case OWN, BORROW -> {
        require(!raw.isPrimitive(), wit, java);
        here(code);
        code.load(raw, VALUE);
        code.constant(wit, DataType.class);
        code.call(Abi.class, "writeHandle");
      }
      default -> number(code, wit.kind(), scalar(wit, java), raw);
    }
  }

  private static void whole(Asm code, String method, Class<?> value) {
    here(code);
    code.load(Object.class, VALUE);
    code.call(Abi.class, method, long[].class, long.class, value);
  }

  private static void number(Asm code, DataKind kind, Class<?> primitive, Class<?> given) {
    here(code);
    if (kind.width() < 8) {
      code.push(kind.width());
    }
    code.load(given, VALUE);
    if (given != primitive) {
      code.call(given, primitive.getName() + "Value");
    }
    switch (kind) {
      case U8, U16, CHAR -> {
        code.push(kind.width());
        code.call(Abi.class, "checkRange");
      }
      case F32 -> code.call(Float.class, "floatToRawIntBits");
      case F64 -> code.call(Double.class, "doubleToRawLongBits");
      default -> {}
    }
    code.call(Abi.class, kind.width() < 8 ? "writeInt" : "writeLong");
  }

  private void list(Asm code, DataType wit, Type java) {
    if (wit.isBytes() && java == byte[].class) {
      whole(code, "writeBytes", byte[].class);
      return;
    }
    DataType element = wit.member(0);
    Type elementType = elementType(wit, java);
    Class<?> slot = JavaShape.raw(elementType);
    code.load(Object.class, VALUE);
    if (!slot.isPrimitive()) {
      code.call(Helpers.class, "items");
    }
    int array = code.keep(Object.class);
    here(code);
    code.load(Object.class, array);
    code.op(Opcodes.ARRAYLENGTH);
    code.push(element.layout().size());
    code.push(element.layout().alignment());
    code.call(Abi.class, "newList");
    int address = code.keep(long.class);
    code.forEach(
        array,
        index -> {
          element(code, element, address, index);
          code.load(Object.class, array);
          code.load(int.class, index);
          code.op(Asm.type(slot).getOpcode(Opcodes.IALOAD));
          lowerErased(code, element, elementType);
        });
  }

  /** Lowers a value that a generic class has given as an {@code Object}. */
  private void lowerErased(Asm code, DataType wit, Type java) {
    if (!JavaShape.raw(java).isPrimitive()) {
      code.cast(JavaShape.raw(java));
    }
    call(code, wit, java);
  }

  private static void writeCase(Asm code, DataType wit, int index) {
    here(code);
    code.push(wit.layout().tagWidth());
    code.push(wit.layout().flatCount());
    code.push(index);
    code.call(Abi.class, "writeCase");
  }

  private void option(Asm code, DataType wit, Type java) {
    Class<?> raw = JavaShape.raw(java);
    Type value = JavaShape.optionValue(wit, java);
    code.load(raw, VALUE);
    code.call(raw, "isPresent");
    code.when(
        () -> {
          writeCase(code, wit, 1);
          payload(code, wit);
          code.load(raw, VALUE);
          code.call(
              raw,
              raw == Optional.class ? "get" : raw.getSimpleName().replace("Optional", "getAs"));
          lowerErased(code, wit.member(1), value);
          code.returnValue(void.class);
        });
    writeCase(code, wit, 0);
  }

  private void variant(Asm code, DataType wit, Type java) {
    List<JavaShape.Case> cases = JavaShape.cases(wit, java);
    for (int i = 0; i < cases.size(); i++) {
      int index = i;
      Class<?> holder = cases.get(i).holder();
      Type payload = cases.get(i).payload();
      code.load(holder, VALUE);
      code.out.visitTypeInsn(Opcodes.INSTANCEOF, Asm.name(holder));
      code.when(
          () -> {
            writeCase(code, wit, index);
            if (payload != null) {
              payload(code, wit);
              code.load(holder, VALUE);
              code.cast(holder);
              code.call(holder.getRecordComponents()[0].getAccessor());
              lowerErased(code, wit.member(index), payload);
            }
            code.returnValue(void.class);
          });
    }
    code.call(Helpers.class, "noCase");
    code.op(Opcodes.ATHROW);
  }
}
