package dev.cairn.ngs.runtime;

import org.jspecify.annotations.Nullable;

/** What the runtime needs of the built-ins, which depend on it. */
public interface Library {
  /** The value that a global has before the guest stores to it, or null. Always the same one. */
  @Nullable Object predefined(String name);

  /** What to call for the built-in methods of a name: {@code full}, or a quicker way to them. */
  Callable shortcut(String method, Callable full);

  /** A regular expression constant. */
  Builtin pattern(String source, int flags);

  /** Writes a line to the guest's standard error. */
  void warn(String line);
}
