package dev.cairn.emscripten.host;

import dev.cairn.core.GuestException;

/** The guest cannot go on: it called {@code abort}, failed an assertion or misused its runtime. */
public final class Abort extends GuestException {
  public Abort(String message) {
    super(message, null);
  }
}
