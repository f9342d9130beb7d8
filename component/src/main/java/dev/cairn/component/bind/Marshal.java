package dev.cairn.component.bind;

import dev.cairn.component.runtime.Abi;
import dev.cairn.component.types.DataType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/**
 * Writes a static method for each pair of a component's type and a Java type that a class needs.
 * Each takes an {@link Abi} and a place; one that lowers takes the value last.
 */
abstract class Marshal {
  // The locals of such a method.
  static final int ABI = 0;
  static final int FLAT = 1;
  static final int POSITION = 2;
  static final int VALUE = 4;

  final GeneratedClass owner;
  private final Map<List<Object>, String> methods = new HashMap<>();
  private final boolean lowers;

  Marshal(GeneratedClass owner, boolean lowers) {
    this.owner = owner;
    this.lowers = lowers;
  }

  /** Writes the code of a method. A lowering's return, or a lifting's last, is added after it. */
  abstract void body(Asm code, DataType wit, Type java);

  /** Calls the method for two types, and writes it if it is new. Its arguments are on the stack. */
  final void call(Asm caller, DataType wit, Type java) {
    Class<?> raw = JavaShape.raw(java);
    Class<?> result = lowers ? void.class : raw;
    Class<?>[] params =
        Arrays.copyOf(new Class<?>[] {Abi.class, long[].class, long.class, raw}, lowers ? 4 : 3);
    String name = methods.get(List.of(wit, java));
    if (name == null) {
      name = (lowers ? "$lower" : "$lift") + methods.size();
      methods.put(List.of(wit, java), name);
      Asm code = new Asm(owner, Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, name, result, params);
      body(code, wit, java);
      code.returnValue(result);
      code.end();
    }
    caller.callOwn(name, result, params);
  }

  /** Pushes the ABI and the method's own place. */
  static void here(Asm code) {
    code.load(Abi.class, ABI);
    code.load(long[].class, FLAT);
    code.load(long.class, POSITION);
  }

  static void field(Asm code, DataType wit, int index) {
    within(code, wit.layout().fieldOffset(index, true), wit.layout().fieldOffset(index, false));
  }

  static void payload(Asm code, DataType wit) {
    within(code, wit.layout().payloadOffset(true), wit.layout().payloadOffset(false));
  }

  private static void within(Asm code, int slots, int bytes) {
    code.load(Abi.class, ABI);
    code.load(long[].class, FLAT);
    code.load(long[].class, FLAT);
    code.load(long.class, POSITION);
    code.push(slots);
    code.push(bytes);
    code.call(Abi.class, "within");
  }

  /** Pushes the ABI and the place of a list's element. The two ints are locals. */
  static void element(Asm code, DataType element, int address, int index) {
    code.load(Abi.class, ABI);
    code.op(Opcodes.ACONST_NULL);
    code.load(int.class, index);
    code.op(Opcodes.I2L);
    code.push((long) element.layout().size());
    code.op(Opcodes.LMUL);
    code.load(long.class, address);
    code.op(Opcodes.LADD);
  }

  /** The type of the elements of an array of primitives or of a {@code List}. */
  static Type elementType(DataType wit, Type java) {
    Class<?> component = JavaShape.raw(java).getComponentType();
    return component != null && component.isPrimitive()
        ? component
        : JavaShape.argument(wit, java, List.class, 0);
  }

  /** The primitive class for a scalar, which {@code java} must be or box. */
  static Class<?> scalar(DataType wit, Type java) {
    Class<?> primitive = Naming.primitive(wit.kind());
    if (java != primitive && java != Naming.boxed(primitive)) {
      throw JavaShape.mismatch(wit, java);
    }
    return primitive;
  }

  static void require(boolean holds, DataType wit, Type java) {
    if (!holds) {
      throw JavaShape.mismatch(wit, java);
    }
  }
}
