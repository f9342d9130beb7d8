package dev.cairn.wasm;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Makes Java identifiers and literals of a guest's names, which may hold any text. */
final class JavaNames {
  private static final int MAX_LENGTH = 100;
  private static final Set<String> KEYWORDS =
      Set.of(
          """
          _ abstract assert boolean break byte case catch char class const continue default do \
          double else enum extends false final finally float for goto if implements import \
          instanceof int interface long native new null package private protected public return \
          short static strictfp super switch synchronized this throw throws transient true try \
          void volatile while"""
              .split(" "));

  /** Those of Object, and those that the generated interface has itself. */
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
          "module",
          "of",
          "yield");

  private final Set<String> taken = new HashSet<>();

  static boolean isClassName(String name) {
    String[] parts = name.split("\\.", -1);
    for (String part : parts) {
      if (!part.matches("[A-Za-z_][A-Za-z0-9_]*") || KEYWORDS.contains(part)) {
        return false;
      }
    }
    return parts.length > 1
        && !parts[0].equals("java")
        && Character.isUpperCase(parts[parts.length - 1].charAt(0));
  }

  /** A method name in camel case that differs, even ignoring case, from all that came before. */
  String method(String export) {
    StringBuilder camel = new StringBuilder();
    boolean wordStarts = false;
    for (int i = 0; i < export.length() && camel.length() < MAX_LENGTH; i++) {
      char c = export.charAt(i);
      if (c < 128 && Character.isLetterOrDigit(c)) {
        camel.append(wordStarts ? Character.toUpperCase(c) : c);
        wordStarts = false;
      } else {
        wordStarts = !camel.isEmpty();
      }
    }
    if (camel.isEmpty() || Character.isDigit(camel.charAt(0))) {
      camel.insert(0, "export");
    }
    String base = camel.toString();
    String name = KEYWORDS.contains(base) || METHODS.contains(base) ? base + "_" : base;
    // The count of names so far is unused as a suffix, which keeps many equal names linear.
    return taken.add(name.toLowerCase(Locale.ROOT)) ? name : unique(base + "_" + taken.size());
  }

  private String unique(String name) {
    taken.add(name.toLowerCase(Locale.ROOT));
    return name;
  }

  static String literal(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > 126) {
        literal.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else if (c < ' ' || c == '"' || c == '\\') {
        // Not a Unicode escape: javac would read that as the character itself.
        literal.append(String.format(Locale.ROOT, "\\%03o", (int) c));
      } else {
        literal.append(c);
      }
    }
    return literal.append('"').toString();
  }
}
