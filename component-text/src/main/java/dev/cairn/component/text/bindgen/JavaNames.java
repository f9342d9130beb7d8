package dev.cairn.component.text.bindgen;

import dev.cairn.core.text.JavaWords;
import java.util.Locale;
import java.util.Set;

/** Makes Java's names of WIT's. One that Java has taken gets an underscore at its end. */
final class JavaNames {
  private JavaNames() {}

  /** A class's name. The text may be anything, such as the name of a file. */
  static String type(String words) {
    StringBuilder name = new StringBuilder();
    for (String word :
        words
            .replaceAll("(?<=[a-z])(?=[A-Z])", "-")
            .toLowerCase(Locale.ROOT)
            .split("[^a-z0-9]+", -1)) {
      if (!word.isEmpty()) {
        name.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
      }
    }
    return name.length() == 0 || Character.isDigit(name.charAt(0))
        ? "World" + name
        : name.toString();
  }

  /** The name of a method, a parameter or a component of a record, which joins {@code taken}. */
  static String member(String words, Set<String> taken) {
    String type = type(words);
    String name = Character.toLowerCase(type.charAt(0)) + type.substring(1);
    while (JavaWords.isTaken(name) || !taken.add(name)) {
      name += "_";
    }
    return name;
  }

  static String constant(String label) {
    return label.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  /**
   * The first of some names that is free, or else the last with a number. It joins {@code taken},
   * which ignores case as some file systems do.
   */
  static String firstFree(Set<String> taken, String... choices) {
    for (int i = 0; ; i++) {
      int last = choices.length - 1;
      String name = i <= last ? choices[i] : choices[last] + (i - last + 1);
      if (taken.add(name.toLowerCase(Locale.ROOT))) {
        return name;
      }
    }
  }
}
