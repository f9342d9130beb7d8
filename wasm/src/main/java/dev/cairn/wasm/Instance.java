package dev.cairn.wasm;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.Suggestions;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.GlobalType;
import dev.cairn.wasm.runtime.Context;
import dev.cairn.wasm.runtime.External;
import dev.cairn.wasm.runtime.Family;
import dev.cairn.wasm.runtime.FuncRef;
import dev.cairn.wasm.runtime.GlobalCell;
import dev.cairn.wasm.runtime.Instantiation;
import dev.cairn.wasm.runtime.JsString;
import dev.cairn.wasm.runtime.LinearMemory;
import dev.cairn.wasm.runtime.ModuleCode;
import dev.cairn.wasm.runtime.Shape;
import dev.cairn.wasm.runtime.TableStore;
import dev.cairn.wasm.runtime.TagIdentity;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A module with its own state and limits. One thread at a time may use an instance and the
 * instances that are linked to it.
 *
 * <p>A method that looks up an export throws {@link IllegalArgumentException} if there is none of
 * that name and kind.
 */
public final class Instance implements AutoCloseable {
  final Context context;
  final Imports imports;
  final Map<String, HostModule.Session> sessions;
  private final WasmModule module;
  private final Caller caller;

  /** Whether this is the instance of a spawned thread, whose sessions are another's. */
  private boolean isThread;

  /** What starts the threads of this instance and of its threads, if there can be any. */
  @Nullable ThreadSpawn spawn;

  private Instance(
      WasmModule module,
      Context context,
      Imports imports,
      Map<String, HostModule.Session> sessions) {
    this.module = module;
    this.context = context;
    this.imports = imports;
    this.sessions = sessions;
    this.caller = new Caller(this, context);
  }

  /** Links a module, and gives it its initial state or that of a snapshot. */
  static Instance create(
      WasmModule module, Imports imports, Limits asked, @Nullable Snapshot state) {
    return create(module, imports, asked, state, null);
  }

  private static Instance create(
      WasmModule module,
      Imports imports,
      Limits asked,
      @Nullable Snapshot state,
      @Nullable Family family) {
    Map<String, HostModule.Session> sessions = new LinkedHashMap<>();
    try {
      if (!imports.exportAliases.isEmpty()) {
        module.layout.symbols().learnAliases(imports.exportAliases);
      }
      Linker linker = new Linker(module.layout.module, imports, sessions);
      List<Object> resolved = resolve(module, linker);
      ThreadSpawn spawn = linker.spawn;
      // Only code that can be interrupted can be ended by another thread.
      Limits limits = spawn != null && spawn.maySpawn() ? asked.withInterruption() : asked;
      boolean paged = pagesFirstMemory(module, resolved, limits);
      ModuleCode.Variant variant = module.code.variant(ModuleCode.optionsFor(limits, paged));
      Context context =
          family == null
              ? new Context(module.layout, variant, limits)
              : family.add(module.layout, variant);
      Instance instance = new Instance(module, context, imports, sessions);
      if (spawn != null && family == null) {
        spawn.serve(instance, resolved);
      }
      instance.initialise(resolved, paged, state);
      return instance;
    } catch (RuntimeException | Error failure) {
      try {
        closeAll(sessions);
      } catch (RuntimeException also) {
        failure.addSuppressed(also);
      }
      throw failure;
    }
  }

  /**
   * Makes an instance of another module that is limited as one with this, as a side module is: they
   * share their fuel, their deadline and their limits of memory and tables. Close it with this one.
   */
  public Instance instantiatePart(WasmModule part, Imports partImports) {
    return create(part, partImports, limits(), null, new Family(context));
  }

  /** Makes an instance that is limited with a family, from imports that are known to match. */
  static Instance createIn(Family family, WasmModule module, List<Object> resolved) {
    Limits limits = family.meter.limits();
    boolean paged = pagesFirstMemory(module, resolved, limits);
    ModuleCode.Variant variant = module.code.variant(ModuleCode.optionsFor(limits, paged));
    Instance instance =
        new Instance(module, family.add(module.layout, variant), Imports.NONE, Map.of());
    instance.initialise(resolved, paged, null);
    return instance;
  }

  private static List<Object> resolve(WasmModule module, Linker linker) {
    try {
      return linker.resolve();
    } catch (InputException e) {
      throw e.inFile(module.name());
    }
  }

  private static boolean pagesFirstMemory(WasmModule module, List<Object> resolved, Limits limits) {
    for (Object item : resolved) {
      if (item instanceof LinearMemory first) {
        return first.isPaged();
      }
      if (item == Imports.Own.MEMORY) {
        break;
      }
    }
    return module.pagesOwnMemory(limits);
  }

  /** Makes the instance of a thread, all but its start section. */
  Instance forThread(Context own, List<Object> resolved, @Nullable Imports ownImports) {
    Instance thread =
        ownImports == null
            ? new Instance(module, own, imports, sessions)
            : new Instance(module, own, ownImports, new LinkedHashMap<>());
    thread.isThread = true;
    thread.spawn = spawn;
    if (ownImports != null) {
      resolved = resolve(module, new Linker(module.layout.module, ownImports, thread.sessions));
    }
    Instantiation instantiation = thread.bind(resolved);
    instantiation.define(context.memories.length > 0 && context.memories[0].isPaged(), false);
    if (ownImports != null) {
      for (HostModule.Session session : thread.sessions.values()) {
        session.attach(thread);
      }
    }
    instantiation.applySegments();
    return thread;
  }

  void runStartSection() {
    int start = module.layout.module.start();
    if (start != DecodedModule.ABSENT) {
      WasmFunction.of(context.funcRef(start)).callRaw();
    }
  }

  private Instantiation bind(List<Object> resolved) {
    DecodedModule decoded = module.layout.module;
    Instantiation instantiation = new Instantiation(context);
    for (int i = 0; i < resolved.size(); i++) {
      int index = decoded.imports().get(i).index();
      if (resolved.get(i) instanceof HostFunction host) {
        context.imports[index] = host.bind(caller, module.layout.functionShape(index));
      } else if (resolved.get(i) instanceof JsString builtin) {
        context.imports[index] = builtin.bind(context, index);
      } else if (resolved.get(i) instanceof Imports.OwnGlobal own) {
        GlobalType type = decoded.global(index);
        instantiation.bindOwn(
            index, Global.make(ValueType.of(type.type()), type.mutable(), own.initial()).cell);
      } else if (resolved.get(i) instanceof Global ofSession) {
        instantiation.bindOwn(index, ofSession.cell);
      } else if (resolved.get(i) instanceof External external) {
        instantiation.bind(index, external);
      }
    }
    return instantiation;
  }

  private void initialise(List<Object> resolved, boolean paged, @Nullable Snapshot state) {
    Instantiation instantiation = bind(resolved);
    int entered = context.enter();
    try {
      instantiation.define(paged, state != null);
      for (HostModule.Session session : sessions.values()) {
        session.attach(this);
      }
      if (state != null) {
        state.restore(this);
      } else {
        instantiation.applySegments();
        runStartSection();
      }
    } catch (WasmException e) {
      endThreads();
      throw e;
    } catch (OutOfMemoryError e) {
      throw WasmFunction.failure(e, context);
    } finally {
      context.exit(entered);
    }
  }

  public WasmModule module() {
    return module;
  }

  public Limits limits() {
    return context.meter.limits();
  }

  /**
   * Implements an interface with this instance's exports. Each abstract method calls the function
   * that its {@link WasmName} names, or else the one with its own name, as it is or in snake_case.
   *
   * <p>An int or a boolean is an i32. A long, float, double or {@link V128} is itself. Any other
   * class is a reference, and a record as the return type takes several results. A method without
   * parameters may also return an exported {@link Memory}, {@link Table}, {@link Global} or {@link
   * Tag}. Calls with only primitives allocate nothing.
   *
   * @throws InputException listing each method that has no export, or one of another type
   */
  public <T> T exports(Class<T> type) {
    return InterfaceBinding.bind(type, this);
  }

  public WasmFunction function(String name) {
    return WasmFunction.of(export(name, FuncRef.class, ExternalKind.FUNCTION));
  }

  /** The exported function of this name, if there is one. */
  public Optional<WasmFunction> findFunction(String name) {
    return find(name) instanceof FuncRef function
        ? Optional.of(WasmFunction.of(function))
        : Optional.empty();
  }

  /** The memory that is exported as "memory", or else the first one, exported or not. */
  public Memory memory() {
    if (find("memory") instanceof LinearMemory exported) {
      return Memory.of(exported);
    }
    if (context.memories.length == 0) {
      throw new Trap(Trap.Kind.MEMORY_OUT_OF_BOUNDS, "the module has no memory");
    }
    return Memory.of(context.memories[0]);
  }

  /** The memory that is exported, or else imported, under this name. */
  public Memory memory(String name) {
    return Memory.of(export(name, LinearMemory.class, ExternalKind.MEMORY));
  }

  /** The table that is exported, or else imported, under this name. */
  public Table table(String name) {
    return Table.of(export(name, TableStore.class, ExternalKind.TABLE));
  }

  /**
   * Makes a host function into a reference, to put in a table or pass to the guest. Its {@link
   * Caller} is this instance.
   *
   * @throws IllegalArgumentException if it has more values than any function type of the module
   */
  public WasmFunction wrap(HostFunction function) {
    FunctionType type = function.type();
    Shape shape = new Shape(DefinedType.function(type.parameters, type.results));
    int numbers = Math.max(shape.numericParams, shape.numericResults);
    if (Math.max(numbers, Math.max(shape.refParams, shape.refResults)) > context.numbers.length) {
      throw new IllegalArgumentException("the module has no function type as long as " + type);
    }
    WasmFunction handle = WasmFunction.of(new FuncRef(function.bind(caller, shape), shape));
    handle.wrapped = function;
    return handle;
  }

  public Global global(String name) {
    return Global.of(export(name, GlobalCell.class, ExternalKind.GLOBAL));
  }

  /** The global that is imported under these names. */
  public Global importedGlobal(String moduleName, String name) {
    for (dev.cairn.wasm.format.Import item : module.layout.module.imports()) {
      if (item.kind() == dev.cairn.wasm.format.ExternalKind.GLOBAL
          && item.name().equals(name)
          && item.module().equals(moduleName)) {
        return Global.of(context.globals[item.index()]);
      }
    }
    throw new IllegalArgumentException("no global is imported as " + moduleName + "." + name);
  }

  public Tag tag(String name) {
    return Tag.of(export(name, TagIdentity.class, ExternalKind.TAG));
  }

  /**
   * The guest's own allocator, for passing it strings and arrays.
   *
   * @param allocate an export that takes a size, or a size and an alignment, and returns a pointer.
   *     C's {@code aligned_alloc} and {@code memalign} are known to take the alignment first.
   * @param free an export that takes a pointer, then perhaps a size, then perhaps an alignment
   */
  public Allocator allocator(String allocate, String free) {
    return new Allocator(
        memory(),
        function(allocate),
        function(free),
        allocate.endsWith("aligned_alloc") || allocate.endsWith("memalign"));
  }

  /** This instance's session of the {@link HostModule} of that name, if it imports from it. */
  public Optional<HostModule.Session> session(String hostModule) {
    return Optional.ofNullable(sessions.get(hostModule));
  }

  /** The fuel that is left, or {@code Long.MAX_VALUE} if fuel is not limited. */
  public long fuel() {
    return context.meter.fuel();
  }

  /**
   * Sets the fuel that is left.
   *
   * @throws IllegalStateException if the instance was made without a limit of fuel
   */
  public void setFuel(long units) {
    if (units < 0) {
      throw new IllegalArgumentException("the fuel is negative: " + units);
    }
    if (limits().fuel().isEmpty()) {
      throw new IllegalStateException("the instance counts no fuel: make it with Limits.withFuel");
    }
    context.meter.setFuel(units);
  }

  /**
   * Sets the timeout of later calls.
   *
   * @throws IllegalStateException if the instance was made without a timeout
   */
  public void setTimeout(Duration timeout) {
    if (limits().timeout().isEmpty()) {
      throw new IllegalStateException(
          "the instance has no timeout: make it with Limits.withTimeout");
    }
    context.meter.setTimeout(timeout);
  }

  /**
   * Captures the state of this instance and of its {@link HostModule} sessions.
   *
   * @throws SnapshotException naming the state that cannot be captured
   */
  public Snapshot snapshot() {
    checkIdle();
    int threads = context.threads == null ? 0 : context.threads.count();
    if (threads > 0) {
      throw new SnapshotException(
          "cannot capture the threads of wasi.thread-spawn: " + threads + " not ended");
    }
    int entered = context.enter();
    try {
      return Snapshot.capture(this);
    } finally {
      context.exit(entered);
    }
  }

  /**
   * Returns to the state of a snapshot of the same module, with full fuel and allocation. What was
   * got from this instance before stays valid. If this fails, the instance is closed.
   */
  public void reset(Snapshot snapshot) {
    checkIdle();
    snapshot.checkModule(module);
    // First, since entering would throw a thread's failure that no call has told of.
    try {
      if (context.threads != null) {
        context.threads.reset();
      }
    } catch (RuntimeException | Error failure) {
      close();
      throw failure;
    }
    int entered = context.enter();
    try {
      context.meter.reset();
      snapshot.restore(this);
    } catch (RuntimeException | Error failure) {
      close();
      throw failure;
    } finally {
      context.exit(entered);
    }
  }

  /**
   * Ends the threads that the guest has spawned, wherever they are, and waits for them. If one of
   * them failed and no call has thrown that yet, this does.
   */
  public void endThreads() {
    if (context.threads != null) {
      context.threads.endAndReport();
    }
  }

  private void checkIdle() {
    if (context.isClosed() || context.isRunning()) {
      throw new IllegalStateException(
          "the instance is " + (context.isClosed() ? "closed" : "running"));
    }
  }

  /**
   * Ends its threads, closes what the host modules hold open, lets go of the memory, and refuses
   * further calls.
   */
  @Override
  public void close() {
    if (!context.isClosed()) {
      if (context.threads != null) {
        context.threads.close();
      }
      context.close();
      if (!isThread) {
        closeAll(sessions);
      }
    }
  }

  private static void closeAll(Map<String, HostModule.Session> sessions) {
    RuntimeException first = null;
    for (HostModule.Session session : sessions.values()) {
      try {
        session.close();
      } catch (RuntimeException e) {
        if (first == null) {
          first = e;
        } else {
          first.addSuppressed(e);
        }
      }
    }
    if (first != null) {
      throw first;
    }
  }

  External external(String name) {
    return Objects.requireNonNull(find(name));
  }

  @Nullable External find(String name) {
    dev.cairn.wasm.format.Export export = module.export(name);
    if (export == null) {
      export = module.export(imports.exportAliases.getOrDefault(name, name));
    }
    if (export == null) {
      return null;
    }
    return switch (export.kind()) {
      case FUNCTION -> context.funcRef(export.index());
      case TABLE -> context.tables[export.index()];
      case MEMORY -> context.memories[export.index()];
      case GLOBAL -> context.globals[export.index()];
      case TAG -> context.tags[export.index()];
    };
  }

  /** The host has no other way to a memory or a table that the instance made for an import. */
  private @Nullable External importedStore(String name) {
    for (dev.cairn.wasm.format.Import item : module.layout.module.imports()) {
      boolean named = imports.target(item.module(), item.name()).name().equals(name);
      if (named && item.kind() == dev.cairn.wasm.format.ExternalKind.MEMORY) {
        return context.memories[item.index()];
      }
      if (named && item.kind() == dev.cairn.wasm.format.ExternalKind.TABLE) {
        return context.tables[item.index()];
      }
    }
    return null;
  }

  private <T> T export(String name, Class<T> type, ExternalKind kind) {
    External found = find(name);
    if (found == null) {
      found = importedStore(name);
    }
    if (!type.isInstance(found)) {
      String noun = kind.name().toLowerCase(Locale.ROOT);
      throw new IllegalArgumentException(
          found == null
              ? "no "
                  + noun
                  + " is exported as "
                  + name
                  + Suggestions.didYouMean(name, module.exportNames())
              : "the export " + name + " is not a " + noun);
    }
    return type.cast(found);
  }
}
