package dev.cairn.core;

/** The guest's thread was interrupted. Its interrupt flag is still set. */
public final class GuestInterruptedException extends LimitException {
  public GuestInterruptedException(String message) {
    super(message);
  }
}
