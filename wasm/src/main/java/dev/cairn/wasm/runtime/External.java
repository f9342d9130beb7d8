package dev.cairn.wasm.runtime;

import org.jspecify.annotations.Nullable;

/** Something that a module can import or export: a function, table, memory, global or tag. */
public abstract class External {
  /** The public API's object for this one, kept so that it has one identity. */
  public @Nullable Object handle;

  /** Those of the instance that made this, or, once it is linked, its own if the host did. */
  @Nullable Links links;

  /** For an import that was made for one instance alone: that instance. */
  @Nullable Context madeFor;

  External() {}

  final Links links() {
    if (links == null) {
      links = new Links(null);
    }
    return links;
  }
}
