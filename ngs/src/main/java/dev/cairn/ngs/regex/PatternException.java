package dev.cairn.ngs.regex;

/** A pattern does not follow the grammar. The message is the original's. */
public final class PatternException extends Exception {
  PatternException(String message) {
    super(message, null, false, false);
  }
}
