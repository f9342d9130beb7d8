package dev.cairn.wasm;

import dev.cairn.core.text.JavaWords;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Makes Java identifiers and literals of a guest's names, which may hold any text. */
final class JavaNames {
  private static final int MAX_LENGTH = 100;

  /** Those that the generated interface has itself. */
  private static final Set<String> METHODS = Set.of("module", "of");

  private final Set<String> taken = new HashSet<>();

  static boolean isClassName(String name) {
    int dot = name.lastIndexOf('.');
    return dot > 0
        && JavaWords.isQualifiedName(name)
        && Character.isUpperCase(name.charAt(dot + 1));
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
    String name = JavaWords.isTaken(base) || METHODS.contains(base) ? base + "_" : base;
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
