package dev.cairn.avm2.library.regexp;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The characters of a class. */
final class CodePointSet {
  /** What ends a line, as pairs of first and last. */
  static final String NEWLINES = "\n\r\205\205\u2028\u2029";

  private static final String DIGITS = "09";
  private static final String WORD = "09AZ__az";
  private static final String SPACES = "\t\n\f\r  ";
  private static final String WIDE_SPACES =
      "\240\240\u200b\u200b\u2060\u2060\u3000\u3000\ufeff\ufeff";
  private static final String HORIZONTAL_SPACES =
      "\t\t  \240\240\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000";

  private final List<int[]> ranges = new ArrayList<>();

  static CodePointSet of(String pairs) {
    CodePointSet set = new CodePointSet();
    for (int i = 0; i < pairs.length(); i += 2) {
      set.add(pairs.charAt(i), pairs.charAt(i + 1), false);
    }
    return set;
  }

  /** What {@code \d} and its kin stand for. Within brackets, the player's {@code \s} is ASCII. */
  static @Nullable CodePointSet escape(char letter, boolean inBrackets) {
    String pairs =
        switch (letter) {
          case 'd', 'D' -> DIGITS;
          case 'w', 'W' -> WORD;
          case 's', 'S' -> inBrackets ? SPACES : SPACES + WIDE_SPACES;
          case 'h', 'H' -> HORIZONTAL_SPACES;
          case 'v', 'V' -> NEWLINES;
          default -> null;
        };
    return pairs == null ? null : letter < 'a' ? of(pairs).complement() : of(pairs);
  }

  static @Nullable CodePointSet posix(String name, boolean ignoreCase) {
    String pairs =
        switch (name) {
          case "alpha" -> "AZaz";
          case "lower" -> ignoreCase ? "AZaz" : "az";
          case "upper" -> ignoreCase ? "AZaz" : "AZ";
          case "alnum" -> "09AZaz";
          case "ascii" -> "\0\177";
          case "blank" -> "\t\t  ";
          case "cntrl" -> "\0\37\177\177";
          case "digit" -> DIGITS;
          case "graph" -> "!~";
          case "print" -> " ~";
          case "punct" -> "!/:@[`{~";
          case "space" -> "\t\r  ";
          case "word" -> WORD;
          case "xdigit" -> "09AFaf";
          default -> null;
        };
    return pairs == null ? null : of(pairs);
  }

  void add(int first, int last, boolean ignoreCase) {
    if (first <= last) {
      ranges.add(new int[] {first, last});
    }
    if (ignoreCase) {
      add(Math.max(first, 'A') + 32, Math.min(last, 'Z') + 32, false);
      add(Math.max(first, 'a') - 32, Math.min(last, 'z') - 32, false);
    }
  }

  void addAll(CodePointSet other) {
    ranges.addAll(other.ranges);
  }

  CodePointSet complement() {
    ranges.sort((a, b) -> Integer.compare(a[0], b[0]));
    CodePointSet rest = new CodePointSet();
    int next = 0;
    for (int[] range : ranges) {
      rest.add(next, range[0] - 1, false);
      next = Math.max(next, range[1] + 1);
    }
    rest.add(next, Character.MAX_CODE_POINT, false);
    return rest;
  }

  /** This class in joni's syntax, for subjects whose characters are at most {@code highest}. */
  String toPattern(int highest) {
    StringBuilder out = new StringBuilder("[");
    for (int[] range : ranges) {
      if (range[0] <= highest) {
        out.append(literal(range[0])).append('-').append(literal(Math.min(range[1], highest)));
      }
    }
    return out.length() == 1 ? "[^\\x{0}-" + literal(highest) + "]" : out.append(']').toString();
  }

  static String literal(int code) {
    return SubjectEncoding.isLetter(code)
        ? Character.toString(code)
        : "\\x{" + Integer.toHexString(code) + "}";
  }
}
