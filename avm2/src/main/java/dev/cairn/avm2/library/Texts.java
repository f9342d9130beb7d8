package dev.cairn.avm2.library;

import dev.cairn.avm2.runtime.Avm;
import org.jspecify.annotations.Nullable;

/**
 * String work whose cost a guest chooses, and so must count against its limits. A character counts
 * as one byte, as it does for {@code +}.
 */
public final class Texts {
  private static final int CHARS_PER_STEP = 8;

  private static final int COMPARED_CHARS_PER_STEP = 64;

  private Texts() {}

  /** Counts what was appended since the text had an earlier length. */
  public static void grew(Avm avm, StringBuilder text, int earlierLength) {
    if (avm.isMetered) {
      count(avm, text.length(), text.length() - earlierLength);
    }
  }

  public static void append(Avm avm, StringBuilder text, String more) {
    if (avm.isMetered) {
      count(avm, (long) text.length() + more.length(), more.length());
    }
    text.append(more);
  }

  private static void count(Avm avm, long length, int added) {
    avm.grow(length, added);
    avm.work(added / CHARS_PER_STEP);
  }

  /** Counts a comparison of a value with another, which takes as long as a string is. */
  public static void comparing(Avm avm, @Nullable Object value) {
    if (avm.isMetered && value instanceof String text) {
      avm.work(text.length() / COMPARED_CHARS_PER_STEP);
    }
  }

  /** Counts one pass over a string, and gives it back. Null is taken as its name. */
  public static String scanned(Avm avm, @Nullable String text) {
    String scanned = String.valueOf(text);
    avm.work(scanned.length() / CHARS_PER_STEP);
    return scanned;
  }

  public static int indexOf(Avm avm, String text, String wanted, int from) {
    return avm.isMetered && !wanted.isEmpty()
        ? search(avm, text, wanted, Math.max(from, 0), 1)
        : text.indexOf(wanted, from);
  }

  public static int lastIndexOf(Avm avm, String text, String wanted, int from) {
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

  /**
   * Maps one code unit to one. The JDK's mapping takes quadratic time on letters that become two.
   */
  public static String lowerCase(Avm avm, String text) {
    char[] characters = avm.counted(scanned(avm, text)).toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] = LetterCase.lower(characters[i]);
    }
    return new String(characters);
  }

  /** See {@link #lowerCase}. */
  public static String upperCase(Avm avm, String text) {
    char[] characters = avm.counted(scanned(avm, text)).toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] = LetterCase.upper(characters[i]);
    }
    return new String(characters);
  }
}
