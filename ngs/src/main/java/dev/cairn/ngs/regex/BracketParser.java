package dev.cairn.ngs.regex;

import java.util.BitSet;

/** Reads a bracket expression, such as {@code [^a-z[:digit:]]}. */
final class BracketParser {
  private static final int LONGEST_CLASS_NAME = 6;

  private final String source;
  private final BitSet bytes = new BitSet(256);

  /** After {@link #parse}, the position after the closing bracket. */
  int position;

  BracketParser(String source, int afterBracket) {
    this.source = source;
    this.position = afterBracket;
  }

  BitSet parse(boolean ignoreCase) throws PatternException {
    boolean negated = at('^');
    position += negated ? 1 : 0;
    int first = position;
    boolean afterClass = false;
    for (int c = next(); c != ']' || position == first + 1; c = next()) {
      boolean wasClass = afterClass;
      afterClass = c == '[' && at(':') && namedClass();
      if (afterClass) {
        continue;
      }
      if (c == '\\') {
        if (position == source.length()) {
          throw new PatternException("Trailing backslash");
        }
        bytes.set(next());
      } else if (c == '-' && position > first + 1 && !at(']')) {
        if (wasClass) {
          throw new PatternException("Invalid range end");
        }
        range(source.charAt(position - 2));
      } else if (at('-') && !source.startsWith("-]", position)) {
        position++;
        range(c);
      } else {
        bytes.set(c);
      }
    }
    BitSet matched = ignoreCase ? inBothCases(bytes) : bytes;
    if (negated) {
      matched.flip(0, 256);
    }
    return matched;
  }

  static BitSet inBothCases(BitSet bytes) {
    BitSet both = new BitSet(256);
    for (int b = bytes.nextSetBit(0); b >= 0; b = bytes.nextSetBit(b + 1)) {
      both.set(Latin1.toLower(b));
      both.set(Latin1.toUpper(b));
    }
    return both;
  }

  private void range(int low) throws PatternException {
    int high = position < source.length() ? next() : -1;
    if (high < low) {
      throw new PatternException("Invalid range end");
    }
    bytes.set(low, high + 1);
  }

  /** Reads {@code :name:]} if that follows. Otherwise the bracket is a plain character. */
  private boolean namedClass() throws PatternException {
    for (int end = position + 1; end <= position + 1 + LONGEST_CLASS_NAME; end++) {
      if (source.startsWith(":]", end)) {
        bytes.or(named(source.substring(position + 1, end)));
        position = end + 2;
        return true;
      }
    }
    return false;
  }

  private static BitSet named(String name) throws PatternException {
    return ranges(
        switch (name) {
          case "alnum" -> "09AZaz";
          case "alpha" -> "AZaz";
          case "blank" -> "  \t\t";
          case "cntrl" -> "\0\37\177\177";
          case "digit" -> "09";
          case "graph" -> "!~";
          case "lower" -> "az";
          case "print" -> " ~";
          case "punct" -> "!/:@[`{~";
          case "space" -> "  \t\r";
          case "upper" -> "AZ";
          case "xdigit" -> "09AFaf";
          default -> throw new PatternException("Invalid character class name");
        });
  }

  /** The bytes of ranges that are given as pairs of a first and a last. */
  static BitSet ranges(String pairs) {
    BitSet set = new BitSet(256);
    for (int i = 0; i < pairs.length(); i += 2) {
      set.set(pairs.charAt(i), pairs.charAt(i + 1) + 1);
    }
    return set;
  }

  private boolean at(char c) {
    return position < source.length() && source.charAt(position) == c;
  }

  private int next() throws PatternException {
    if (position == source.length()) {
      throw new PatternException("Unmatched [ or [^");
    }
    return source.charAt(position++);
  }
}
