package dev.cairn.wasm.compiler;

import dev.cairn.core.internal.Detached;
import dev.cairn.core.internal.GeneratingLoader;
import dev.cairn.core.internal.Meter;
import dev.cairn.core.text.Printable;
import dev.cairn.jvm.FreshStack;
import dev.cairn.wasm.compiler.translate.ModuleScope;
import dev.cairn.wasm.runtime.Backend;
import dev.cairn.wasm.runtime.Callable;
import dev.cairn.wasm.runtime.Context;
import java.lang.reflect.Constructor;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;

/**
 * The classes of one variant. A function's class is generated when the JVM first needs it, or
 * earlier. Threads generate different functions side by side, and one that waits for a function
 * still meets its deadline.
 */
final class FunctionLoader extends GeneratingLoader {
  /** A longer body is compiled on another thread, for which a call can stop waiting. */
  private static final int LONGEST_BRIEF_BODY = 16 << 10;

  static {
    registerAsParallelCapable();
  }

  /** Makes the class of a function, or, for a name with a {@code $}, a further translation. */
  interface Generator {
    Map<String, byte[]> generate(int function, String className);
  }

  private final ModuleScope scope;
  private final Generator generator;
  private final Map<String, FutureTask<Map<String, byte[]>>> underWay = new ConcurrentHashMap<>();

  FunctionLoader(ModuleScope scope, Generator generator) {
    super(Callable.class.getClassLoader(), scope.prefix);
    this.scope = scope;
    this.generator = generator;
    Backend.exportRuntimeTo(getUnnamedModule());
  }

  @Override
  protected Map<String, byte[]> generate(String name) {
    Meter meter = Meter.current();
    if (meter != null) {
      meter.poll();
    }
    Generation generation = new Generation(name);
    FutureTask<Map<String, byte[]>> own = new FutureTask<>(generation);
    boolean isBrief = meter == null || generation.bodyBytes() <= LONGEST_BRIEF_BODY;
    boolean runsHere = isBrief && FreshStack.hasRoom();
    FutureTask<Map<String, byte[]>> task = underWay.putIfAbsent(name, own);
    task = task == null ? own : task;
    // A task runs once however often it is started, and whoever listed it may have overflowed.
    if (runsHere) {
      task.run();
    } else {
      FreshStack.start(task);
    }
    try {
      return Detached.await(task, meter);
    } finally {
      if (task.isDone()) {
        underWay.remove(name, task);
      }
    }
  }

  /** The constructor of a class, which is linked and so verified by then. */
  Constructor<?> constructorOf(String name) {
    try {
      return load(name).getConstructor(Context.class, int.class);
    } catch (NoSuchMethodException | VerifyError | ClassFormatError fault) {
      throw internalError(scope, new Generation(name).function, fault);
    }
  }

  /** A fault of the compiler must not pass for a trap of the guest. */
  static IllegalStateException internalError(ModuleScope scope, int function, Throwable fault) {
    String name = scope.module.names().function(function);
    String which = "function " + function + (name == null ? "" : " (" + Printable.line(name) + ")");
    return new IllegalStateException(
        "internal error: cannot compile " + which + ": " + fault, fault);
  }

  private final class Generation implements java.util.concurrent.Callable<Map<String, byte[]>> {
    private final String name;
    final int function;

    Generation(String name) {
      int end = name.indexOf('$', scope.prefix.length());
      this.name = name;
      this.function =
          Integer.parseInt(name, scope.prefix.length() + 1, end < 0 ? name.length() : end, 10);
    }

    int bodyBytes() {
      return scope.module.bodyEnd(function) - scope.module.bodyStart(function);
    }

    /** It adds the classes itself, since the call that asked for them may have given up. */
    @Override
    public Map<String, byte[]> call() {
      try {
        if (!has(name)) {
          add(generator.generate(function, name));
        }
        return Map.of();
      } catch (RuntimeException | StackOverflowError fault) {
        throw internalError(scope, function, fault);
      }
    }
  }
}
