package dev.cairn.core;

/** A call into the guest took longer than its timeout. */
public final class DeadlineExceededException extends LimitException {
  public DeadlineExceededException(String message) {
    super(message);
  }
}
