package dev.cairn.wmlscript.text;

/**
 * A token and its position.
 *
 * @param text the token as written; for a string, its value
 * @param integer an integer's value, or some value beyond 32 bits if it has no such value
 */
public record Token(Type type, String text, long integer, int position) {
  /** The classes of token. A reserved word is a word, and {@code div=} is a punctuator. */
  public enum Type {
    WORD,
    PUNCTUATOR,
    INTEGER,
    FLOAT,
    STRING,
    END
  }

  /** The word or the punctuator, or the empty string for any other token. */
  public String symbol() {
    return type == Type.WORD || type == Type.PUNCTUATOR ? text : "";
  }

  public boolean is(String symbol) {
    return symbol().equals(symbol);
  }

  /** The token as a message names it. */
  public String describe() {
    return switch (type) {
      case END -> "the end of the file";
      case STRING -> "the string " + Literals.excerpt(text);
      default -> describe(text);
    };
  }

  public static String describe(String name) {
    return "'" + (name.length() > 60 ? name.substring(0, 60) + "..." : name) + "'";
  }
}
