package dev.cairn.core.internal;

/**
 * Unwinds a guest's stack to host code that expects it, as for {@code longjmp}. It is no failure,
 * so the guest's other threads go on, and it needs no trace.
 */
public abstract class Jump extends RuntimeException {
  protected Jump() {
    super(null, null, false, false);
  }
}
