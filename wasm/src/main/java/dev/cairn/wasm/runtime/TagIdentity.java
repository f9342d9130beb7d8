package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.DefinedType;

/** An exception tag. A handler matches it by identity. */
public final class TagIdentity extends External {
  public final DefinedType type;

  public TagIdentity(DefinedType type) {
    this.type = type;
  }
}
