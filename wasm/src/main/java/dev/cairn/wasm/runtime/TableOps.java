package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.DefinedType;
import org.jspecify.annotations.Nullable;

/**
 * The table instructions. Operands come first, in the instruction's order and zero-extended to
 * long; the context and the immediates follow.
 */
public final class TableOps {
  private TableOps() {}

  /** The target of {@code call_indirect} through a 32-bit table, for a type whose key is not 0. */
  public static Callable callee(int index, TableStore table, int key, Context context, int type) {
    @Nullable Callable[] known = table.callables;
    if (index >= 0 && index < known.length) {
      Callable callable = known[index];
      if (callable != null && callable.key == key && callable.context == context) {
        return callable;
      }
    }
    return table.resolve(
        Integer.toUnsignedLong(index), context.types[type], context, OutOfLine.DETOURS);
  }

  /** The target of any {@code call_indirect}. */
  public static Callable callee(long index, Context context, int table, int type) {
    TableStore store = context.tables[table];
    DefinedType expected = context.types[type];
    @Nullable Callable[] known = store.callables;
    if (index >= 0 && index < known.length) {
      Callable callable = known[(int) index];
      if (callable != null && callable.context == context && callable.type.isSubtypeOf(expected)) {
        return callable;
      }
    }
    return store.resolve(index, expected, context, OutOfLine.DETOURS);
  }

  public static @Nullable Object get(long index, Context context, int table) {
    return context.tables[table].get(index);
  }

  public static void set(long index, @Nullable Object value, Context context, int table) {
    context.tables[table].set(index, value);
  }

  public static long size(Context context, int table) {
    return context.tables[table].size();
  }

  public static long grow(@Nullable Object value, long count, Context context, int table) {
    int old = context.tables[table].grow(count, value);
    if (old >= 0) {
      context.chargeElements(count);
    }
    return old;
  }

  public static void fill(
      long index, @Nullable Object value, long count, Context context, int table) {
    TableStore target = context.tables[table];
    target.check(index, count);
    context.chargeElements(count);
    target.fill((int) index, value, (int) count);
  }

  public static void copy(
      long to, long from, long count, Context context, int targetTable, int sourceTable) {
    TableStore target = context.tables[targetTable];
    TableStore source = context.tables[sourceTable];
    target.check(to, count);
    source.check(from, count);
    context.chargeElements(count);
    target.copyFrom((int) to, source, (int) from, (int) count);
  }

  public static void init(long to, long from, long count, Context context, int table, int element) {
    TableStore target = context.tables[table];
    @Nullable Object[] source = context.segments.elements(element, from, count);
    target.check(to, count);
    context.chargeElements(count);
    target.write((int) to, source, (int) from, (int) count);
  }

  public static void dropElements(Context context, int element) {
    context.segments.elements[element] = Segments.NO_ELEMENTS;
  }
}
