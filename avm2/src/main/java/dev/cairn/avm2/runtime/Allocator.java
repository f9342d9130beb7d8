package dev.cairn.avm2.runtime;

/** The generated way to make an instance whose constructor has not run. */
public abstract class Allocator {
  public abstract ScriptObject allocate(Traits traits);
}
