package dev.cairn.core;

/** The guest's calls nest deeper than its limit, or than the thread's stack allows. */
public final class StackExhaustedException extends LimitException {
  public StackExhaustedException(String message) {
    super(message);
  }
}
