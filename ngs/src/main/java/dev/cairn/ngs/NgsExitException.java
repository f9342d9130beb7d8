package dev.cairn.ngs;

import dev.cairn.core.CairnException;

/** The guest called {@code System.exit}. */
public final class NgsExitException extends CairnException {
  private final int status;

  NgsExitException(int status) {
    super("the guest exited with status " + status, null);
    this.status = status;
  }

  public int status() {
    return status;
  }
}
