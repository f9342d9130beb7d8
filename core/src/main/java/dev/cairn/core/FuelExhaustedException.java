package dev.cairn.core;

/** The guest used up its fuel. */
public final class FuelExhaustedException extends LimitException {
  public FuelExhaustedException(String message) {
    super(message);
  }
}
