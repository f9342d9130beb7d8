package dev.cairn.component.wasi.io;

import org.jspecify.annotations.Nullable;

/** The error of a function whose type is a {@code result}. */
public final class Refusal extends RuntimeException {
  private final transient @Nullable Object error;

  /** {@code error} is in the dynamic form, or null where the type has none. */
  public Refusal(@Nullable Object error) {
    super(null, null, false, false);
    this.error = error;
  }

  public @Nullable Object error() {
    return error;
  }
}
