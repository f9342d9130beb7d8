package dev.cairn.core.internal;

import java.util.Optional;

/** Finds the name that a user probably meant. */
public final class Suggestions {
  private static final int LONGEST_NAME = 100;

  private Suggestions() {}

  /** Text to append to an error: a suggestion, or nothing if no name is near. */
  public static String didYouMean(String unknown, Iterable<String> known) {
    return nearest(unknown, known).map(name -> "; did you mean " + name + "?").orElse("");
  }

  public static Optional<String> nearest(String unknown, Iterable<String> known) {
    if (unknown.length() > LONGEST_NAME) {
      return Optional.empty();
    }
    String best = null;
    int bound = Math.max(2, unknown.length() / 3) + 1;
    for (String name : known) {
      if (Math.abs(name.length() - unknown.length()) < bound) {
        int distance = editDistance(unknown, name);
        if (distance < bound) {
          best = name;
          bound = distance;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static int editDistance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        boolean same = Character.toLowerCase(a.charAt(i)) == Character.toLowerCase(b.charAt(j - 1));
        int replaced = diagonal + (same ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
