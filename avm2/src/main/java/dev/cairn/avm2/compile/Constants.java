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

/** Objects in the fields of a method's class. The JIT folds those that are static. */
final class Constants {
  /** An initialiser cannot be split, so further constants stay in an array. */
  private static final int MOST_FIELDS = 400;

  private final String owner;
  private final boolean isStatic;
  private final String prefix;
  private final List<Object> values = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> indexes = new IdentityHashMap<>();

  Constants(String owner, boolean isStatic) {
    this.owner = owner;
    this.isStatic = isStatic;
    this.prefix = isStatic ? "k" : "m";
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

  /** Unless the fields are static, their object is on the JVM's stack. */
  void load(Code code, Object value) {
    Integer index = indexes.get(value);
    if (index == null) {
      index = values.size();
      indexes.put(value, index);
      values.add(value);
    }
    int opcode = isStatic ? Opcodes.GETSTATIC : Opcodes.GETFIELD;
    if (index < MOST_FIELDS) {
      code.member(opcode, owner, prefix + index, Type.getDescriptor(typeOf(value)));
    } else {
      code.member(opcode, owner, prefix, Signature.ARRAY);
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

  /** Adds the static fields and their initialiser. */
  void declare(ClassBuilder builder) {
    if (!values.isEmpty()) {
      Code code = builder.method(Opcodes.ACC_STATIC, "<clinit>", "()V");
      int table = code.newVariable(Signature.ARRAY);
      code.pushConstant(Type.getObjectType(owner));
      code.member(Helpers.find(Compiler.class, "constantsOf"));
      code.store(table);
      fill(builder, code, table);
      code.returnValue();
    }
  }

  /** Adds the fields, and code that sets them from the array in a variable. */
  void fill(ClassBuilder builder, Code code, int table) {
    int fields = Math.min(values.size(), MOST_FIELDS);
    for (int index = 0; index <= fields; index++) {
      String name = index < fields ? prefix + index : prefix;
      String descriptor =
          index < fields ? Type.getDescriptor(typeOf(values.get(index))) : Signature.ARRAY;
      builder.field(Opcodes.ACC_FINAL | (isStatic ? Opcodes.ACC_STATIC : 0), name, descriptor);
      if (!isStatic) {
        code.load(0);
      }
      code.load(table);
      if (index < fields) {
        loadElement(code, index);
      }
      code.member(isStatic ? Opcodes.PUTSTATIC : Opcodes.PUTFIELD, owner, name, descriptor);
    }
  }
}
