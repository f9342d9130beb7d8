package dev.cairn.core.study;

/**
 * A name that a user typed. It may leave out a package, a class or a module at the start, and the
 * parameters at the end. {@code ::}, {@code /} and a dot are all the same separator.
 */
public final class NameQuery {
  private final String text;
  private final String dotted;

  public NameQuery(String text) {
    this.text = text;
    this.dotted = dotted(text);
  }

  public boolean isExactly(String name) {
    return text.equals(name);
  }

  /** Whether a name that ends with this part can match at all. */
  public boolean mayEndWith(String lastPart) {
    return dotted.endsWith(dotted(lastPart));
  }

  public boolean matches(String name) {
    String full = dotted(name);
    int parameters = parametersStart(full);
    return endsAt(full, full.length()) || (parameters > 0 && endsAt(full, parameters));
  }

  private boolean endsAt(String full, int end) {
    int start = end - dotted.length();
    return !dotted.isEmpty()
        && full.startsWith(dotted, start)
        && (start == 0 || full.charAt(start - 1) == '.' || full.charAt(start - 1) == ' ');
  }

  /** Where the last group in parentheses opens, or -1. */
  private static int parametersStart(String name) {
    int depth = 0;
    for (int i = name.lastIndexOf(')'); i >= 0; i--) {
      depth += name.charAt(i) == ')' ? 1 : name.charAt(i) == '(' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  private static String dotted(String name) {
    return name.replace("::", ".").replace('/', '.');
  }
}
