package dev.cairn.wasm;

import dev.cairn.wasm.runtime.Slots;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes host functions of Java methods. */
final class MethodImports {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  private MethodImports() {}

  static HostFunction of(Object receiver, Method method) {
    Class<?>[] parameters = method.getParameterTypes();
    int skipped = parameters.length > 0 && parameters[0] == Caller.class ? 1 : 0;
    FunctionType type = JavaTypes.of(method, skipped);
    try {
      MethodImports.class.getModule().addReads(method.getDeclaringClass().getModule());
      method.trySetAccessible();
      MethodHandle handle = LOOKUP.unreflect(method).asFixedArity();
      if (!Modifier.isStatic(method.getModifiers())) {
        handle = handle.bindTo(receiver);
      }
      if (skipped == 0) {
        handle = MethodHandles.dropArguments(handle, 0, Caller.class);
      }
      return type.isScalar() ? numeric(type, handle) : dynamic(type, handle);
    } catch (ReflectiveOperationException e) {
      throw JavaTypes.inaccessible(method.getDeclaringClass(), e);
    }
  }

  private static HostFunction numeric(FunctionType type, MethodHandle method)
      throws ReflectiveOperationException {
    MethodHandle handle = method;
    int count = type.parameters.length;
    for (int i = 1; i <= count; i++) {
      handle =
          MethodHandles.filterArguments(handle, i, converter("to", handle.type().parameterType(i)));
    }
    Class<?> result = handle.type().returnType();
    if (result != void.class) {
      handle = MethodHandles.filterReturnValue(handle, converter("from", result));
    }
    MethodHandle spread =
        handle
            .asSpreader(long[].class, count)
            .asType(MethodType.methodType(long.class, Caller.class, long[].class));
    return HostFunction.numeric(
        type,
        (caller, arguments) -> {
          try {
            return (long) spread.invokeExact(caller, arguments);
          } catch (Throwable thrown) {
            throw unchecked(thrown);
          }
        });
  }

  private static HostFunction dynamic(FunctionType type, MethodHandle method) {
    MethodType declared = method.type();
    return HostFunction.ofMethod(
        type,
        (Caller caller, List<@Nullable Object> arguments) -> {
          @Nullable Object[] values = new Object[declared.parameterCount()];
          values[0] = caller;
          for (int i = 1; i < values.length; i++) {
            values[i] = JavaTypes.toJava(arguments.get(i - 1), declared.parameterType(i));
          }
          try {
            return JavaTypes.spread(method.invokeWithArguments(values), declared.returnType());
          } catch (Throwable thrown) {
            throw unchecked(thrown);
          }
        });
  }

  /** A checked exception is wrapped, as a proxy would wrap it. */
  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException unchecked
        ? unchecked
        : new UndeclaredThrowableException(thrown);
  }

  private static MethodHandle converter(String direction, Class<?> type)
      throws ReflectiveOperationException {
    MethodType signature =
        direction.equals("to")
            ? MethodType.methodType(type, long.class)
            : MethodType.methodType(long.class, type);
    return LOOKUP.findStatic(Slots.class, Slots.methodName(direction, type), signature);
  }
}
