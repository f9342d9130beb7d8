package dev.cairn.core;

/** The guest needs more memory than it may have. */
public final class MemoryLimitException extends LimitException {
  public MemoryLimitException(String message) {
    super(message);
  }
}
