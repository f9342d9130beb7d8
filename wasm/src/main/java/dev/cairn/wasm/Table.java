package dev.cairn.wasm;

import dev.cairn.wasm.runtime.Quota;
import dev.cairn.wasm.runtime.TableStore;
import org.jspecify.annotations.Nullable;

/** A table of references. An index out of bounds throws a {@link Trap}. */
public final class Table {
  final TableStore table;

  private Table(TableStore table) {
    this.table = table;
  }

  static Table of(TableStore table) {
    if (table.handle instanceof Table known) {
      return known;
    }
    Table handle = new Table(table);
    table.handle = handle;
    return handle;
  }

  /**
   * A table of nulls to import into instances. Its own maximum caps it, not their limits.
   *
   * @param maximum -1 for none
   */
  public static Table create(ValueType elementType, long size, long maximum) {
    return make(elementType, false, size, maximum);
  }

  /** Like {@link #create}, with 64-bit indices. */
  public static Table create64(ValueType elementType, long size, long maximum) {
    return make(elementType, true, size, maximum);
  }

  private static Table make(ValueType elementType, boolean is64, long size, long maximum) {
    if (!elementType.type.isNullable()) {
      throw new IllegalArgumentException(
          "expected a nullable reference type, found " + elementType);
    }
    checkSizes(size, maximum);
    return of(
        new TableStore(elementType.type, is64, size, maximum, null, new Quota(Long.MAX_VALUE)));
  }

  static void checkSizes(long size, long maximum) {
    if (size < 0 || (maximum != -1 && maximum < size)) {
      throw new IllegalArgumentException(
          "the size " + size + " is not between 0 and the maximum, " + maximum);
    }
  }

  public ValueType elementType() {
    return ValueType.of(table.elementType);
  }

  public long size() {
    return table.size();
  }

  public @Nullable Object get(long index) {
    return Values.toHost(table.get(index), table.elementType);
  }

  public void set(long index, @Nullable Object value) {
    table.set(index, Values.toGuest(value, table.elementType, table));
  }

  /**
   * Adds {@code count} elements of one value, and returns the former size.
   *
   * @throws dev.cairn.core.TableLimitException if the table cannot grow so far
   */
  public long grow(long count, @Nullable Object value) {
    int former = table.grow(count, Values.toGuest(value, table.elementType, table));
    if (former < 0) {
      throw table.refusal(count);
    }
    return former;
  }
}
