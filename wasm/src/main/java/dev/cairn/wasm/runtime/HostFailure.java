package dev.cairn.wasm.runtime;

/**
 * Carries a host function's exception through guest frames when its class is one that would
 * otherwise be taken for a trap.
 */
public final class HostFailure extends RuntimeException {
  final Throwable original;

  public HostFailure(Throwable original) {
    super(null, null, false, false);
    this.original = original;
  }
}
