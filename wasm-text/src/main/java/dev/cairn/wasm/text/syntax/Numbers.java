package dev.cairn.wasm.text.syntax;

/** Lets a language put more than a literal where the lexer reads a number. */
public interface Numbers {
  /** Whether a token is to be computed. */
  boolean computes(String token);

  /** The literal that such a token stands for. Throws if there is none. */
  String literal(String token, int position);
}
