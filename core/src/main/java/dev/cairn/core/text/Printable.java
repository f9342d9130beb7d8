package dev.cairn.core.text;

import java.util.Locale;

/** Makes guest text safe for a terminal: control and direction characters become escapes. */
public final class Printable {
  private Printable() {}

  /** The text on one line. */
  public static String line(String text) {
    return escape(text, false);
  }

  /** The text with its line feeds kept. */
  public static String lines(String text) {
    return escape(text, true);
  }

  /** The text as a string of the WebAssembly text format, which reads back the same. */
  public static String quoted(String text) {
    return '"' + line(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  private static String escape(String text, boolean keepLineFeeds) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (isHidden(c) && !(keepLineFeeds && c == '\n')) {
        out.append(String.format(Locale.ROOT, "\\u{%x}", c));
      } else {
        out.appendCodePoint(c);
      }
    }
    return out.toString();
  }

  private static boolean isHidden(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }
}
