package dev.cairn.ngs.source;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses a file's statements one at a time, so that only one is in memory as a tree. */
final class StatementParser {
  private final Tokens tokens;
  private final ExpressionParser expressions;

  StatementParser(Tokens tokens) {
    this.tokens = tokens;
    this.expressions = new ExpressionParser(tokens);
  }

  boolean hasNext() {
    return tokens.peek().kind() != Token.Kind.END;
  }

  Statement statement() {
    tokens.descend();
    Token first = tokens.peek();
    int at = first.at();
    Statement statement =
        switch (first.text()) {
          case "{" -> block();
          case ";" -> new Statement.Block(tokens.take().at(), List.of());
          case "var" -> ended(variables());
          case "function" -> function(tokens.take().at());
          case "if" -> branches(tokens.take().at());
          case "for" -> forLoop(tokens.take().at());
          case "while" ->
              new Statement.For(
                  tokens.take().at(), null, expressions.parenthesised(), null, statement());
          case "do" -> doLoop(tokens.take().at());
          case "break", "continue" -> {
            tokens.take();
            String label = tokens.atStatementEnd() ? "" : tokens.name().text();
            yield ended(new Statement.Jump(at, first.is("continue"), label));
          }
          case "return" -> {
            tokens.take();
            Expression value = tokens.atStatementEnd() ? null : expressions.expression();
            yield ended(new Statement.Return(at, value));
          }
          case "throw" -> ended(new Statement.Throw(tokens.take().at(), expressions.expression()));
          case "with" ->
              new Statement.With(tokens.take().at(), expressions.parenthesised(), statement());
          case "switch" -> cases(tokens.take().at());
          case "try" -> attempt(tokens.take().at());
          default -> expressionOrLabel(at);
        };
    tokens.ascend();
    return statement;
  }

  private Statement ended(Statement statement) {
    tokens.endStatement();
    return statement;
  }

  private Statement expressionOrLabel(int at) {
    Expression value = expressions.expression();
    if (value instanceof Expression.Name label && label.at() == at && tokens.accept(":")) {
      return new Statement.Labelled(at, label.name(), statement());
    }
    return ended(new Statement.Evaluate(at, value));
  }

  private Statement.Block block() {
    int at = tokens.peek().at();
    tokens.expect("{");
    List<Statement> body = new ArrayList<>();
    while (!closes(at)) {
      body.add(statement());
    }
    return new Statement.Block(at, body);
  }

  private boolean closes(int opening) {
    if (!hasNext()) {
      throw tokens.unclosed(opening);
    }
    return tokens.accept("}");
  }

  private Statement.Var variables() {
    int at = tokens.take().at();
    List<Statement.Variable> variables = new ArrayList<>();
    do {
      Token name = tokens.name();
      Expression value = tokens.accept("=") ? expressions.assignment() : null;
      variables.add(new Statement.Variable(name, value));
    } while (tokens.accept(","));
    return new Statement.Var(at, variables);
  }

  private Statement function(int at) {
    String name = tokens.name().text();
    tokens.expect("(");
    List<Token> parameters = new ArrayList<>();
    if (!tokens.peek().is(")")) {
      do {
        parameters.add(tokens.name());
      } while (tokens.accept(","));
    }
    tokens.expect(")");
    boolean outerSaw = expressions.sawArguments;
    expressions.sawArguments = false;
    Statement.Block body = block();
    boolean usesArguments = expressions.sawArguments;
    expressions.sawArguments = outerSaw;
    return new Statement.Function(at, name, parameters, body, usesArguments);
  }

  private Statement branches(int at) {
    List<Statement.Branch> branches = new ArrayList<>();
    do {
      branches.add(new Statement.Branch(expressions.parenthesised(), statement()));
      if (!tokens.accept("else")) {
        return new Statement.If(at, branches, null);
      }
    } while (tokens.accept("if"));
    return new Statement.If(at, branches, statement());
  }

  private Statement doLoop(int at) {
    Statement body = statement();
    tokens.expect("while");
    return ended(new Statement.DoWhile(at, body, expressions.parenthesised()));
  }

  private Statement forLoop(int at) {
    tokens.expect("(");
    Statement start = null;
    if (tokens.peek().is("var")) {
      Statement.Var declaration = variables();
      if (declaration.variables().size() == 1 && tokens.accept("in")) {
        Token name = declaration.variables().get(0).name();
        return forIn(at, declaration, new Expression.Name(name.at(), name.text()));
      }
      start = declaration;
    } else if (!tokens.peek().is(";")) {
      Expression first = expressions.expression();
      if (tokens.peek().is("in")) {
        return forIn(at, null, expressions.target(first, tokens.take()));
      }
      start = new Statement.Evaluate(at, first);
    }
    tokens.expect(";");
    return new Statement.For(at, start, optionalBefore(";"), optionalBefore(")"), statement());
  }

  private Statement forIn(int at, Statement.@Nullable Var declaration, Expression target) {
    Expression items = expressions.expression();
    tokens.expect(")");
    return new Statement.ForIn(at, declaration, target, items, statement());
  }

  private @Nullable Expression optionalBefore(String closer) {
    Expression value = tokens.peek().is(closer) ? null : expressions.expression();
    tokens.expect(closer);
    return value;
  }

  private Statement cases(int at) {
    Expression value = expressions.parenthesised();
    int opening = tokens.peek().at();
    tokens.expect("{");
    List<Statement.Case> cases = new ArrayList<>();
    while (!closes(opening)) {
      if (tokens.peek().is("case") || tokens.peek().is("default")) {
        Token word = tokens.take();
        Expression test = word.is("case") ? expressions.expression() : null;
        tokens.expect(":");
        cases.add(new Statement.Case(word.at(), test, new ArrayList<>()));
      } else if (cases.isEmpty()) {
        throw tokens.expected("'case' or 'default'");
      } else {
        cases.get(cases.size() - 1).body().add(statement());
      }
    }
    return new Statement.Switch(at, value, cases);
  }

  private Statement attempt(int at) {
    Statement body = statement();
    List<Statement.Catch> catches = new ArrayList<>();
    while (tokens.accept("catch")) {
      tokens.expect("(");
      Token name = tokens.name();
      Expression guard = tokens.accept("if") ? expressions.expression() : null;
      tokens.expect(")");
      catches.add(new Statement.Catch(name, guard, statement()));
    }
    Statement cleanUp = tokens.accept("finally") ? statement() : null;
    if (catches.isEmpty() && cleanUp == null) {
      throw tokens.expected("'catch' or 'finally'");
    }
    return new Statement.Try(at, body, catches, cleanUp);
  }
}
