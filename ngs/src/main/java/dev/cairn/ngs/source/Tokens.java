package dev.cairn.ngs.source;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import dev.cairn.ngs.format.Constant;

/** The parsers' place in the source: one token ahead, and so many levels deep. */
final class Tokens {
  static final int MAX_NESTING = 1000;

  private final SourceText source;
  private final Lexer lexer;
  private Token next;
  private int depth;

  Tokens(SourceText source, boolean unicode) {
    this.source = source;
    this.lexer = new Lexer(source, unicode);
    this.next = lexer.next();
  }

  Token peek() {
    return next;
  }

  Token take() {
    Token taken = next;
    next = lexer.next();
    return taken;
  }

  boolean accept(String spelling) {
    boolean found = next.is(spelling);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String spelling) {
    if (!accept(spelling)) {
      throw expected("'" + spelling + "'");
    }
  }

  Token name() {
    if (next.kind() != Token.Kind.NAME) {
      throw expected("a name");
    }
    return take();
  }

  /** Takes the pattern that starts at the next token, a slash. */
  Constant pattern() {
    Constant pattern = lexer.pattern(next.at());
    take();
    return pattern;
  }

  boolean atStatementEnd() {
    return next.is(";") || next.is("}") || next.startsLine();
  }

  void endStatement() {
    if (!atStatementEnd()) {
      throw expected("';' or the end of the line");
    }
    accept(";");
  }

  void descend() {
    if (++depth > MAX_NESTING) {
      throw Faults.tooLarge(source, next.at(), "the nesting", MAX_NESTING + " levels");
    }
  }

  void ascend() {
    depth--;
  }

  InputException expected(String what) {
    return wrong(next.at(), "expected " + what + ", found " + next.describe());
  }

  InputException unclosed(int brace) {
    return expected("'}' for the '{' of line " + source.line(brace));
  }

  InputException wrong(int at, String detail) {
    return Faults.syntax(source, at, detail);
  }
}
