package dev.cairn.core;

/** The guest allocated more garbage-collected objects than it may. */
public final class AllocationLimitException extends LimitException {
  public AllocationLimitException(String message) {
    super(message);
  }
}
