package dev.cairn.wasm;

import dev.cairn.wasm.runtime.GlobalCell;
import org.jspecify.annotations.Nullable;

/** A global variable or constant. {@link ValueType} says which objects its values are. */
public final class Global {
  final GlobalCell cell;

  private Global(GlobalCell cell) {
    this.cell = cell;
  }

  static Global of(GlobalCell cell) {
    if (cell.handle instanceof Global known) {
      return known;
    }
    Global handle = new Global(cell);
    cell.handle = handle;
    return handle;
  }

  /** An immutable global to import into instances. */
  public static Global constant(ValueType type, @Nullable Object value) {
    return make(type, false, value);
  }

  /** A mutable global to import into instances. */
  public static Global variable(ValueType type, @Nullable Object value) {
    return make(type, true, value);
  }

  static Global make(ValueType type, boolean mutable, @Nullable Object value) {
    Global global = of(new GlobalCell(type.type, mutable));
    global.store(value);
    return global;
  }

  public ValueType type() {
    return ValueType.of(cell.type);
  }

  public boolean isMutable() {
    return cell.mutable;
  }

  public @Nullable Object get() {
    @Nullable Object[] refs = {cell.ref};
    return Values.read(cell.type.alone(), new long[] {cell.value, cell.high}, refs).get(0);
  }

  public void set(@Nullable Object value) {
    if (!cell.mutable) {
      throw new IllegalStateException("the global is immutable");
    }
    store(value);
  }

  private void store(@Nullable Object value) {
    if (cell.type.isReference()) {
      cell.ref = Values.toGuest(value, cell.type, cell);
    } else {
      long[] slots = new long[2];
      @Nullable Object[] values = {value};
      Values.write(cell.type.alone(), values, slots, values, "value", null);
      cell.value = slots[0];
      cell.high = slots[1];
    }
  }
}
