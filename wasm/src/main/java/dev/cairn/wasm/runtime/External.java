package dev.cairn.wasm.runtime;

import org.jspecify.annotations.Nullable;

/** Something that a module can import or export: a function, table, memory, global or tag. */
public abstract class External {
  /** The public API's object for this one, kept so that it has one identity. */
  public @Nullable Object handle;

  /** Whether an instance has imported this, so that it outlives its maker. */
  public boolean imported;

  /** For what holds references: an instance that can reach them. See {@link LinkGroup}. */
  @Nullable Context user;

  /** For an import that was made for one instance alone: that instance. */
  @Nullable Context madeFor;

  External() {}
}
