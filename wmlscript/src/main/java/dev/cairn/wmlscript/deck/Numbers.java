package dev.cairn.wmlscript.deck;

/** Reads the counts, indexes and times in attributes and variables. */
final class Numbers {
  private Numbers() {}

  /** The number, or 0 if the text is no positive integer. WML ignores either. */
  static int parse(String text) {
    try {
      return Math.max(0, Integer.parseInt(text.strip()));
    } catch (NumberFormatException none) {
      return 0;
    }
  }
}
