package dev.cairn.wasm.runtime;

import dev.cairn.core.TableLimitException;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.ValType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A table. Indices and counts are unsigned, so a negative one is out of bounds. */
public final class TableStore extends External {
  /**
   * The most elements of one table, and of an instance's tables unless its limits say otherwise.
   */
  public static final int MAX_ELEMENTS = 10_000_000;

  private static final @Nullable Callable[] NO_CALLABLES = new Callable[0];

  public final ValType elementType;
  public final boolean is64;

  /** Negative if none was declared. */
  public final long declaredMaximum;

  /**
   * The functions that their own instances have called through this table, at their indices. It may
   * be shorter or longer than the table. For a null or a missing entry, ask {@link #resolve}.
   */
  public @Nullable Callable[] callables = NO_CALLABLES;

  private final Quota quota;
  private @Nullable Object[] elements = new Object[0];
  private int size;

  public TableStore(
      ValType elementType,
      boolean is64,
      long size,
      long maximum,
      @Nullable Object initial,
      Quota quota) {
    this.elementType = elementType;
    this.is64 = is64;
    this.declaredMaximum = maximum;
    this.quota = quota;
    if (grow(size, initial) < 0) {
      throw refusal(size);
    }
  }

  public int size() {
    return size;
  }

  /** The function at an index, which must have the expected type or a subtype. */
  public Callable resolve(long index, DefinedType expected) {
    return checked(index, expected).callable();
  }

  /** As {@link #resolve(long, DefinedType)}, for an instance's code to call. */
  Callable resolve(long index, DefinedType expected, Context caller, int detours) {
    if (detours > 0) {
      return resolve(index, expected, caller, detours - 1);
    }
    FuncRef function = checked(index, expected);
    Callable callable = function.callableFrom(caller);
    if (function.context == caller && !callable.isTemporary()) {
      if (index >= callables.length) {
        callables = Arrays.copyOf(callables, elements.length);
      }
      callables[(int) index] = callable;
    }
    return callable;
  }

  void forgetCallables() {
    callables = NO_CALLABLES;
  }

  private FuncRef checked(long index, DefinedType expected) {
    if (!(get(index) instanceof FuncRef function)) {
      throw new Trap(Trap.Kind.UNINITIALIZED_ELEMENT, "index " + index);
    }
    if (!function.type.isSubtypeOf(expected)) {
      throw new Trap(
          Trap.Kind.INDIRECT_CALL_TYPE_MISMATCH,
          "expected " + expected + ", found " + function.type);
    }
    return function;
  }

  public @Nullable Object get(long index) {
    check(index, 1);
    return elements[(int) index];
  }

  public void set(long index, @Nullable Object value) {
    check(index, 1);
    elements[(int) index] = value;
    if (index < callables.length) {
      callables[(int) index] = null;
    }
  }

  /** Returns the old size, or -1 if the table cannot grow so far. */
  public int grow(long delta, @Nullable Object value) {
    synchronized (quota) {
      return growAlone(delta, value);
    }
  }

  private int growAlone(long delta, @Nullable Object value) {
    int old = size;
    int ceiling = ceiling();
    if (delta < 0 || delta > ceiling - old) {
      return -1;
    }
    int wanted = old + (int) delta;
    if (wanted > elements.length) {
      elements = Arrays.copyOf(elements, Math.max(wanted, Math.min(ceiling, old + old / 2)));
    }
    if (value != null) {
      Arrays.fill(elements, old, wanted, value);
    }
    size = wanted;
    quota.use(delta);
    return old;
  }

  /** Says why growing by {@code delta} elements failed. */
  public TableLimitException refusal(long delta) {
    return new TableLimitException(
        "a table of "
            + Long.toUnsignedString(size + delta)
            + " elements is past the limit of "
            + ceiling());
  }

  private int ceiling() {
    int ceiling = (int) Math.min(MAX_ELEMENTS - size, quota.left()) + size;
    return declaredMaximum < 0 ? ceiling : (int) Math.min(ceiling, declaredMaximum);
  }

  void check(long index, long count) {
    if (!Traps.fits(index, count, size)) {
      throw new Trap(
          Trap.Kind.TABLE_OUT_OF_BOUNDS,
          "index " + Long.toUnsignedString(index) + ", but the size is " + size);
    }
  }

  // The three methods below take ranges that were checked.

  void fill(int index, @Nullable Object value, int count) {
    Arrays.fill(elements, index, index + count, value);
    forget(index, count);
  }

  void write(int index, @Nullable Object[] source, int start, int count) {
    System.arraycopy(source, start, elements, index, count);
    forget(index, count);
  }

  void copyFrom(int index, TableStore source, int start, int count) {
    write(index, source.elements, start, count);
  }

  private void forget(int index, int count) {
    if (index < callables.length) {
      Arrays.fill(callables, index, Math.min(callables.length, index + count), null);
    }
  }

  /** Replaces the size and the whole content, and keeps the array. */
  void restore(@Nullable Object[] content) {
    if (content.length > ceiling()) {
      throw refusal(content.length - size);
    }
    quota.use(content.length - size);
    elements = content;
    size = content.length;
    callables = NO_CALLABLES;
  }
}
