package dev.cairn.wasm.compiler;

import dev.cairn.jvm.Budget;
import dev.cairn.jvm.CodeCache;
import dev.cairn.jvm.FreshStack;
import dev.cairn.wasm.compiler.emit.FunctionClass;
import dev.cairn.wasm.compiler.emit.FunctionMethods;
import dev.cairn.wasm.compiler.interpret.Interpretation;
import dev.cairn.wasm.compiler.interpret.Promoter;
import dev.cairn.wasm.compiler.interpret.Routine;
import dev.cairn.wasm.compiler.translate.Linkage;
import dev.cairn.wasm.compiler.translate.ModuleScope;
import dev.cairn.wasm.format.CodeFacts;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.runtime.Callable;
import dev.cairn.wasm.runtime.CodeOptions;
import dev.cairn.wasm.runtime.CompiledCode;
import dev.cairn.wasm.runtime.Context;
import dev.cairn.wasm.runtime.Layout;
import dev.cairn.wasm.runtime.OutOfLine;
import dev.cairn.wasm.runtime.Race;
import java.lang.reflect.Constructor;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * One variant of a module's code. A function starts in the interpreter if it can, and is compiled
 * in the background once it is hot. Any other is compiled at its first call.
 */
final class TieredCode implements CompiledCode, Linkage, Promoter, FunctionLoader.Generator {
  /**
   * Compiled code calls a function directly, and so compiles it too, once it has run this often.
   */
  private static final int WARM_CALLS = 200;

  /**
   * The same for one that has never run, if it is no longer than this. It may be next to be hot.
   */
  private static final int LONGEST_UNSEEN_CALLEE = 600;

  /** What is known of one function. Threads may race to fill it in, which only repeats work. */
  private static final class State {
    volatile @Nullable Routine routine;
    volatile boolean needsCompiler;
    volatile boolean requested;
    volatile boolean generated;
    volatile @Nullable Constructor<?> compiled;

    /** A further translation, for the calls that the first cannot take over. */
    volatile @Nullable Constructor<?> alternate;

    final AtomicInteger alternates = new AtomicInteger();
  }

  private final ModuleScope scope;
  private final DecodedModule module;
  private final Tiering tiering;
  private final Interpretation interpretation;
  private final FunctionLoader loader;
  private final @Nullable CodeCache cache;
  private final Backlog backlog = new Backlog();
  private final VectorRivals rivals;
  private final AtomicReferenceArray<@Nullable State> states;
  private volatile boolean precompiling;

  TieredCode(
      Layout layout,
      CodeFacts facts,
      CodeOptions options,
      String prefix,
      Budget budget,
      @Nullable CodeCache cache) {
    this.module = layout.module;
    this.scope = new ModuleScope(layout, facts, options, prefix, budget, this);
    this.tiering = Tiering.of(module, options);
    this.interpretation = new Interpretation(layout, options, prefix.replace('/', '.'), this);
    this.loader = new FunctionLoader(scope, this);
    this.rivals = new VectorRivals(scope, loader, backlog);
    this.cache = cache;
    this.states = new AtomicReferenceArray<>(module.functionCount());
    if (tiering.interprets()) {
      Interpretation.prime();
    }
    if (cache != null) {
      loader.preload(cache.classesUnder(prefix));
    }
  }

  private State state(int function) {
    if (states.get(function) == null) {
      State fresh = new State();
      fresh.generated = cache != null && loader.has(scope.classOf(function));
      states.compareAndSet(function, null, fresh);
    }
    return Objects.requireNonNull(states.get(function));
  }

  private @Nullable Routine routine(int function) {
    State state = state(function);
    Routine routine = state.routine;
    if (routine == null && tiering.interprets() && !state.needsCompiler) {
      try {
        routine = interpretation.routine(function);
      } catch (RuntimeException fault) {
        throw FunctionLoader.internalError(scope, function, fault);
      }
      synchronized (state) {
        routine = state.routine != null ? state.routine : routine;
        state.routine = routine;
        state.needsCompiler = routine == null;
        if (routine != null) {
          routine.promoted = state.generated;
        }
      }
    }
    return routine;
  }

  @Override
  public Callable function(int index, Context context) {
    State state = state(index);
    Routine routine = state.generated ? null : routine(index);
    if (routine != null) {
      return Interpretation.bind(routine, context, false);
    }
    Constructor<?> constructor = state.compiled;
    return CompiledCode.bind(constructor != null ? constructor : link(index), index, context);
  }

  private Constructor<?> link(int function) {
    Constructor<?> constructor = loader.constructorOf(scope.classOf(function));
    state(function).compiled = constructor;
    publish(function);
    return constructor;
  }

  /** Sends new calls to the function's class. */
  private void publish(int function) {
    State state = state(function);
    synchronized (state) {
      state.generated = true;
      Routine routine = state.routine;
      if (routine != null) {
        routine.promoted = true;
        state.routine = scope.isThreaded(function) ? routine : null;
      }
    }
  }

  @Override
  public Callable resumer(int index, Context context) {
    Constructor<?> alternate = state(index).alternate;
    Routine routine = alternate == null && !precompiling ? routine(index) : null;
    if (routine != null) {
      return Interpretation.bind(routine, context, true);
    }
    if (alternate == null) {
      alternate = loader.constructorOf(scope.literalClassOf(index));
      state(index).alternate = alternate;
    }
    return CompiledCode.bind(alternate, index, context);
  }

  @Override
  public @Nullable Callable resumer(Routine routine, int loop, Context context) {
    if (!routine.promoted) {
      return null;
    }
    Callable compiled = function(routine.function, context);
    Constructor<?> alternate = state(routine.function).alternate;
    if (!compiled.resumesAt(loop) && alternate != null) {
      compiled = CompiledCode.bind(alternate, routine.function, context);
    }
    return compiled.resumesAt(loop) ? compiled : null;
  }

  @Override
  public Race race(int index) {
    return rivals.race(index);
  }

  @Override
  public long threshold(int bytes) {
    return tiering.threshold(bytes);
  }

  @Override
  public void promote(Routine routine) {
    promote(routine, OutOfLine.DETOURS);
  }

  private void promote(Routine routine, int detours) {
    if (detours > 0) {
      promote(routine, detours - 1);
      return;
    }
    State state = state(routine.function);
    if ((state.requested && !routine.promoted) || !FreshStack.hasRoom()) {
      return;
    }
    Promotion job = new Promotion(routine, routine.promoted);
    if (tiering.fixedThreshold() >= 0) {
      job.run();
    } else {
      backlog.add(job);
      state.requested = true;
    }
  }

  private final class Promotion implements Runnable {
    private final Routine routine;
    private final boolean again;

    Promotion(Routine routine, boolean again) {
      this.routine = routine;
      this.again = again;
    }

    @Override
    public void run() {
      int function = routine.function;
      if (!again) {
        link(function);
      } else if (routine.longLoops().length > 0 || scope.isThreaded(function)) {
        String name = scope.classOf(function) + "$r" + state(function).alternates.incrementAndGet();
        FunctionMethods methods = new FunctionMethods(scope, function);
        methods.guidedBy(routine, routine.longLoops());
        loader.add(new FunctionClass(scope, name).literal().add(methods, true).build());
        state(function).alternate = loader.constructorOf(name);
      }
    }
  }

  @Override
  public Map<String, byte[]> generate(int function, String className) {
    if (className.equals(scope.rivalClassOf(function))) {
      return rivals.generate(function);
    }
    FunctionMethods methods = new FunctionMethods(scope, function);
    FunctionClass made = new FunctionClass(scope, className);
    Routine routine = state(function).routine;
    boolean isLiteral = !className.equals(scope.classOf(function));
    if (isLiteral) {
      made.literal();
    } else if (routine != null) {
      methods.guidedBy(routine, scope.isThreaded(function) ? new int[0] : routine.longLoops());
    }
    Map<String, byte[]> classes = made.add(methods, true).build();
    if (cache != null) {
      cache.add(classes);
    }
    if (!isLiteral && !state(function).requested) {
      loader.add(classes);
      publish(function);
      return Map.of();
    }
    return classes;
  }

  @Override
  public void precompile() {
    precompiling = true;
    new Precompilation(module.importedFunctionCount(), module.functionCount()) {
      @Override
      void compile(int function) {
        link(function);
        if (scope.isThreaded(function)) {
          state(function).alternate = loader.constructorOf(scope.literalClassOf(function));
        }
      }
    }.runOnAllCores();
  }

  @Override
  public String classOf(int function) {
    return "F" + function;
  }

  @Override
  public boolean callsDirectly(int function) {
    if (!tiering.interprets() || precompiling) {
      return true;
    }
    State state = state(function);
    Routine routine = state.routine;
    if (state.generated || state.requested || state.needsCompiler) {
      return true;
    }
    if (routine == null) {
      return module.bodyEnd(function) - module.bodyStart(function) <= LONGEST_UNSEEN_CALLEE;
    }
    if (routine.calls() >= WARM_CALLS && tiering.fixedThreshold() < 0) {
      promote(routine);
    }
    return state.requested;
  }

  @Override
  public boolean canInterpret(int function) {
    return tiering.interprets() && !precompiling;
  }

  @Override
  public boolean hasExactArray() {
    return scope.layout.hasExactArray();
  }

  @Override
  public boolean races(int function) {
    return rivals.races(function);
  }
}
