package dev.cairn.wmlscript.source;

import dev.cairn.core.internal.Suggestions;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.text.Lexer;
import dev.cairn.wmlscript.text.Token;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The variables of the function that is being parsed, and how deep the parser is within it. */
final class Scope {
  private static final Set<String> RESERVED =
      Set.of(
          ("access agent break continue div domain else equiv extern for function header http if"
                  + " isvalid meta name path return typeof url use user var while"
                  + " delete in lib new null this void with"
                  + " case catch class const debugger default do enum export extends finally import"
                  + " private public sizeof struct super switch throw try true false invalid")
              .split(" "));

  private final Faults faults;
  private final Map<String, Integer> variables = new HashMap<>();
  private int nesting;

  Scope(Faults faults) {
    this.faults = faults;
  }

  static boolean isIdentifier(Token token) {
    return token.type() == Token.Type.WORD && !RESERVED.contains(token.text());
  }

  static Token identifier(Lexer tokens, String what) {
    if (!isIdentifier(tokens.peek())) {
      boolean reserved = tokens.peek().type() == Token.Type.WORD;
      throw tokens.unexpected(reserved ? what + " that is not a reserved word" : what);
    }
    return tokens.next();
  }

  int size() {
    return variables.size();
  }

  /** Gives a variable the next index, which must be below {@code limit}. */
  int declare(Token name, int limit) {
    Integer earlier = variables.get(name.text());
    if (earlier != null) {
      faults.add(name.position(), name.describe() + " is already declared in this function");
      return earlier;
    }
    if (variables.size() >= limit) {
      throw faults.tooLarge(
          name.position(),
          "a function has at most 255 parameters, 255 local variables, and 256 of both together");
    }
    variables.put(name.text(), variables.size());
    return variables.size() - 1;
  }

  int variable(Token name) {
    Integer index = variables.get(name.text());
    if (index == null) {
      String hint = Suggestions.didYouMean(name.text(), variables.keySet());
      faults.add(name.position(), "the variable " + name.describe() + " is not declared" + hint);
      return 0;
    }
    return index;
  }

  /** Bounds the parser's recursion. */
  void nest(Token at) {
    if (++nesting > Bounds.NESTING) {
      throw faults.tooLarge(
          at.position(), "this nests deeper than the limit of " + Bounds.NESTING + " levels");
    }
  }

  void unnest() {
    nesting--;
  }
}
