package dev.cairn.wasm;

import dev.cairn.wasm.format.HeapType;
import dev.cairn.wasm.format.ValType;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The WebAssembly type of a Java method, in either direction. An int or a boolean is an i32; long,
 * float, double and {@link V128} are themselves; any other class is a reference; and a record as
 * the return type is several results.
 */
final class JavaTypes {
  private JavaTypes() {}

  /** The type of {@code method} without its first {@code skipped} parameters. */
  static FunctionType of(Method method, int skipped) {
    Class<?>[] parameters = method.getParameterTypes();
    return new FunctionType(
        types(Arrays.copyOfRange(parameters, skipped, parameters.length), method),
        types(resultClasses(method.getReturnType()), method));
  }

  private static boolean isResults(Class<?> type) {
    return type.isRecord() && type != V128.class && type.getRecordComponents().length > 1;
  }

  private static Class<?>[] resultClasses(Class<?> type) {
    if (!isResults(type)) {
      return type == void.class ? new Class<?>[0] : new Class<?>[] {type};
    }
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] classes = new Class<?>[components.length];
    for (int i = 0; i < classes.length; i++) {
      classes[i] = components[i].getType();
    }
    return classes;
  }

  private static ValType[] types(Class<?>[] classes, Method method) {
    ValType[] types = new ValType[classes.length];
    for (int i = 0; i < types.length; i++) {
      types[i] = type(classes[i], method);
    }
    return types;
  }

  private static ValType type(Class<?> type, Method method) {
    if (!type.isPrimitive()) {
      if (type == V128.class) {
        return ValType.V128;
      }
      HeapType heap =
          type == WasmFunction.class
              ? HeapType.FUNC
              : type == WasmException.class ? HeapType.EXN : HeapType.EXTERN;
      return heap.ref(true);
    }
    return switch (type.getName()) {
      case "int", "boolean" -> ValType.I32;
      case "long" -> ValType.I64;
      case "float" -> ValType.F32;
      case "double" -> ValType.F64;
      default ->
          throw new IllegalArgumentException(
              describe(method) + ": WebAssembly has no " + type + "; use int");
    };
  }

  /** Whether a method's type fits a declared one. An externref here stands for any object. */
  static boolean resembles(FunctionType method, FunctionType declared) {
    return resembles(method.parameters, declared.parameters)
        && resembles(method.results, declared.results);
  }

  private static boolean resembles(ValType[] method, ValType[] declared) {
    boolean same = method.length == declared.length;
    for (int i = 0; same && i < method.length; i++) {
      if (method[i].isReference() && declared[i].isReference()) {
        HeapType top = declared[i].heap().top();
        same = method[i].heap() == (top == HeapType.ANY ? HeapType.EXTERN : top);
      } else {
        same = method[i] == declared[i];
      }
    }
    return same;
  }

  static @Nullable Object toWasm(@Nullable Object value, Class<?> declared) {
    return declared == boolean.class ? (Object) (Boolean.TRUE.equals(value) ? 1 : 0) : value;
  }

  static @Nullable Object toJava(@Nullable Object value, Class<?> declared) {
    if (declared == boolean.class) {
      return value instanceof Integer number && number != 0;
    }
    if (value != null && !declared.isPrimitive() && !declared.isInstance(value)) {
      throw new Trap(Trap.Kind.CAST_FAILURE, "the host expects a " + declared.getName());
    }
    return value;
  }

  /** A method's return value as results. */
  static List<@Nullable Object> spread(@Nullable Object returned, Class<?> declared) {
    List<@Nullable Object> results = new ArrayList<>();
    if (isResults(declared)) {
      for (RecordComponent component : declared.getRecordComponents()) {
        Method accessor = component.getAccessor();
        accessor.trySetAccessible();
        try {
          results.add(toWasm(accessor.invoke(returned), component.getType()));
        } catch (ReflectiveOperationException e) {
          throw unwrap(e, declared);
        }
      }
    } else if (declared != void.class) {
      results.add(toWasm(returned, declared));
    }
    return results;
  }

  /** Results as a method's return value. */
  static @Nullable Object gather(List<@Nullable Object> results, Class<?> declared) {
    if (results.size() <= 1) {
      return results.isEmpty() ? null : toJava(results.get(0), declared);
    }
    Class<?>[] classes = resultClasses(declared);
    @Nullable Object[] components = new Object[classes.length];
    for (int i = 0; i < classes.length; i++) {
      components[i] = toJava(results.get(i), classes[i]);
    }
    try {
      Constructor<?> constructor = declared.getDeclaredConstructor(classes);
      constructor.trySetAccessible();
      return constructor.newInstance(components);
    } catch (ReflectiveOperationException e) {
      throw unwrap(e, declared);
    }
  }

  private static RuntimeException unwrap(ReflectiveOperationException e, Class<?> type) {
    return e instanceof InvocationTargetException && e.getCause() instanceof RuntimeException cause
        ? cause
        : inaccessible(type, e);
  }

  static IllegalArgumentException inaccessible(Class<?> type, @Nullable Throwable cause) {
    return new IllegalArgumentException(
        "cannot use "
            + type.getName()
            + ": make it public in an exported package, or open its package to dev.cairn.wasm",
        cause);
  }

  /** An interface's abstract methods, each signature once, without those of Object. */
  static List<Method> abstractMethods(Class<?> type) {
    if (!type.isInterface() || type.isSealed()) {
      throw new IllegalArgumentException(
          type.getName() + " is not an interface that can be implemented");
    }
    List<Method> methods = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Method method : Object.class.getMethods()) {
      seen.add(method.getName() + descriptor(method));
    }
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())
          && seen.add(method.getName() + descriptor(method))) {
        methods.add(method);
      }
    }
    return methods;
  }

  static String descriptor(Method method) {
    return MethodType.methodType(method.getReturnType(), method.getParameterTypes())
        .toMethodDescriptorString();
  }

  static String describe(Method method) {
    return method.getDeclaringClass().getSimpleName() + "." + method.getName();
  }
}
