package dev.cairn.component.text.bindgen;

import java.util.Locale;

/** Makes Java's names of WIT's. */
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

  static String constant(String label) {
    return label.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
