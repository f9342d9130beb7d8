package dev.cairn.wmlscript.markup;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the variables in text: {@code $name}, {@code $(name)} and {@code $(name:escape)}. */
public final class Variables {
  /** What happens to a value. The first three are in the order of their WBXML tokens. */
  public enum Conversion {
    ESCAPE,
    UNESC,
    NOESC,

    /** The text names none, so the place decides. */
    DEFAULT
  }

  /** Plain text, or a variable's name with its conversion. */
  public record Part(String text, @Nullable Conversion conversion) {}

  private final String text;
  private final List<Part> parts = new ArrayList<>();
  private final List<Integer> strayDollars = new ArrayList<>();
  private int at;

  /** A dollar that starts no variable is plain text. */
  public Variables(String text) {
    this.text = text;
    StringBuilder plain = new StringBuilder();
    while (at < text.length()) {
      int start = at;
      char c = text.charAt(at++);
      Part variable = c == '$' ? variable() : null;
      if (variable != null) {
        flush(plain);
        parts.add(variable);
        continue;
      }
      plain.append(c);
      at = start + (text.startsWith("$$", start) ? 2 : 1);
      if (c == '$' && at == start + 1) {
        strayDollars.add(start);
      }
    }
    flush(plain);
  }

  public List<Part> parts() {
    return parts;
  }

  List<Integer> strayDollars() {
    return strayDollars;
  }

  /** Whether the values in an attribute are escaped, unless the text says otherwise. */
  static boolean isUrl(String attribute) {
    return attribute.equals("href") || attribute.equals("src") || attribute.startsWith("on");
  }

  /** A URL that is one variable and nothing else is of no use when escaped, so it is not. */
  public static boolean isOneVariable(String url) {
    List<Part> parts = new Variables(url.strip()).parts();
    return parts.size() == 1 && parts.get(0).conversion() != null;
  }

  private void flush(StringBuilder plain) {
    if (!plain.isEmpty()) {
      parts.add(new Part(plain.toString(), null));
      plain.setLength(0);
    }
  }

  private @Nullable Part variable() {
    boolean enclosed = accept('(');
    String name = word();
    if (name.isEmpty() || Character.isDigit(name.charAt(0))) {
      return null;
    }
    Conversion conversion = Conversion.DEFAULT;
    if (enclosed && accept(':')) {
      conversion =
          switch (word().toLowerCase(Locale.ROOT)) {
            case "e", "escape" -> Conversion.ESCAPE;
            case "u", "unesc", "unescape" -> Conversion.UNESC;
            case "n", "noesc", "noescape" -> Conversion.NOESC;
            default -> null;
          };
    }
    return conversion != null && (!enclosed || accept(')')) ? new Part(name, conversion) : null;
  }

  private boolean accept(char c) {
    boolean found = at < text.length() && text.charAt(at) == c;
    at += found ? 1 : 0;
    return found;
  }

  private String word() {
    int start = at;
    while (at < text.length()
        && text.charAt(at) < 0x80
        && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_')) {
      at++;
    }
    return text.substring(start, at);
  }
}
