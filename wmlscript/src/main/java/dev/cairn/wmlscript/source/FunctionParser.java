package dev.cairn.wmlscript.source;

import dev.cairn.core.internal.SourceText;
import dev.cairn.wmlscript.format.Bounds;
import dev.cairn.wmlscript.format.Opcode;
import dev.cairn.wmlscript.text.Lexer;
import dev.cairn.wmlscript.text.Token;
import java.util.List;

/** Parses one function declaration with its statements (WAP-193, 6.4.1 and 6.5). */
final class FunctionParser {
  private static final int NO_LOOP = -1;

  private final SourceText source;
  private final Lexer tokens;
  private final Faults faults;
  private final Scope scope;
  private final Emitter code;
  private final ExpressionParser expressions;
  private int variableLimit = Bounds.ARGUMENTS;
  private int breakLabel = NO_LOOP;
  private int continueLabel = NO_LOOP;

  FunctionParser(SourceText source, Lexer tokens, Faults faults, References references) {
    this.source = source;
    this.tokens = tokens;
    this.faults = faults;
    this.scope = new Scope(faults);
    this.code = new Emitter(source);
    this.expressions = new ExpressionParser(tokens, faults, scope, code, references);
  }

  Routine declaration() {
    boolean extern = tokens.accept("extern");
    tokens.expect("function");
    Token name = Scope.identifier(tokens, "a function name");
    tokens.expect("(");
    if (!tokens.peek().is(")")) {
      do {
        scope.declare(Scope.identifier(tokens, "a parameter name"), variableLimit);
      } while (tokens.accept(","));
    }
    tokens.expect(")");
    int arguments = scope.size();
    variableLimit = Math.min(Bounds.VARIABLES, arguments + Bounds.LOCALS);
    int end = block();
    tokens.accept(";");
    return new Routine(name, extern, arguments, scope.size() - arguments, code.finish(end));
  }

  /** Returns the position of the closing brace. */
  private int block() {
    Token open = tokens.expect("{");
    while (!tokens.peek().is("}")) {
      if (tokens.peek().type() == Token.Type.END) {
        throw source.malformed(open.position(), "this '{' is never closed");
      }
      statement();
    }
    return tokens.next().position();
  }

  private void statement() {
    Token first = tokens.peek();
    scope.nest(first);
    switch (first.symbol()) {
      case "{" -> block();
      case "if" -> ifStatement();
      case "while" -> whileStatement();
      case "for" -> forStatement();
      case "function", "extern" ->
          throw tokens.unexpected("a statement or '}' (functions do not nest)");
      default -> {
        simpleStatement(first);
        tokens.expect(";");
      }
    }
    scope.unnest();
  }

  /** The body of an if or a loop. Its braces do not count as a further level of nesting. */
  private void body() {
    if (tokens.peek().is("{")) {
      block();
    } else {
      statement();
    }
  }

  private void simpleStatement(Token first) {
    switch (first.symbol()) {
      case ";" -> {}
      case "var" -> variables();
      case "break" -> leave(breakLabel);
      case "continue" -> leave(continueLabel);
      case "return" -> {
        tokens.next();
        if (tokens.peek().is(";")) {
          code.emit(Opcode.RETURN_ES, first.position());
        } else {
          expressions.expression();
          code.returnValue(first.position());
        }
      }
      default -> effect();
    }
  }

  private void effect() {
    expressions.expression();
    code.discard(tokens.peek().position());
  }

  private void variables() {
    tokens.next();
    do {
      Token name = Scope.identifier(tokens, "a variable name");
      int variable = scope.declare(name, variableLimit);
      if (tokens.accept("=")) {
        expressions.conditional();
        code.emit(Opcode.STORE_VAR, variable, name.position());
      } else if (breakLabel != NO_LOOP) {
        // Each pass resets it (6.5.4). Outside a loop it still holds its first "" (8.4.4).
        code.emit(Opcode.CONST_ES, name.position());
        code.emit(Opcode.STORE_VAR, variable, name.position());
      }
    } while (tokens.accept(","));
  }

  private void leave(int label) {
    Token keyword = tokens.next();
    if (label == NO_LOOP) {
      faults.add(keyword.position(), keyword.describe() + " is outside a loop");
    } else {
      code.jump(label, keyword.position());
    }
  }

  /** A chain of {@code else if} is a loop here, so its length has no limit. */
  private void ifStatement() {
    int end = code.newLabel();
    while (true) {
      int otherwise = code.newLabel();
      condition(otherwise);
      body();
      if (!tokens.peek().is("else")) {
        code.bind(otherwise);
        break;
      }
      code.jump(end, tokens.next().position());
      code.bind(otherwise);
      if (!tokens.peek().is("if")) {
        body();
        break;
      }
    }
    code.bind(end);
  }

  private void condition(int otherwise) {
    int place = tokens.next().position();
    tokens.expect("(");
    expressions.expression();
    tokens.expect(")");
    code.jumpUnlessTrue(otherwise, place);
  }

  private void whileStatement() {
    int place = tokens.peek().position();
    int top = code.newLabel();
    int end = code.newLabel();
    code.bind(top);
    condition(end);
    loopBody(top, end);
    code.jump(top, place);
    code.bind(end);
  }

  private void forStatement() {
    int place = tokens.next().position();
    tokens.expect("(");
    if (tokens.peek().is("var")) {
      variables();
    } else if (!tokens.peek().is(";")) {
      effect();
    }
    tokens.expect(";");
    int top = code.newLabel();
    int next = code.newLabel();
    int end = code.newLabel();
    code.bind(top);
    if (!tokens.peek().is(";")) {
      expressions.expression();
      code.jumpUnlessTrue(end, place);
    }
    tokens.expect(";");
    int mark = code.mark();
    code.bind(next);
    if (!tokens.peek().is(")")) {
      effect();
    }
    tokens.expect(")");
    List<Step> update = code.cut(mark);
    loopBody(next, end);
    code.paste(update);
    code.jump(top, place);
    code.bind(end);
  }

  private void loopBody(int next, int end) {
    int outerContinue = continueLabel;
    int outerBreak = breakLabel;
    continueLabel = next;
    breakLabel = end;
    body();
    continueLabel = outerContinue;
    breakLabel = outerBreak;
  }
}
