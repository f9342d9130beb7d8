package dev.cairn.ngs.source;

import dev.cairn.ngs.format.Op;
import dev.cairn.ngs.source.Instructions.Label;
import java.util.List;

/** Writes one function. */
final class StatementWriter {
  private final FileBuilder file;
  private final String name;
  private final boolean topLevel;
  private final Instructions code;
  private final Scopes scopes;
  private final Exits exits;
  private final ExpressionWriter expressions;
  private final int localsEnd;

  private StatementWriter(
      FileBuilder file, String name, boolean topLevel, List<Token> parameters, int at) {
    this.file = file;
    this.name = name;
    this.topLevel = topLevel;
    this.code = new Instructions(file, at);
    this.scopes = new Scopes(file.source, parameters);
    this.exits = new Exits(file, code);
    this.expressions = new ExpressionWriter(file.source, code, scopes);
    if (!topLevel) {
      code.add(Op.LOAD_ARG, 1);
      code.add(Op.ADD_2_I);
      code.add(Op.MIN_ARGS, Scopes.FIRST_PARAMETER + parameters.size());
    }
    code.add(Op.LOCALS, 0);
    this.localsEnd = code.size();
  }

  /** Starts a function for statements of the file itself. */
  static StatementWriter topLevel(FileBuilder file, String name, int at) {
    return new StatementWriter(file, name, true, List.of(), at);
  }

  /** Writes a statement that stands directly in the file. Only there is a variable global. */
  void fileStatement(Statement statement) {
    if (!(statement instanceof Statement.Var declaration)) {
      write(statement);
      return;
    }
    for (Statement.Variable variable : declaration.variables()) {
      Expression value = variable.value();
      if (value != null) {
        expressions.value(value);
        code.at(variable.name().at()).add(Op.STORE_GLOBAL, variable.name().text());
      }
    }
  }

  /** Writes the file's last statement. If it ends in an expression, that is the file's result. */
  void lastStatement(Statement statement) {
    if (statement instanceof Statement.Evaluate last) {
      write(new Statement.Return(last.at(), last.value()));
    } else if (statement instanceof Statement.Block block && !block.body().isEmpty()) {
      scopes.open();
      int end = block.body().size() - 1;
      writeAll(block.body().subList(0, end));
      if (block.body().get(end) instanceof Statement.Var declaration) {
        write(declaration);
      } else {
        lastStatement(block.body().get(end));
      }
      scopes.close();
    } else {
      fileStatement(statement);
    }
  }

  /** Whether this has at least so much code, and nothing that later statements could name. */
  boolean canEndAfter(int bytes) {
    return code.size() >= bytes && scopes.isEmpty();
  }

  /** Ends this function with a call of another, whose result it returns. */
  void continueIn(String next) {
    code.push(0);
    code.add(Op.LOAD_GLOBAL, next);
    code.add(Op.JSR, Op.RETURN);
    finish();
  }

  void finish() {
    code.add(Op.CONST_UNDEFINED, Op.RETURN);
    code.setOperand(localsEnd, Op.LOCALS, scopes.mostLocals());
    code.finish(name);
  }

  private void writeAll(List<Statement> statements) {
    for (Statement statement : statements) {
      write(statement);
    }
  }

  private void write(Statement statement) {
    code.at(statement.at());
    if (statement instanceof Statement.Evaluate evaluate) {
      expressions.effect(evaluate.value());
    } else if (statement instanceof Statement.Block block) {
      scopes.open();
      writeAll(block.body());
      scopes.close();
    } else if (statement instanceof Statement.Var declaration) {
      locals(declaration);
    } else if (statement instanceof Statement.If branches) {
      branches(branches);
    } else if (statement instanceof Statement.For loop) {
      forLoop(loop);
    } else if (statement instanceof Statement.DoWhile loop) {
      doLoop(loop);
    } else if (statement instanceof Statement.ForIn loop) {
      forIn(loop);
    } else if (statement instanceof Statement.Jump jump) {
      exits.jump(jump);
    } else if (statement instanceof Statement.Return result) {
      leave(result);
    } else if (statement instanceof Statement.Throw thrown) {
      expressions.value(thrown.value());
      code.at(thrown.at()).add(Op.THROW);
    } else if (statement instanceof Statement.With with) {
      with(with);
    } else if (statement instanceof Statement.Labelled labelled) {
      Label end = new Label();
      exits.enter(labelled, code.bind(new Label()), end);
      write(labelled.body());
      exits.leave();
      code.bind(end);
    } else if (statement instanceof Statement.Switch choice) {
      cases(choice);
    } else if (statement instanceof Statement.Try attempt) {
      attempt(attempt);
    } else {
      function((Statement.Function) statement);
    }
  }

  /** A function inside another becomes a property of that one, when its declaration runs. */
  private void function(Statement.Function function) {
    String symbol = topLevel ? function.name() : file.privateName();
    StatementWriter inner =
        new StatementWriter(file, symbol, false, function.parameters(), function.at());
    if (function.usesArguments()) {
      inner.collectArguments(function.at());
    }
    inner.writeAll(function.body().body());
    inner.finish();
    if (!topLevel) {
      code.add(Op.LOAD_GLOBAL, symbol);
      code.add(Op.LOAD_GLOBAL, name);
      code.add(Op.STORE_PROPERTY, function.name());
    }
  }

  /** {@code arguments} is a plain array, filled on entry. The loop keeps its index on the stack. */
  private void collectArguments(int at) {
    int array = scopes.declare("arguments", at);
    expressions.literal(at, "Array", 0);
    code.add(Op.STORE_LOCAL, array);
    code.push(0);
    Label next = code.bind(new Label());
    code.add(Op.DUP);
    code.add(Op.LOAD_ARG, 1);
    code.add(Op.CMP_LT);
    Label end = code.jump(Op.IFFALSE_B);
    code.add(Op.DUP, Op.ADD_2_I, Op.LOAD_NTH_ARG, Op.CONST_I1);
    code.add(Op.LOAD_LOCAL, array);
    code.add(Op.CALL_METHOD, "push");
    code.add(Op.POP_N, 4);
    code.add(Op.ADD_1_I);
    code.jump(Op.JMP, next);
    code.bind(end);
    code.add(Op.POP);
  }

  private void locals(Statement.Var declaration) {
    for (Statement.Variable variable : declaration.variables()) {
      int slot = scopes.declare(variable.name().text(), variable.name().at());
      Expression value = variable.value();
      if (value != null) {
        expressions.value(value);
        code.add(Op.STORE_LOCAL, slot);
      }
    }
  }

  private void branches(Statement.If statement) {
    Label end = new Label();
    Statement otherwise = statement.otherwise();
    int left = statement.branches().size();
    for (Statement.Branch branch : statement.branches()) {
      expressions.value(branch.test());
      Label next = code.jump(Op.IFFALSE);
      write(branch.body());
      if (--left > 0 || otherwise != null) {
        code.jump(Op.JMP, end);
      }
      code.bind(next);
    }
    if (otherwise != null) {
      write(otherwise);
    }
    code.bind(end);
  }

  private void forLoop(Statement.For loop) {
    Statement start = loop.start();
    boolean declares = start instanceof Statement.Var;
    if (declares) {
      scopes.open();
    }
    if (start != null) {
      write(start);
    }
    Label top = code.bind(new Label());
    Label end = new Label();
    Expression test = loop.test();
    if (test != null) {
      expressions.value(test);
      code.jump(Op.IFFALSE, end);
    }
    loopBody(loop.body(), end);
    Expression step = loop.step();
    if (step != null) {
      expressions.effect(step);
    }
    code.jump(Op.JMP, top);
    code.bind(end);
    if (declares) {
      scopes.close();
    }
  }

  private void doLoop(Statement.DoWhile loop) {
    Label top = code.bind(new Label());
    Label end = new Label();
    loopBody(loop.body(), end);
    expressions.value(loop.test());
    code.jump(Op.IFTRUE, top);
    code.bind(end);
  }

  /** The stack holds the object and the index of its next item. */
  private void forIn(Statement.ForIn loop) {
    Statement.Var declaration = loop.declaration();
    if (declaration != null) {
      scopes.open();
      locals(declaration);
    }
    expressions.value(loop.items());
    code.at(loop.at()).push(0);
    exits.hold(Op.POP_N, 2);
    Label top = code.bind(new Label());
    // o i → i o o → o o i i → o i o i
    code.add(Op.SWAP, Op.DUP);
    code.add(Op.ROLL, -3);
    code.add(Op.DUP);
    code.add(Op.ROLL, 3);
    code.add(Op.NTH);
    Label exhausted = code.jump(Op.IFFALSE_B);
    expressions.store(loop.target());
    Label end = new Label();
    loopBody(loop.body(), end);
    code.add(Op.ADD_1_I);
    code.jump(Op.JMP, top);
    code.bind(exhausted);
    code.add(Op.POP);
    code.bind(end);
    exits.release();
    if (declaration != null) {
      scopes.close();
    }
  }

  private void loopBody(Statement body, Label end) {
    Label again = new Label();
    exits.enter(end, again);
    write(body);
    exits.leave();
    code.bind(again);
  }

  private void leave(Statement.Return result) {
    exits.beforeReturn(result.at());
    Expression value = result.value();
    if (value == null) {
      code.add(Op.CONST_UNDEFINED);
    } else {
      expressions.value(value);
    }
    code.add(Op.RETURN);
  }

  private void with(Statement.With with) {
    expressions.value(with.object());
    code.at(with.at()).add(Op.WITH_PUSH);
    exits.hold(Op.WITH_POP, 1);
    scopes.withDepth++;
    write(with.body());
    scopes.withDepth--;
    exits.release();
  }

  /** The clauses are tried in order, and {@code default} matches wherever it stands. */
  private void cases(Statement.Switch choice) {
    expressions.value(choice.value());
    Label end = new Label();
    exits.hold(Op.POP_N, 1);
    exits.enter(end, null);
    Label unmatched = null;
    boolean afterDefault = false;
    for (Statement.Case clause : choice.cases()) {
      Expression test = clause.test();
      Label body = unmatched == null || test == null ? new Label() : code.jump(Op.JMP);
      if (unmatched != null) {
        code.bind(unmatched);
        unmatched = null;
      }
      if (test == null) {
        afterDefault = true;
      } else if (afterDefault) {
        file.warn(clause.at(), "in NGS a case after default is never tested");
      } else {
        code.add(Op.DUP);
        expressions.value(test);
        code.at(clause.at()).add(Op.CMP_EQ);
        unmatched = code.jump(Op.IFFALSE_B);
      }
      code.bind(body);
      writeAll(clause.body());
    }
    if (unmatched != null) {
      code.bind(unmatched);
    }
    exits.leave();
    code.bind(end);
    exits.release();
  }

  /** The {@code finally} block runs above a value, and whether that was thrown. */
  private void attempt(Statement.Try attempt) {
    Statement cleanUp = attempt.cleanUp();
    if (cleanUp == null) {
      caught(attempt);
      return;
    }
    Label failed = exits.attempt(true);
    if (attempt.catches().isEmpty()) {
      write(attempt.body());
    } else {
      caught(attempt);
    }
    exits.release();
    code.add(Op.CONST_UNDEFINED, Op.CONST_FALSE);
    Label always = code.jump(Op.JMP);
    code.bind(failed);
    code.add(Op.CONST_TRUE);
    code.bind(always);
    exits.hold(Op.POP_N, 2);
    write(cleanUp);
    throwAgainUnless(Op.IFFALSE_B, attempt.at());
  }

  /** Every clause whose guard holds runs, above the value and whether one has run. */
  private void caught(Statement.Try attempt) {
    Label failed = exits.attempt(false);
    write(attempt.body());
    exits.release();
    Label end = code.jump(Op.JMP);
    code.bind(failed);
    code.add(Op.CONST_FALSE);
    exits.hold(Op.POP_N, 2);
    for (Statement.Catch clause : attempt.catches()) {
      scopes.open();
      code.at(clause.name().at()).add(Op.SWAP, Op.DUP);
      code.add(Op.STORE_LOCAL, scopes.declare(clause.name().text(), clause.name().at()));
      code.add(Op.SWAP);
      Label next = new Label();
      Expression guard = clause.guard();
      if (guard != null) {
        guard(guard, next);
      }
      code.add(Op.POP, Op.CONST_TRUE);
      write(clause.body());
      code.bind(next);
      scopes.close();
    }
    throwAgainUnless(Op.IFTRUE_B, attempt.at());
    code.bind(end);
  }

  /** A guard that throws does not hold. */
  private void guard(Expression guard, Label otherwise) {
    Label failed = exits.attempt(false);
    expressions.value(guard);
    exits.release();
    Label decided = code.jump(Op.JMP);
    code.bind(failed);
    code.add(Op.POP, Op.CONST_FALSE);
    code.bind(decided);
    code.jump(Op.IFFALSE, otherwise);
  }

  private void throwAgainUnless(Op test, int at) {
    exits.leave();
    Label settled = code.at(at).jump(test);
    code.add(Op.THROW);
    code.bind(settled);
    code.add(Op.POP);
  }
}
