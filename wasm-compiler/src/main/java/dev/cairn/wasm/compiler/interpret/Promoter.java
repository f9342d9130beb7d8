package dev.cairn.wasm.compiler.interpret;

import dev.cairn.wasm.runtime.Callable;
import dev.cairn.wasm.runtime.Context;
import org.jspecify.annotations.Nullable;

/** Compiles what the interpreter finds hot. No method here waits for that. */
public interface Promoter {
  /** The instructions that a function of this many bytes runs before it is compiled. */
  long threshold(int bytes);

  /**
   * Asks for a function to be compiled; {@link Routine#promoted} says when it is. It is asked again
   * if the interpreter goes on spending time there, in calls that the code cannot take over.
   */
  void promote(Routine routine);

  /** Code that can go on with a call from one of its loops, or null if there is none yet. */
  @Nullable Callable resumer(Routine routine, int loop, Context context);
}
