package dev.cairn.wasm.runtime;

import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.Space;
import java.nio.MappedByteBuffer;
import org.jspecify.annotations.Nullable;

/** All the state of one instance. Every compiled function takes it. */
public final class Context {
  private static final byte[] NO_BYTES = new byte[0];
  static final long WORK_BETWEEN_POLLS = 1 << 18;

  /** The array of memory 0, unless that is paged. Any call that can grow it may replace it. */
  public byte[] bytes = NO_BYTES;

  /** The size of memory 0 in bytes. The array may be longer. */
  public int size;

  /**
   * The first buffer of memory 0, if that is shared; otherwise null. It never moves, and unless the
   * memory is paged its limit is the size.
   */
  @SuppressWarnings("NullAway.Init") // Only code for such a memory reads it.
  public MappedByteBuffer buffer;

  // The globals that Layout.globalField puts here.
  public int int0;
  public int int1;
  public int int2;
  public int int3;
  public int int4;
  public int int5;
  public int int6;
  public int int7;
  public long long0;
  public long long1;
  public long long2;
  public long long3;
  public long long4;
  public long long5;
  public long long6;
  public long long7;

  public final Meter meter;
  public final Callable[] imports;
  public final LinearMemory[] memories;
  public final TableStore[] tables;

  /** The first table, through which nearly every indirect call goes. */
  public @Nullable TableStore table0;

  public final GlobalCell[] globals;
  public final TagIdentity[] tags;
  public final DefinedType[] types;

  /** Scratch, long enough for the parameters or the results of any type of the module. */
  public final long[] numbers;

  public final @Nullable Object[] refs;

  /** The target of a tail call that a trampoline has yet to make. */
  public @Nullable Callable pendingTail;

  /**
   * While the interpreter hands a call to compiled code: the offset of its loop, and its locals.
   */
  public int resumedLoop;

  public long @Nullable [] resumedLocals;

  /** What the running calls keep on the heap. */
  public long frameBytes;

  // What they may keep, and where a spawned thread gets more.
  long frameLimit = FrameRoom.BYTES;
  @Nullable FrameRoom frameRoom;

  public final Layout layout;
  final Links links = new Links(this);
  final @Nullable FuncRef[] functions;
  final Segments segments;

  /** The code that runs. It changes when a call with stricter limits reaches this instance. */
  ModuleCode.Variant variant;

  /** The links of the other instance that was called last, which need not be noted again. */
  @Nullable Links lastCalled;

  /** The threads that this instance has spawned, if it may. A thread's own context has none. */
  public @Nullable GuestThreads threads;

  // What its own memories and tables may hold. Another context's may be put in their place.
  Quota memoryQuota;
  Quota tableQuota;

  private boolean closed;

  /** A context whose index spaces are still empty: see {@link Instantiation}. */
  public Context(Layout layout, ModuleCode.Variant variant, Limits limits) {
    this(layout, variant, new Meter(limits, WORK_BETWEEN_POLLS));
  }

  /** Instances that share a meter are limited as one, and call each other at no extra cost. */
  public Context(Layout layout, ModuleCode.Variant variant, Meter meter) {
    DecodedModule module = layout.module;
    this.layout = layout;
    this.variant = variant;
    GuestStack.announce(layout, variant);
    this.meter = meter;
    memoryQuota = new Quota(meter.limits().memory().orElse(Long.MAX_VALUE));
    tableQuota = new Quota(meter.limits().tableSize().orElse(TableStore.MAX_ELEMENTS));
    types = layout.types;
    imports = new Callable[module.importedFunctionCount()];
    functions = new FuncRef[module.functionCount()];
    memories = new LinearMemory[module.count(Space.MEMORY)];
    tables = new TableStore[module.count(Space.TABLE)];
    globals = new GlobalCell[module.count(Space.GLOBAL)];
    tags = new TagIdentity[module.count(Space.TAG)];
    segments = new Segments(module);
    numbers = new long[layout.scratchSize];
    refs = new Object[layout.scratchSize];
  }

  /** {@code ref.func}. */
  public FuncRef funcRef(int function) {
    FuncRef known = functions[function];
    return known != null ? known : newFuncRef(function, OutOfLine.DETOURS);
  }

  private FuncRef newFuncRef(int function, int detours) {
    if (detours > 0) {
      return newFuncRef(function, detours - 1);
    }
    FuncRef made = new FuncRef(this, function);
    functions[function] = made;
    return made;
  }

  /** A function of the module or an import, in whichever tier it is. */
  public Callable callee(int function) {
    return function < imports.length ? imports[function] : funcRef(function).inside();
  }

  /** As {@link #callee}, for a function whose tier has changed. */
  public Callable rebind(int function) {
    FuncRef reference = funcRef(function);
    if (reference.inside().isTemporary()) {
      reference.unbind();
    }
    return reference.inside();
  }

  /** See {@link CompiledCode#resumer}. */
  public Callable resumer(int function) {
    return variant.code().resumer(function, this);
  }

  /** See {@link CompiledCode#race}. */
  public Race race(int function) {
    return variant.code().race(function);
  }

  /** Begins a call from the host, as {@link Meter#enter} does. Pass the result to {@link #exit}. */
  public int enter() {
    if (closed) {
      throw new IllegalStateException("the instance is closed");
    }
    if (threads != null) {
      threads.beforeCall();
    }
    return meter.enterAlone();
  }

  /** Ends a call from the host, however it ended. */
  public void exit(int entry) {
    meter.exit(entry);
    if (closed && entry == Meter.OUTERMOST) {
      Links.releaseUnreachable(this);
    }
  }

  /** Changes to code that obeys every limit that the caller's code obeys. */
  void runAsStrictlyAs(Context caller) {
    CodeOptions own = variant.options();
    if (!own.covers(caller.variant.options())) {
      changeTo(variant.source().strictest(own.and(caller.variant.options()), variant));
    }
  }

  private void changeTo(ModuleCode.Variant stricter) {
    if (stricter == variant) {
      return;
    }
    variant = stricter;
    GuestStack.announce(layout, variant);
    for (int i = 0; i < functions.length; i++) {
      FuncRef function = functions[i];
      if (function != null && function.context == this) {
        function.unbind();
      } else if (function != null) {
        imports[i] = function.callableFrom(this);
      }
    }
    for (TableStore table : tables) {
      table.forgetCallables();
    }
  }

  /** Whether code of this instance may be on the stack. */
  public boolean isRunning() {
    return meter.isRunning();
  }

  public boolean isClosed() {
    return closed;
  }

  /** Refuses further calls from the host, and lets go of the memory that nobody else can use. */
  public void close() {
    closed = true;
    Links.releaseUnreachable(this);
  }

  void release() {
    for (LinearMemory memory : memories) {
      if (memory != null && memory.links == links) {
        memory.release();
      }
    }
  }

  void charge(long units) {
    if (meter.isInterruptible()) {
      meter.charge(units);
    }
  }

  /** Throws if the call is out of time or interrupted. */
  public void poll() {
    meter.pollIfInterruptible();
  }

  /** As {@link #poll}, at the cost of a test unless the timer has seen a reason. */
  public void checkAlarm() {
    if (meter.alarm) {
      poll();
    }
  }

  /** Counts the variables that a call keeps on the heap as part of the stack. */
  public void holdFrame(int heapBytes) {
    if (frameBytes + heapBytes > frameLimit) {
      if (frameRoom == null) {
        throw FrameRoom.exhausted();
      }
      frameLimit += frameRoom.take(heapBytes);
    }
    frameBytes += heapBytes;
  }

  public void releaseFrame(int heapBytes) {
    frameBytes -= heapBytes;
  }

  public long @Nullable [] takeResumedLocals() {
    long[] locals = resumedLocals;
    resumedLocals = null;
    resumedLoop = 0;
    return locals;
  }

  /** Bulk work costs a unit for each 16 bytes. */
  void chargeBytes(long count) {
    charge(count >> 4);
  }

  void chargeElements(long count) {
    charge(count >> 2);
  }

  /** Counts a small object that has just been made. */
  <T> T counted(T object, long objectBytes) {
    if (meter.countsObjects()) {
      meter.allocate(objectBytes);
      meter.track(object, objectBytes);
    }
    return object;
  }
}
