package dev.cairn.wasm;

/** A guest's struct or array. The host can keep it and pass it back. Only Cairn implements this. */
public interface GuestObject {
  /** Whether this is an array rather than a struct. */
  boolean isArray();
}
