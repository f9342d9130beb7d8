package dev.cairn.ngs.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement, at its first token. */
sealed interface Statement {
  int at();

  /** The empty statement is an empty block. */
  record Block(int at, List<Statement> body) implements Statement {}

  record Evaluate(int at, Expression value) implements Statement {}

  record Var(int at, List<Variable> variables) implements Statement {}

  record Variable(Token name, @Nullable Expression value) {}

  record Function(int at, String name, List<Token> parameters, Block body, boolean usesArguments)
      implements Statement {}

  /** {@code if … else if … else}, flat. */
  record If(int at, List<Branch> branches, @Nullable Statement otherwise) implements Statement {}

  record Branch(Expression test, Statement body) {}

  /** A {@code for} or a {@code while}. */
  record For(
      int at,
      @Nullable Statement start,
      @Nullable Expression test,
      @Nullable Expression step,
      Statement body)
      implements Statement {}

  record DoWhile(int at, Statement body, Expression test) implements Statement {}

  record ForIn(
      int at, @Nullable Var declaration, Expression target, Expression items, Statement body)
      implements Statement {}

  /** A break or continue statement, whose label may be empty. */
  record Jump(int at, boolean continues, String label) implements Statement {}

  record Return(int at, @Nullable Expression value) implements Statement {}

  record Throw(int at, Expression value) implements Statement {}

  record With(int at, Expression object, Statement body) implements Statement {}

  record Labelled(int at, String label, Statement body) implements Statement {}

  record Switch(int at, Expression value, List<Case> cases) implements Statement {}

  /** {@code default} has no test. */
  record Case(int at, @Nullable Expression test, List<Statement> body) {}

  record Try(int at, Statement body, List<Catch> catches, @Nullable Statement cleanUp)
      implements Statement {}

  record Catch(Token name, @Nullable Expression guard, Statement body) {}
}
