package dev.cairn.wasm.compiler;

import dev.cairn.jvm.CodeCache;
import dev.cairn.jvm.FreshStack;
import dev.cairn.jvm.GeneratingLoader;
import dev.cairn.wasm.runtime.Backend;
import dev.cairn.wasm.runtime.Callable;
import dev.cairn.wasm.runtime.CompiledCode;
import dev.cairn.wasm.runtime.Context;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One variant of a module's code. A function's class is generated when the JVM first needs it. */
final class LazyCode extends GeneratingLoader implements CompiledCode {
  private final ModuleScope scope;
  private final @Nullable CodeCache cache;
  private final @Nullable Constructor<?>[] constructors;

  LazyCode(ModuleScope scope, @Nullable CodeCache cache) {
    super(Callable.class.getClassLoader(), scope.prefix);
    this.scope = scope;
    this.cache = cache;
    this.constructors = new Constructor<?>[scope.module.functionCount()];
    Backend.exportRuntimeTo(getUnnamedModule());
    if (cache != null) {
      preload(cache.classesUnder(scope.prefix));
    }
  }

  @Override
  protected Map<String, byte[]> generate(String name) {
    Map<String, byte[]> classes = FreshStack.call(new Generation(scope, name));
    if (cache != null) {
      cache.add(classes);
    }
    return classes;
  }

  private record Generation(ModuleScope scope, String name)
      implements java.util.concurrent.Callable<Map<String, byte[]>> {
    @Override
    public Map<String, byte[]> call() {
      int end = name.indexOf('$', scope.prefix.length());
      int index =
          Integer.parseInt(name, scope.prefix.length() + 1, end < 0 ? name.length() : end, 10);
      FunctionClass function = new FunctionClass(scope, index);
      return end < 0 ? function.build() : function.buildLiteral();
    }
  }

  @Override
  public Callable function(int index, Context context) {
    try {
      Constructor<?> constructor = constructors[index];
      if (constructor == null) {
        constructor = load(scope.classOf(index)).getConstructor(Context.class);
        constructors[index] = constructor;
      }
      return (Callable) constructor.newInstance(context);
    } catch (ReflectiveOperationException e) {
      // The guest's stack may run out here, and that must stay a StackOverflowError.
      if (e instanceof InvocationTargetException && e.getCause() instanceof Error error) {
        throw error;
      }
      throw new LinkageError("function " + index + " cannot be bound", e);
    }
  }
}
