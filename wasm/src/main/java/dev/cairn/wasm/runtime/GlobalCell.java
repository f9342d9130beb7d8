package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.ValType;
import org.jspecify.annotations.Nullable;

/** A global. {@link Layout#globalField} names those that live in the context instead. */
public final class GlobalCell extends External {
  public final ValType type;
  public final boolean mutable;

  /** A numeric slot, or the low half of a v128. */
  public long value;

  public long high;
  public @Nullable Object ref;

  public GlobalCell(ValType type, boolean mutable) {
    this.type = type;
    this.mutable = mutable;
  }
}
