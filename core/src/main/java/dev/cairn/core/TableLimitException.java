package dev.cairn.core;

/** The guest needs a larger table than it may have. */
public final class TableLimitException extends LimitException {
  public TableLimitException(String message) {
    super(message);
  }
}
