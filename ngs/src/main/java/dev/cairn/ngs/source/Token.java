package dev.cairn.ngs.source;

import dev.cairn.ngs.format.Constant;
import org.jspecify.annotations.Nullable;

/**
 * One token.
 *
 * @param text a name, keyword or punctuator; empty for the other kinds
 * @param value a literal's value
 * @param startsLine whether a line ends between the previous token and this one
 */
record Token(Kind kind, String text, @Nullable Constant value, int at, boolean startsLine) {
  enum Kind {
    NAME,
    KEYWORD,
    PUNCTUATOR,
    LITERAL,
    END
  }

  /** Whether this is that keyword or punctuator. */
  boolean is(String spelling) {
    return kind != Kind.NAME && text.equals(spelling);
  }

  String describe() {
    if (value != null) {
      return value.kind() == Constant.Kind.STRING ? "a string" : "a number";
    }
    return kind == Kind.END ? "the end of the source" : "'" + text + "'";
  }
}
