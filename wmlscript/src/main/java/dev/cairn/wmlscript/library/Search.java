package dev.cairn.wmlscript.library;

/**
 * Finds a pattern in linear time (Knuth, Morris and Pratt). String.indexOf alone could be made to
 * run for hours, with no chance to stop it.
 */
final class Search {
  /** Up to this length, the worst case of String.indexOf is a small factor. */
  private static final int SHORT_PATTERN = 16;

  private final String pattern;

  /** For each prefix of a long pattern, the length of its longest proper border. */
  private final int[] borders;

  Search(String pattern) {
    this.pattern = pattern;
    this.borders = new int[pattern.length() > SHORT_PATTERN ? pattern.length() : 0];
    for (int i = 1; i < borders.length; i++) {
      borders[i] = advance(borders[i - 1], pattern.charAt(i));
    }
  }

  /** The index of the first match from an index on, or -1. */
  int in(String text, int from) {
    if (borders.length == 0) {
      return text.indexOf(pattern, from);
    }
    int matched = 0;
    for (int i = from; i < text.length(); i++) {
      matched = advance(matched, text.charAt(i));
      if (matched == pattern.length()) {
        return i + 1 - matched;
      }
    }
    return -1;
  }

  private int advance(int matched, char next) {
    int length = matched;
    while (length > 0 && pattern.charAt(length) != next) {
      length = borders[length - 1];
    }
    return pattern.charAt(length) == next ? length + 1 : 0;
  }
}
