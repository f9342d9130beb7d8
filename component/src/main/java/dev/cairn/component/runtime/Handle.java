package dev.cairn.component.runtime;

import org.jspecify.annotations.Nullable;

/** An entry of a table of handles. */
public final class Handle {
  final RuntimeResource type;

  /** What the guest that implements the resource knows it by. */
  final int rep;

  /** The object itself, if the host implements the resource. */
  final @Nullable Object object;

  /** The call that must drop this handle before it returns; null if the handle owns. */
  final @Nullable Frame borrowedBy;

  /** How many calls under way have borrowed it. */
  int lends;

  Handle(RuntimeResource type, int rep, @Nullable Object object, @Nullable Frame borrowedBy) {
    this.type = type;
    this.rep = rep;
    this.object = object;
    this.borrowedBy = borrowedBy;
  }
}
