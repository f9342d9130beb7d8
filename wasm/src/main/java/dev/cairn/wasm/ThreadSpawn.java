package dev.cairn.wasm;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.TableLimitException;
import dev.cairn.core.internal.StackRoom;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.runtime.Context;
import dev.cairn.wasm.runtime.FuncRef;
import dev.cairn.wasm.runtime.GlobalCell;
import dev.cairn.wasm.runtime.GuestThreads;
import dev.cairn.wasm.runtime.LinearMemory;
import dev.cairn.wasm.runtime.TableStore;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The import {@code wasi.thread-spawn} of one instance and its threads. A thread is another
 * instance of the module, with the same imports, host sessions and shared memories.
 */
final class ThreadSpawn implements HostFunction.NumericBody {
  static final String MODULE = "wasi";
  static final String NAME = "thread-spawn";
  private static final String ENTRY = "wasi_thread_start";

  /** WASI's {@code AGAIN}, negated. */
  private static final int REFUSED = -6;

  /** Making a thread takes about as long as this much other work. */
  private static final long FUEL = 10_000;

  final HostFunction function =
      HostFunction.numeric(FunctionType.of(List.of(ValueType.I32), List.of(ValueType.I32)), this);

  private final int most;
  private @Nullable Instance first;
  private List<Object> resolved = List.of();

  ThreadSpawn(int most) {
    this.most = most;
  }

  boolean maySpawn() {
    return most > 0;
  }

  /** Gives an instance that has not run yet its group of threads. */
  void serve(Instance instance, List<Object> imports) {
    if (maySpawn()) {
      first = instance;
      instance.spawn = this;
      resolved = imports;
      instance.context.threads = new GuestThreads(instance.context, most);
    }
  }

  @Override
  public long call(Caller caller, long[] arguments) {
    if (first != null) {
      requireEntry(first);
    }
    return start(caller, null, null, (int) arguments[0]);
  }

  /** Starts a thread for {@link Caller#spawn}. */
  boolean start(Caller caller, Imports imports, Consumer<Instance> body) {
    return start(caller, imports, body, 0) >= 0;
  }

  private int start(
      Caller caller, @Nullable Imports imports, @Nullable Consumer<Instance> body, int argument) {
    Instance leader = first;
    GuestThreads threads = leader == null ? null : leader.context.threads;
    if (leader == null || threads == null) {
      return REFUSED;
    }
    // An overflow further down would leave the group's count wrong.
    StackRoom.require();
    requireShareable(leader);
    caller.useFuel(FUEL);
    if (!threads.hasRoom()) {
      return REFUSED;
    }
    Context context = threads.newContext();
    int id = -1;
    try {
      Instance instance = leader.forThread(context, resolved, imports);
      for (TableStore table : context.tables) {
        caller.useFuel(table.size() / 4);
      }
      id = threads.start(context, caller.context.meter, new Body(instance, body, argument));
    } catch (MemoryLimitException | TableLimitException | OutOfMemoryError noRoom) {
      return REFUSED;
    } finally {
      if (id < 0) {
        threads.discard(context);
      }
    }
    return id < 0 ? REFUSED : id;
  }

  private static void requireEntry(Instance leader) {
    if (!(leader.find(ENTRY) instanceof FuncRef entry)
        || !new FunctionType(entry.type)
            .equals(FunctionType.of(List.of(ValueType.I32, ValueType.I32), List.of()))) {
      throw refusal(leader, "the module must export " + ENTRY + ", which takes two i32");
    }
  }

  private void requireShareable(Instance leader) {
    DecodedModule module = leader.context.layout.module;
    for (int i = 0; i < resolved.size(); i++) {
      Object item = resolved.get(i) instanceof Global global ? global.cell : resolved.get(i);
      if (item instanceof FuncRef
          || item instanceof TableStore
          || (item instanceof LinearMemory memory && !memory.isShared())
          || (item instanceof GlobalCell cell && !isPlainConstant(cell))) {
        dev.cairn.wasm.format.Import wanted = module.imports().get(i);
        String name = wanted.kind().space().noun() + " " + wanted.module() + "." + wanted.name();
        throw refusal(leader, "only one thread may use the imported " + name);
      }
    }
  }

  private static boolean isPlainConstant(GlobalCell global) {
    return !global.mutable && (global.ref == null || global.ref instanceof String);
  }

  private static InputException refusal(Instance leader, String cause) {
    return new InputException(
            InputException.Kind.UNLINKABLE, Diagnostic.of("cannot spawn a thread: " + cause))
        .inFile(leader.module().name());
  }

  private static final class Body implements IntConsumer {
    private final Instance instance;
    private final int argument;

    /** Null for the entry of wasi-threads. */
    private final @Nullable Consumer<Instance> body;

    Body(Instance instance, @Nullable Consumer<Instance> body, int argument) {
      this.body = body;
      this.instance = instance;
      this.argument = argument;
    }

    @Override
    public void accept(int id) {
      instance.runStartSection();
      if (body == null) {
        instance.function(ENTRY).callRaw(id, argument);
      } else {
        body.accept(instance);
      }
    }
  }
}
