package dev.cairn.wasm.text.syntax;

/** The kinds of token. */
public enum Token {
  OPEN,
  CLOSE,
  /** A keyword, a number, or a bare name. */
  WORD,
  /** A name with its {@code $}. */
  ID,
  STRING,
  /** The opening of an annotation that means something here, such as {@code (@custom}. */
  ANNOTATION,
  /** In Wasmin alone. */
  COMMA,
  /** In Wasmin alone. */
  NEWLINE,
  END
}
