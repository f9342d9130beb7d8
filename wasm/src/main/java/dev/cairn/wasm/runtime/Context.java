package dev.cairn.wasm.runtime;

import dev.cairn.core.Limits;
import dev.cairn.core.internal.Meter;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.format.DataSegment;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.Space;
import dev.cairn.wasm.format.ValType;
import java.nio.MappedByteBuffer;
import org.jspecify.annotations.Nullable;

/** All the state of one instance. Every compiled function takes it. */
public final class Context {
  static final @Nullable Object[] NO_ELEMENTS = new Object[0];
  private static final byte[] NO_BYTES = new byte[0];
  private static final long WORK_BETWEEN_POLLS = 1 << 18;

  /** The array of memory 0, unless that is paged. Any call that can grow it may replace it. */
  public byte[] bytes = NO_BYTES;

  /** The size of memory 0 in bytes. The array may be longer. */
  public int size;

  /** Memory 0, if that is shared and not paged. It never moves, and its limit is the size. */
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

  public final Layout layout;
  final CompiledCode code;
  final String classPrefix;
  final @Nullable FuncRef[] functions;
  final @Nullable Object[][] elements;
  final boolean[] droppedData;

  /** Whether the meter must know when a call from the host begins and ends. */
  final boolean metersCalls;

  /** False while a call from the host needs nothing but a note that it runs. */
  private boolean guarded;

  private @Nullable LinkGroup group;
  private final boolean metered;
  private final boolean countsAllocation;
  private boolean entered;
  private boolean closed;

  /** A context whose index spaces are still empty: see {@link Instantiation}. */
  public Context(Layout layout, ModuleCode.Variant variant, Limits limits) {
    DecodedModule module = layout.module;
    this.layout = layout;
    code = variant.code();
    classPrefix = variant.classPrefix();
    meter = new Meter(limits, WORK_BETWEEN_POLLS);
    metersCalls = limits.timeout().isPresent() || variant.options().depthCounted();
    guarded = metersCalls;
    metered = limits.interruptible();
    countsAllocation = limits.allocation().isPresent() || limits.memory().isPresent();
    types = layout.types;
    imports = new Callable[module.importedFunctionCount()];
    functions = new FuncRef[module.functionCount()];
    memories = new LinearMemory[module.count(Space.MEMORY)];
    tables = new TableStore[module.count(Space.TABLE)];
    globals = new GlobalCell[module.count(Space.GLOBAL)];
    tags = new TagIdentity[module.count(Space.TAG)];
    elements = new Object[module.count(Space.ELEMENT)][];
    droppedData = new boolean[module.count(Space.DATA)];
    numbers = new long[layout.scratchSize];
    refs = new Object[layout.scratchSize];
  }

  /** {@code ref.func}. */
  public FuncRef funcRef(int function) {
    FuncRef known = functions[function];
    if (known == null) {
      known = new FuncRef(this, function);
      functions[function] = known;
    }
    return known;
  }

  /** Begins a call from the host, as {@link Meter#enter} does. Pass the result to {@link #exit}. */
  public int enter() {
    if (guarded) {
      enterGuarded();
    }
    int entry = entered ? meter.depthLeft : Meter.OUTERMOST;
    entered = true;
    return entry;
  }

  private void enterGuarded() {
    if (closed) {
      throw new IllegalStateException("the instance is closed");
    }
    if (!entered && group != null) {
      group.enter();
    }
    if (!entered && metersCalls) {
      meter.enter();
    }
  }

  /** Ends a call from the host, however it ended. */
  public void exit(int entry) {
    if (entry != Meter.OUTERMOST) {
      meter.depthLeft = entry;
      return;
    }
    entered = false;
    if (guarded) {
      exitGuarded();
    }
  }

  private void exitGuarded() {
    if (metersCalls) {
      meter.exit(Meter.OUTERMOST);
    }
    if (group != null) {
      group.exit();
    }
  }

  @Nullable LinkGroup group() {
    return group;
  }

  void joinGroup(LinkGroup joined) {
    group = joined;
    guarded = true;
  }

  /** Whether code of this instance may be on the stack. */
  public boolean isRunning() {
    return entered || (group != null && group.isRunning());
  }

  public boolean isClosed() {
    return closed;
  }

  /** Refuses further calls from the host, and lets go of the memory that nobody else can use. */
  public void close() {
    closed = true;
    guarded = true;
    if (group != null) {
      group.retire(this);
    } else if (!entered) {
      for (LinearMemory memory : memories) {
        if (memory != null && !memory.imported) {
          memory.release();
        }
      }
    }
  }

  boolean isEntered() {
    return entered;
  }

  /** A global's numeric slot, wherever it lives. */
  long globalValue(int global) {
    int field = layout.globalField(global);
    if (field == Layout.IN_CELL) {
      return globals[global].value;
    }
    long[] values = {
      int0, int1, int2, int3, int4, int5, int6, int7, long0, long1, long2, long3, long4, long5,
      long6, long7
    };
    return values[fieldNumber(global, field)];
  }

  void setGlobalValue(int global, long value) {
    int field = layout.globalField(global);
    switch (field == Layout.IN_CELL ? field : fieldNumber(global, field)) {
      case 0 -> int0 = (int) value;
      case 1 -> int1 = (int) value;
      case 2 -> int2 = (int) value;
      case 3 -> int3 = (int) value;
      case 4 -> int4 = (int) value;
      case 5 -> int5 = (int) value;
      case 6 -> int6 = (int) value;
      case 7 -> int7 = (int) value;
      case 8 -> long0 = value;
      case 9 -> long1 = value;
      case 10 -> long2 = value;
      case 11 -> long3 = value;
      case 12 -> long4 = value;
      case 13 -> long5 = value;
      case 14 -> long6 = value;
      case 15 -> long7 = value;
      default -> globals[global].value = value;
    }
  }

  private int fieldNumber(int global, int field) {
    ValType type = globals[global].type;
    return type == ValType.I32 || type == ValType.F32 ? field : Layout.GLOBAL_FIELDS + field;
  }

  void charge(long units) {
    if (metered) {
      meter.charge(units);
    }
  }

  void poll() {
    if (metered) {
      meter.poll();
    }
  }

  /** Bulk work costs a unit for each 16 bytes. */
  void chargeBytes(long count) {
    charge(count >> 4);
  }

  void chargeElements(long count) {
    charge(count >> 2);
  }

  void allocate(long objectBytes) {
    if (countsAllocation) {
      meter.allocate(objectBytes);
    }
  }

  byte[] dataBytes() {
    return layout.module.bytes();
  }

  /** Where a range of a data segment starts in {@link #dataBytes}. Traps if it is out of bounds. */
  int dataStart(int data, long offset, long length) {
    DataSegment segment = layout.module.data().get(data);
    if (!Traps.fits(offset, length, droppedData[data] ? 0 : segment.length())) {
      throw new Trap(Trap.Kind.MEMORY_OUT_OF_BOUNDS, "past the end of data segment " + data);
    }
    return segment.start() + (int) offset;
  }

  /** An element segment. Traps if the range is out of its bounds. */
  @Nullable Object[] elements(int element, long offset, long count) {
    if (!Traps.fits(offset, count, elements[element].length)) {
      throw new Trap(Trap.Kind.TABLE_OUT_OF_BOUNDS, "past the end of element segment " + element);
    }
    return elements[element];
  }
}
