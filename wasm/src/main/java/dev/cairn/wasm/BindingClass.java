package dev.cairn.wasm;

import dev.cairn.core.internal.ClassNames;
import dev.cairn.wasm.runtime.Slots;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;

/**
 * The class behind {@link InterfaceBinding}. Its constructor takes an array of targets, one for
 * each method. A raw method fills a long[] and calls {@link WasmFunction#callRaw}; any other boxes
 * its arguments and applies a Function to them.
 */
final class BindingClass {
  private static final String FUNCTION = ClassNames.of(WasmFunction.class);
  private static final String BOXED = "java/util/function/Function";
  private static final String SLOTS = ClassNames.of(Slots.class);

  private final TinyClass out;
  private final List<Method> methods;
  private final boolean[] raw;

  BindingClass(String name, Class<?> type, List<Method> methods, boolean[] raw) {
    this.out = new TinyClass(name, type.getName());
    this.methods = methods;
    this.raw = raw;
  }

  byte[] toBytes() {
    constructor();
    for (int i = 0; i < raw.length; i++) {
      Method method = methods.get(i);
      out.getField("target" + i, descriptor(i));
      if (raw[i]) {
        rawCall(i, method);
      } else {
        boxedCall(method);
      }
      out.returnValue(method.getReturnType());
      out.endMethod(
          method.getName(), JavaTypes.descriptor(method), 1 + 2 * method.getParameterCount());
    }
    return out.toBytes();
  }

  private String descriptor(int method) {
    return "L" + (raw[method] ? FUNCTION : BOXED) + ";";
  }

  private void constructor() {
    out.load(Object.class, 0);
    out.invoke(TinyClass.INVOKESPECIAL, "java/lang/Object", "<init>", "()V");
    for (int i = 0; i < raw.length; i++) {
      out.load(Object.class, 0);
      out.load(Object.class, 1);
      out.push(i);
      out.op(TinyClass.AALOAD);
      out.withClass(TinyClass.CHECKCAST, raw[i] ? FUNCTION : BOXED);
      out.initField("target" + i, descriptor(i));
      if (raw[i]) {
        out.load(Object.class, 0);
        out.push(methods.get(i).getParameterCount());
        out.newLongArray();
        out.initField("arguments" + i, "[J");
      }
    }
    out.returnValue(void.class);
    out.endMethod("<init>", "([Ljava/lang/Object;)V", 2);
  }

  private void rawCall(int index, Method method) {
    out.getField("arguments" + index, "[J");
    storeArguments(method, true);
    out.invoke(TinyClass.INVOKEVIRTUAL, FUNCTION, "callRaw", "([J)J");
    Class<?> result = method.getReturnType();
    if (result != void.class) {
      out.invoke(
          TinyClass.INVOKESTATIC,
          SLOTS,
          Slots.methodName("to", result),
          "(J)" + result.descriptorString());
    }
  }

  private void boxedCall(Method method) {
    out.push(method.getParameterCount());
    out.withClass(TinyClass.ANEWARRAY, "java/lang/Object");
    storeArguments(method, false);
    out.invokeInterface(BOXED, "apply", "(Ljava/lang/Object;)Ljava/lang/Object;", 2);
    Class<?> result = method.getReturnType();
    if (result != void.class) {
      out.withClass(TinyClass.CHECKCAST, boxName(result));
      if (result.isPrimitive()) {
        out.invoke(
            TinyClass.INVOKEVIRTUAL,
            boxName(result),
            result.getName() + "Value",
            "()" + result.descriptorString());
      }
    }
  }

  /** Fills the array on top of the stack, and leaves it there. */
  private void storeArguments(Method method, boolean asSlots) {
    int local = 1;
    Class<?>[] parameters = method.getParameterTypes();
    for (int i = 0; i < parameters.length; i++) {
      Class<?> type = parameters[i];
      out.op(TinyClass.DUP);
      out.push(i);
      out.load(type, local);
      local += type == long.class || type == double.class ? 2 : 1;
      String from = "(" + type.descriptorString() + ")";
      if (asSlots) {
        out.invoke(TinyClass.INVOKESTATIC, SLOTS, Slots.methodName("from", type), from + "J");
      } else if (type.isPrimitive()) {
        out.invoke(
            TinyClass.INVOKESTATIC, boxName(type), "valueOf", from + "L" + boxName(type) + ";");
      }
      out.op(asSlots ? TinyClass.LASTORE : TinyClass.AASTORE);
    }
  }

  private static String boxName(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType().getName().replace('.', '/');
  }
}
