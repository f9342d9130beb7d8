package dev.cairn.component.runtime;

import org.jspecify.annotations.Nullable;

/** Lifts a core call's arguments, calls a function, and lowers its result. */
public abstract class Glue {
  /** Returns the core result, or anything if there is none. */
  public abstract long run(Abi abi, long[] flat, @Nullable Object target);
}
