package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.runtime.Avm;
import org.jspecify.annotations.Nullable;

/** String work whose cost a guest chooses, and so must count against its limits. */
final class Texts {
  private static final int CHARS_PER_STEP = 8;

  private Texts() {}

  /** Counts a string that has just been made, and is no longer than what it was made from. */
  static String counted(Avm avm, String made) {
    if (avm.isMetered) {
      avm.grow(2L * made.length(), 2L * made.length());
    }
    return made;
  }

  /** Counts what was appended since the text had an earlier length. */
  static void grew(Avm avm, StringBuilder text, int earlierLength) {
    if (avm.isMetered) {
      avm.grow(2L * text.length(), 2L * (text.length() - earlierLength));
    }
  }

  static void append(Avm avm, StringBuilder text, String more) {
    if (avm.isMetered) {
      avm.grow(2L * text.length() + 2L * more.length(), 2L * more.length());
    }
    text.append(more);
  }

  /** Counts one pass over a string, and gives it back. Null is taken as its name. */
  static String scanned(Avm avm, @Nullable String text) {
    String scanned = String.valueOf(text);
    avm.work(scanned.length() / CHARS_PER_STEP);
    return scanned;
  }

  static int indexOf(Avm avm, String text, String wanted, int from) {
    return avm.isMetered && !wanted.isEmpty()
        ? search(avm, text, wanted, Math.max(from, 0), 1)
        : text.indexOf(wanted, from);
  }

  static int lastIndexOf(Avm avm, String text, String wanted, int from) {
    return avm.isMetered && !wanted.isEmpty()
        ? search(avm, text, wanted, Math.min(from, text.length() - wanted.length()), -1)
        : text.lastIndexOf(wanted, from);
  }

  /** A search can take the product of the two lengths, so each attempt is charged. */
  private static int search(Avm avm, String text, String wanted, int from, int direction) {
    char first = wanted.charAt(0);
    int at = from;
    while (true) {
      int next = direction > 0 ? text.indexOf(first, at) : text.lastIndexOf(first, at);
      int passed = next >= 0 ? Math.abs(next - at) : direction > 0 ? text.length() - at : at;
      avm.work(1 + (Math.max(0L, passed) + wanted.length()) / CHARS_PER_STEP);
      if (next < 0 || text.startsWith(wanted, next)) {
        return next;
      }
      at = next + direction;
    }
  }
}
