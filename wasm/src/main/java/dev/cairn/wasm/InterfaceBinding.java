package dev.cairn.wasm;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.GeneratingLoader;
import dev.cairn.core.internal.Suggestions;
import dev.cairn.wasm.runtime.Backend;
import dev.cairn.wasm.runtime.External;
import dev.cairn.wasm.runtime.FuncRef;
import dev.cairn.wasm.runtime.GlobalCell;
import dev.cairn.wasm.runtime.LinearMemory;
import dev.cairn.wasm.runtime.TableStore;
import dev.cairn.wasm.runtime.TagIdentity;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Implements a Java interface with an instance's exports. The class is made once for each interface
 * and knows no module, so it keeps none alive.
 */
final class InterfaceBinding {
  private static final Set<Class<?>> STATE_CLASSES =
      Set.of(Memory.class, Table.class, Global.class, Tag.class);
  private static final AtomicInteger SERIAL = new AtomicInteger();
  private static final ClassValue<InterfaceBinding> BINDINGS =
      new ClassValue<>() {
        @Override
        protected InterfaceBinding computeValue(Class<?> type) {
          return new InterfaceBinding(type);
        }
      };

  /** A method, the names that its export may have, and its type unless it returns state. */
  private record Member(Method method, List<String> names, @Nullable FunctionType type) {}

  private final List<Member> members = new ArrayList<>();
  private final Constructor<?> constructor;

  private InterfaceBinding(Class<?> type) {
    List<Method> methods = JavaTypes.abstractMethods(type);
    boolean[] raw = new boolean[methods.size()];
    for (Method method : methods) {
      WasmName given = method.getAnnotation(WasmName.class);
      List<String> names =
          given != null
              ? List.of(given.value())
              : List.of(method.getName(), snakeCase(method.getName()));
      boolean isState =
          method.getParameterCount() == 0 && STATE_CLASSES.contains(method.getReturnType());
      FunctionType functionType = isState ? null : JavaTypes.of(method, 0);
      raw[members.size()] = functionType != null && functionType.isScalar();
      members.add(new Member(method, names, functionType));
    }
    constructor = define(type, methods, raw).getConstructors()[0];
  }

  static <T> T bind(Class<T> type, Instance instance) {
    InterfaceBinding binding = BINDINGS.get(type);
    List<Diagnostic> faults = new ArrayList<>();
    @Nullable Object[] targets = new Object[binding.members.size()];
    for (int i = 0; i < targets.length; i++) {
      targets[i] = target(binding.members.get(i), instance, faults);
    }
    if (!faults.isEmpty()) {
      throw new InputException(InputException.Kind.UNLINKABLE, faults)
          .inFile(instance.module().name());
    }
    try {
      return type.cast(binding.constructor.newInstance((Object) targets));
    } catch (ReflectiveOperationException e) {
      throw JavaTypes.inaccessible(type, e);
    }
  }

  /** What a method calls: a WasmFunction if it is raw, or else a Function of its arguments. */
  private static @Nullable Object target(
      Member member, Instance instance, List<Diagnostic> faults) {
    Method method = member.method;
    for (String name : member.names) {
      External export = instance.find(name);
      if (export == null) {
        continue;
      }
      FunctionType type = member.type;
      Object handle = handle(export);
      if (type == null && method.getReturnType().isInstance(handle)) {
        return (Function<@Nullable Object[], Object>) arguments -> handle;
      }
      if (type != null
          && handle instanceof WasmFunction function
          && JavaTypes.resembles(type, function.type())) {
        return type.isScalar() ? function : boxed(function, method);
      }
      Object expected = type != null ? type : "a " + method.getReturnType().getSimpleName();
      Object found =
          handle instanceof WasmFunction function
              ? function.type()
              : "a " + handle.getClass().getSimpleName();
      faults.add(
          Diagnostic.of(
              JavaTypes.describe(method)
                  + " needs "
                  + expected
                  + ", but the export "
                  + name
                  + " is "
                  + found));
      return null;
    }
    String name = member.names.get(0);
    faults.add(
        Diagnostic.of(
            JavaTypes.describe(method)
                + " needs an export named "
                + name
                + Suggestions.didYouMean(name, instance.module().exportNames())));
    return null;
  }

  private static Object handle(External export) {
    if (export instanceof FuncRef function) {
      return WasmFunction.of(function);
    }
    if (export instanceof LinearMemory memory) {
      return Memory.of(memory);
    }
    if (export instanceof TableStore table) {
      return Table.of(table);
    }
    return export instanceof GlobalCell global ? Global.of(global) : Tag.of((TagIdentity) export);
  }

  private static Function<@Nullable Object[], @Nullable Object> boxed(
      WasmFunction function, Method method) {
    Class<?>[] parameters = method.getParameterTypes();
    return arguments -> {
      for (int i = 0; i < parameters.length; i++) {
        arguments[i] = JavaTypes.toWasm(arguments[i], parameters[i]);
      }
      return JavaTypes.gather(function.call(arguments), method.getReturnType());
    };
  }

  private static String snakeCase(String name) {
    StringBuilder snake = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (i > 0 && Character.isUpperCase(c) && !Character.isUpperCase(name.charAt(i - 1))) {
        snake.append('_');
      }
      snake.append(Character.toLowerCase(c));
    }
    return snake.toString();
  }

  /** Defines the class beside the interface if it can, since only there may that be non-public. */
  private static Class<?> define(Class<?> type, List<Method> methods, boolean[] raw) {
    Module own = InterfaceBinding.class.getModule();
    Module module = type.getModule();
    if (module.isOpen(type.getPackageName(), own)
        && module.canRead(own)
        && seesCairn(type.getClassLoader())) {
      own.addReads(module);
      Backend.exportRuntimeTo(module);
      // Threads that race for one interface each define a class, so the names must differ.
      String name = type.getName() + "$$Cairn" + SERIAL.incrementAndGet();
      try {
        return MethodHandles.privateLookupIn(type, MethodHandles.lookup())
            .defineClass(new BindingClass(name, type, methods, raw).toBytes());
      } catch (IllegalAccessException e) {
        throw JavaTypes.inaccessible(type, e);
      }
    }
    if (!Modifier.isPublic(type.getModifiers()) || !module.isExported(type.getPackageName())) {
      throw JavaTypes.inaccessible(type, null);
    }
    String name = "wasm.binding." + type.getSimpleName();
    GeneratingLoader loader = new GeneratingLoader(type, InterfaceBinding.class);
    Backend.exportRuntimeTo(loader.getUnnamedModule());
    return loader.define(new BindingClass(name, type, methods, raw).toBytes());
  }

  private static boolean seesCairn(@Nullable ClassLoader loader) {
    try {
      return Class.forName(WasmFunction.class.getName(), false, loader) == WasmFunction.class;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
