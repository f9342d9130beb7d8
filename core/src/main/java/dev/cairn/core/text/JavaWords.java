package dev.cairn.core.text;

import java.util.Set;

/** The names that generated Java source must keep clear of. */
public final class JavaWords {
  private static final Set<String> KEYWORDS =
      Set.of(
          """
          _ abstract assert boolean break byte case catch char class const continue default do \
          double else enum extends false final finally float for goto if implements import \
          instanceof int interface long native new null package private protected public return \
          short static strictfp super switch synchronized this throw throws transient true try \
          void volatile while"""
              .split(" "));

  /** The methods of {@code Object}, and a word that cannot be called without a receiver. */
  private static final Set<String> METHODS =
      Set.of(
          "clone",
          "equals",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait",
          "yield");

  private JavaWords() {}

  /** Whether a new method, or a component of a record, cannot have this name. */
  public static boolean isTaken(String name) {
    return KEYWORDS.contains(name) || METHODS.contains(name);
  }

  /** Whether a package or a class may be given this name, which is ASCII and not the JDK's. */
  public static boolean isQualifiedName(String name) {
    String[] parts = name.split("\\.", -1);
    for (String part : parts) {
      if (!part.matches("[A-Za-z_][A-Za-z0-9_]*") || KEYWORDS.contains(part)) {
        return false;
      }
    }
    return !parts[0].equals("java");
  }
}
