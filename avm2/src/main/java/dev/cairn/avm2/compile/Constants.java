package dev.cairn.avm2.compile;

import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.jvm.ClassBuilder;
import dev.cairn.jvm.Code;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The objects that one method's code refers to. The JIT folds those in static final fields. */
final class Constants {
  /** The static initialiser cannot be split, so further constants stay in an array. */
  private static final int MOST_FIELDS = 400;

  private static final String TABLE = "table";

  private final String owner;
  private final List<Object> values = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> indexes = new IdentityHashMap<>();

  Constants(String owner) {
    this.owner = owner;
  }

  /** The public class that code uses a constant as. */
  private static Class<?> typeOf(Object value) {
    if (value instanceof Traits) {
      return Traits.class;
    }
    if (value instanceof Method) {
      return Method.class;
    }
    return value instanceof ScriptObject || value instanceof Number
        ? Object.class
        : value.getClass();
  }

  void load(Code code, Object value) {
    Integer index = indexes.get(value);
    if (index == null) {
      index = values.size();
      indexes.put(value, index);
      values.add(value);
    }
    if (index < MOST_FIELDS) {
      code.member(Opcodes.GETSTATIC, owner, "k" + index, Type.getDescriptor(typeOf(value)));
    } else {
      code.member(Opcodes.GETSTATIC, owner, TABLE, Signature.ARRAY);
      loadElement(code, index);
    }
  }

  private void loadElement(Code code, int index) {
    code.push(index);
    code.op(Opcodes.AALOAD);
    code.typeOp(Opcodes.CHECKCAST, Type.getInternalName(typeOf(values.get(index))));
  }

  Object[] values() {
    return values.toArray();
  }

  /** Adds the fields and the static initialiser. */
  void declare(ClassBuilder builder) {
    if (values.isEmpty()) {
      return;
    }
    int access = Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
    Code code = builder.method(Opcodes.ACC_STATIC, "<clinit>", "()V");
    code.pushConstant(Type.getObjectType(owner));
    code.member(Helpers.find(Compiler.class, "constantsOf"));
    for (int index = 0; index < Math.min(values.size(), MOST_FIELDS); index++) {
      String descriptor = Type.getDescriptor(typeOf(values.get(index)));
      builder.field(access, "k" + index, descriptor);
      code.op(Opcodes.DUP);
      loadElement(code, index);
      code.member(Opcodes.PUTSTATIC, owner, "k" + index, descriptor);
    }
    builder.field(access, TABLE, Signature.ARRAY);
    code.member(Opcodes.PUTSTATIC, owner, TABLE, Signature.ARRAY);
    code.returnValue();
  }
}
