package dev.cairn.wasi;

import dev.cairn.core.CairnException;

/** The guest called {@code proc_exit}. {@link Wasi#start} turns this into its result. */
public final class WasiExitException extends CairnException {
  private final int status;

  WasiExitException(int status) {
    super("the guest exited with status " + status, null);
    this.status = status;
  }

  /** The status that the guest gave. */
  public int status() {
    return status;
  }
}
