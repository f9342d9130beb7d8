package dev.cairn.ngs.runtime;

import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.core.internal.Meter;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The state of one guest: its globals, its limits and the depth of its calls. */
public final class Realm {
  /** Without a limit from the host, deeper calls raise {@code stack overflow} in the guest. */
  public static final int DEFAULT_DEPTH = 10_000;

  private static final int HEADER_BYTES = 32;

  public final Meter meter;
  public final Trace trace = new Trace();

  /** The calls that are running. A function that ends, however it ends, stores its caller's. */
  public int depth;

  public boolean warnUndefined = true;
  public boolean traceErrors;

  /** The constants of every file that was loaded. */
  public int constantCount;

  final Shape emptyShape = new Shape(new String[0]);
  final Shape inheritingShape = new Shape(new String[] {Shape.PROTO});

  /** Shapes are never freed, so there is an end to them. Then new layouts are dictionaries. */
  int shapesLeft = 20_000;

  /** Whether anything needs counting. HotSpot drops the code for that while no guest does. */
  private final boolean limited;

  private final int maxDepth;
  private final long maxObjectBytes;
  private final Map<String, Cell> globals = new HashMap<>();
  private long allocated;
  private @Nullable Library library;
  private @Nullable Builtin stringClass;
  private @Nullable Builtin arrayClass;

  public Realm(Limits limits) {
    this.meter = new Meter(limits);
    this.limited =
        limits.interruptible() || limits.memory().isPresent() || limits.allocation().isPresent();
    this.maxDepth = limits.stackDepth().orElse(DEFAULT_DEPTH);
    this.maxObjectBytes = limits.memory().orElse(Long.MAX_VALUE);
  }

  public void install(Library builtins) {
    library = builtins;
  }

  Library library() {
    return Objects.requireNonNull(library);
  }

  public Cell global(String name) {
    Cell cell = globals.get(name);
    if (cell == null) {
      Object predefined = library().predefined(name);
      cell = new Cell(name, predefined == null ? Special.UNDEFINED : predefined);
      globals.put(name, cell);
    }
    return cell;
  }

  public int globalCount() {
    return globals.size();
  }

  public Object load(Cell cell) {
    Object value = cell.value;
    if (value == Special.UNDEFINED) {
      warnUndefined(cell);
    }
    return value;
  }

  private void warnUndefined(Cell cell) {
    if (warnUndefined) {
      library().warn("VM: warning: using undefined global `" + cell.name + "'");
    }
  }

  Builtin objectClass() {
    return builtin("Object");
  }

  /** The class that has the methods of a plain value, or null if it has none. */
  @Nullable Builtin classOf(Object value) {
    if (value instanceof JsString) {
      if (stringClass == null) {
        stringClass = builtin("String");
      }
      return stringClass;
    } else if (value instanceof JsArray) {
      if (arrayClass == null) {
        arrayClass = builtin("Array");
      }
      return arrayClass;
    } else if (value instanceof Number) {
      return builtin("Number");
    } else if (value instanceof Boolean) {
      return builtin("Boolean");
    } else if (value instanceof JsFunction) {
      return builtin("Function");
    }
    return value instanceof JsObject ? objectClass() : null;
  }

  private Builtin builtin(String name) {
    return (Builtin) Objects.requireNonNull(library().predefined(name));
  }

  /** Counts a call, and returns the depth to store when it ends. */
  public int enter() {
    int outer = depth;
    if (outer >= maxDepth) {
      throw overflow();
    }
    depth = outer + 1;
    return outer;
  }

  public int maxDepth() {
    return maxDepth;
  }

  /** The guest may catch an overflow, as in the original, unless the host set the limit. */
  public RuntimeException overflow() {
    return meter.limits().stackDepth().isPresent()
        ? new StackExhaustedException("call stack exhausted")
        : Thrown.error("stack overflow");
  }

  /** Checks the deadline after work whose length fuel does not measure. */
  public void pollIfLimited() {
    if (meter.limits().interruptible()) {
      meter.poll();
    }
  }

  public void charge(int instructions) {
    if (limited) {
      meter.charge(instructions);
    }
  }

  /**
   * Counts a pass over this many bytes or items, so that long ones cost fuel and meet deadlines.
   */
  public void work(long items) {
    if (limited && items > 16) {
      meter.charge(items >> 4);
    }
  }

  /** Counts an object with this much content against the limits. */
  public void allocate(long bytes) {
    allocated += bytes + HEADER_BYTES;
    if (limited) {
      meter.allocate(bytes + HEADER_BYTES);
      work(bytes);
    }
  }

  void allocate(long bytes, long most) {
    if (bytes > most) {
      throw tooLarge(bytes, most);
    }
    allocate(bytes);
  }

  private static MemoryLimitException tooLarge(long bytes, long most) {
    return new MemoryLimitException(
        "an object of " + bytes + " bytes is past the limit of " + most + " for its kind");
  }

  /** Counts bytes that are spread over small objects, which the cap on one object does not meet. */
  public void allocateScattered(long bytes) {
    long piece = Math.max(HEADER_BYTES, maxObjectBytes);
    for (long left = bytes; left > 0; left -= piece) {
      meter.allocate(Math.min(left, piece));
    }
    allocated += bytes;
    work(bytes);
  }

  public long allocated() {
    return allocated;
  }

  /** Counts and returns a larger capacity: twice the old one, if the limits leave room for it. */
  public int grow(int capacity, long needed, int itemBytes, int mostItems) {
    long room = Math.min(mostItems, (maxObjectBytes - HEADER_BYTES) / itemBytes);
    long larger = Math.max(needed, Math.min(room, Math.max(8, 2L * capacity)));
    allocate(larger * itemBytes, (long) mostItems * itemBytes);
    return (int) larger;
  }
}
