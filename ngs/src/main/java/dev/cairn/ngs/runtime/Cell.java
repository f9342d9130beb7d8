package dev.cairn.ngs.runtime;

import org.jspecify.annotations.Nullable;

/** A global variable. Compiled code holds its cell, and never looks the name up. */
public final class Cell {
  final String name;
  public Object value;

  /** The value that was last called through this cell, and its code. */
  @Nullable Object called;

  @Nullable Callable code;

  Cell(String name, Object value) {
    this.name = name;
    this.value = value;
  }
}
