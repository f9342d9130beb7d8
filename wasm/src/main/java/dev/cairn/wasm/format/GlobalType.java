package dev.cairn.wasm.format;

/** A global's value type, and whether it can be set. */
public record GlobalType(ValType type, boolean mutable) {
  @Override
  public String toString() {
    return mutable ? "(global (mut " + type + "))" : "(global " + type + ")";
  }
}
