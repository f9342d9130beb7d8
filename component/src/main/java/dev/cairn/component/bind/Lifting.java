package dev.cairn.component.bind;

import dev.cairn.component.runtime.Abi;
import dev.cairn.component.types.DataKind;
import dev.cairn.component.types.DataType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Writes the methods that make Java objects of a guest's values. */
final class Lifting extends Marshal {
  /** A handle that is lifted, and the class that it gets. */
  record HandleUse(DataType type, Class<?> as) {}

  final List<HandleUse> handles = new ArrayList<>();

  Lifting(GeneratedClass owner) {
    super(owner, false);
  }

  @Override
  void body(Asm code, DataType wit, Type java) {
    Class<?> raw = JavaShape.raw(java);
    switch (wit.kind()) {
      case STRING -> {
        require(java == String.class, wit, java);
        here(code);
        code.call(Abi.class, "readString");
      }
      case LIST -> list(code, wit, java);
      case RECORD, TUPLE -> record(code, wit, raw);
      case FLAGS -> {
        here(code);
        code.push(wit.layout().size());
        code.call(Abi.class, "readInt");
        code.constant(
            JavaShape.constants(wit, JavaShape.argument(wit, java, Set.class, 0)), Enum[].class);
        code.call(Helpers.class, "flags");
      }
      case ENUM -> {
        code.constant(JavaShape.constants(wit, java), Enum[].class);
        readCase(code, wit);
        code.op(Opcodes.AALOAD);
        code.cast(raw);
      }
      case OPTION -> option(code, wit, java);
      case VARIANT, RESULT -> variant(code, wit, java);
      case OWN, BORROW -> {
        require(!raw.isPrimitive(), wit, java);
        handles.add(new HandleUse(wit, raw));
        here(code);
        code.constant(wit, DataType.class);
        code.constant(raw, Class.class);
        code.call(Abi.class, "readHandle");
        code.cast(raw);
      }
      default -> {
        Class<?> primitive = scalar(wit, java);
        number(code, wit.kind());
        if (raw != primitive) {
          code.call(raw, "valueOf", primitive);
        }
      }
    }
  }

  private static void number(Asm code, DataKind kind) {
    here(code);
    if (kind == DataKind.BOOL || kind == DataKind.CHAR) {
      code.call(Abi.class, kind == DataKind.BOOL ? "readBool" : "readChar");
    } else if (kind.width() == 8) {
      code.call(Abi.class, "readLong");
    } else {
      code.push(kind.width());
      code.call(Abi.class, "readInt");
    }
    switch (kind) {
      case S8 -> code.op(Opcodes.I2B);
      case S16 -> code.op(Opcodes.I2S);
      case F32 -> code.call(Float.class, "intBitsToFloat");
      case F64 -> code.call(Double.class, "longBitsToDouble");
      default -> {}
    }
  }

  private void list(Asm code, DataType wit, Type java) {
    here(code);
    if (wit.isBytes() && java == byte[].class) {
      code.call(Abi.class, "readBytes", long[].class, long.class);
      return;
    }
    DataType element = wit.member(0);
    Type elementType = elementType(wit, java);
    Class<?> slot =
        JavaShape.raw(elementType).isPrimitive() ? JavaShape.raw(elementType) : Object.class;
    code.call(Abi.class, "readSpan");
    int span = code.keep(long.class);
    code.load(Abi.class, ABI);
    code.load(long.class, span);
    code.push(element.layout().size());
    code.push(element.layout().alignment());
    code.push(
        slot.isPrimitive() ? Math.max(4, element.layout().size()) : JavaShape.heapBytes(element));
    code.call(Abi.class, "elements");
    int address = code.keep(long.class);
    code.load(long.class, span);
    code.push(32);
    code.op(Opcodes.LUSHR);
    code.op(Opcodes.L2I);
    if (slot.isPrimitive()) {
      code.out.visitIntInsn(
          Opcodes.NEWARRAY, Opcodes.T_BOOLEAN + "ZCFDBSIJ".indexOf(slot.descriptorString()));
    } else {
      code.out.visitTypeInsn(Opcodes.ANEWARRAY, Asm.name(slot));
    }
    int array = code.keep(Object.class);
    code.forEach(
        array,
        index -> {
          code.load(Object.class, array);
          code.load(int.class, index);
          element(code, element, address, index);
          call(code, element, elementType);
          code.op(Asm.type(slot).getOpcode(Opcodes.IASTORE));
        });
    code.load(Object.class, array);
    if (!slot.isPrimitive()) {
      code.call(Helpers.class, "list");
    }
  }

  private void record(Asm code, DataType wit, Class<?> java) {
    RecordComponent[] components = JavaShape.components(wit, java);
    Class<?>[] params = new Class<?>[components.length];
    code.allocate(Asm.name(java));
    for (int i = 0; i < components.length; i++) {
      params[i] = components[i].getType();
      field(code, wit, i);
      call(code, wit.member(i), components[i].getGenericType());
    }
    code.construct(Asm.name(java), params);
  }

  private static void readCase(Asm code, DataType wit) {
    here(code);
    code.push(wit.layout().tagWidth());
    code.push(wit.count());
    code.call(Abi.class, "readCase");
  }

  private void option(Asm code, DataType wit, Type java) {
    Class<?> raw = JavaShape.raw(java);
    Type value = JavaShape.optionValue(wit, java);
    readCase(code, wit);
    code.when(
        () -> {
          payload(code, wit);
          call(code, wit.member(1), value);
          code.call(raw, "of");
          code.returnValue(raw);
        });
    code.call(raw, "empty");
  }

  private void variant(Asm code, DataType wit, Type java) {
    List<JavaShape.Case> cases = JavaShape.cases(wit, java);
    readCase(code, wit);
    code.select(
        cases.size(),
        index -> {
          Class<?> holder = cases.get(index).holder();
          Type payload = cases.get(index).payload();
          RecordComponent[] parts = holder.getRecordComponents();
          code.allocate(Asm.name(holder));
          if (payload != null) {
            payload(code, wit);
            call(code, wit.member(index), payload);
          } else if (parts.length > 0) {
            code.op(Opcodes.ACONST_NULL);
          }
          code.construct(
              Asm.name(holder),
              parts.length == 0 ? new Class<?>[0] : new Class<?>[] {parts[0].getType()});
          if (index < cases.size() - 1) {
            code.returnValue(holder);
          }
        });
  }
}
