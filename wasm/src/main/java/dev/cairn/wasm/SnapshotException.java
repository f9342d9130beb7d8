package dev.cairn.wasm;

import dev.cairn.core.CairnException;

/** An instance holds state that a snapshot cannot capture. The message names it. */
public final class SnapshotException extends CairnException {
  public SnapshotException(String message) {
    super(message, null);
  }
}
