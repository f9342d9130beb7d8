package dev.cairn.wasm.runtime;

import dev.cairn.wasm.GuestObject;
import dev.cairn.wasm.format.DefinedType;

/** A garbage-collected struct or array. */
public abstract sealed class HeapObject implements GuestObject permits Struct, GcArray {
  public final DefinedType type;

  HeapObject(DefinedType type) {
    this.type = type;
  }

  @Override
  public final boolean isArray() {
    return this instanceof GcArray;
  }

  @Override
  public final String toString() {
    return isArray() ? "ref.array" : "ref.struct";
  }
}
