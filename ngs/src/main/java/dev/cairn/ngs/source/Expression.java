package dev.cairn.ngs.source;

import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.Op;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. {@code at} is the token whose line a failure of the operation names. */
sealed interface Expression {
  int at();

  record Literal(int at, Constant value) implements Expression {}

  /** {@code null}, {@code true}, {@code false}, or a hole in an array. */
  record Fixed(int at, Op push) implements Expression {}

  record This(int at) implements Expression {}

  record Name(int at, String name) implements Expression {}

  record Member(int at, Expression object, String name) implements Expression {}

  record Index(int at, Expression object, Expression key) implements Expression {}

  record Call(int at, Expression callee, List<Expression> arguments) implements Expression {}

  record New(int at, Expression callee, List<Expression> arguments) implements Expression {}

  record ArrayOf(int at, List<Expression> items) implements Expression {}

  record ObjectOf(int at, List<Property> properties) implements Expression {}

  record Property(Token key, Expression value) {}

  record Unary(int at, String operator, Expression operand) implements Expression {}

  record Binary(int at, Op op, Expression left, Expression right) implements Expression {}

  /** {@code &&} or {@code ||}, with the jump that skips the right side. */
  record Logical(int at, Op skip, Expression left, Expression right) implements Expression {}

  record Comma(int at, Expression left, Expression right) implements Expression {}

  /** {@code a ? b : c ? d : e}, flat. */
  record Choice(int at, List<Arm> arms, Expression otherwise) implements Expression {}

  record Arm(Expression test, Expression value) {}

  /** An assignment, which may first combine the target's value with the new one. */
  record Assign(int at, Expression target, @Nullable Op op, Expression value)
      implements Expression {}

  /** {@code ++} or {@code --}. */
  record Step(int at, Expression target, Op op, boolean postfix) implements Expression {}
}
