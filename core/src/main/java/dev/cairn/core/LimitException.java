package dev.cairn.core;

/** A guest reached one of its {@link Limits}. No handler in the guest can catch this. */
public abstract class LimitException extends GuestException {
  LimitException(String message) {
    super(message, null);
  }
}
