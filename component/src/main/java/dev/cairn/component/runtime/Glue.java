package dev.cairn.component.runtime;

import dev.cairn.component.types.DataType;
import dev.cairn.component.types.FuncType;
import org.jspecify.annotations.Nullable;

/** Lifts a core call's arguments, calls a function, and lowers its result. */
public abstract class Glue {
  /** Returns the core result, or anything if there is none. */
  public abstract long run(Abi abi, long[] flat, @Nullable Object target);

  /** The checked address where the caller wants a result that is too large to be flat. */
  protected static long resultAddress(Abi abi, DataType result, long[] flat) {
    return abi.region(flat[flat.length - 1], result.layout().size(), result.layout().alignment());
  }

  /** Gives the caller a result in the dynamic form, and returns the core result. */
  protected static long lowerResult(Abi abi, FuncType type, long[] flat, @Nullable Object value) {
    DataType result = type.result();
    if (result != null && type.spillsResult()) {
      new Lowerer(abi).lower(result, value, null, resultAddress(abi, result, flat));
    } else if (result != null) {
      new Lowerer(abi).lower(result, value, abi.single, 0);
    }
    return abi.single[0];
  }
}
