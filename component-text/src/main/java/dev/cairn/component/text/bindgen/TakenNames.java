package dev.cairn.component.text.bindgen;

import dev.cairn.core.text.JavaWords;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Hands out the names of one scope of Java, where many of WIT's may come to the same. */
final class TakenNames {
  private final Set<String> taken = new HashSet<>();

  /** How many variations of a name are known to be taken, so that none is tried twice. */
  private final Map<String, Integer> tried = new HashMap<>();

  /** The name of a method, a parameter or a component of a record. Underscores make it free. */
  String member(String words) {
    String type = JavaNames.type(words);
    String stem = Character.toLowerCase(type.charAt(0)) + type.substring(1);
    while (true) {
      String name = stem + "_".repeat(tried.merge(stem, 1, Integer::sum) - 1);
      if (!JavaWords.isTaken(name) && taken.add(name)) {
        return name;
      }
    }
  }

  /**
   * A class's name: the plain one if that is free, or else the longer one, with a number if need
   * be. Case is ignored, as some file systems do.
   */
  String type(String plain, String longer) {
    return type(plain, longer, name -> false);
  }

  /** The same, where some more names are not free. */
  String type(String plain, String longer, Predicate<String> unavailable) {
    String name = plain;
    while (unavailable.test(name) || !taken.add(lowerCase(name))) {
      int attempt = tried.merge(lowerCase(longer), 1, Integer::sum);
      name = attempt == 1 ? longer : longer + attempt;
    }
    return name;
  }

  void reserveType(String name) {
    taken.add(lowerCase(name));
  }

  boolean hasType(String name) {
    return taken.contains(lowerCase(name));
  }

  private static String lowerCase(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
