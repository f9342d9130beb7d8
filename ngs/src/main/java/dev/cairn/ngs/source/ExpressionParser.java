package dev.cairn.ngs.source;

import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses expressions. Chains of operators, members and calls are loops, and so have no limit. */
final class ExpressionParser {
  /** The logical operators have a jump for their {@code op}. */
  private record Operator(int precedence, Op op) {}

  private static final Map<String, Operator> BINARY = new HashMap<>();
  private static final Map<String, Op> COMPOUND = new HashMap<>();
  private static final Set<String> UNARY = Set.of("delete", "void", "typeof", "+", "-", "~", "!");

  static {
    level(1, false, Map.of("||", Op.IFTRUE));
    level(2, false, Map.of("&&", Op.IFFALSE));
    level(3, true, Map.of("|", Op.OR));
    level(4, true, Map.of("^", Op.XOR));
    level(5, true, Map.of("&", Op.AND));
    level(6, false, Map.of("==", Op.CMP_EQ, "!=", Op.CMP_NE, "===", Op.CMP_SEQ, "!==", Op.CMP_SNE));
    level(7, false, Map.of("<", Op.CMP_LT, ">", Op.CMP_GT, "<=", Op.CMP_LE, ">=", Op.CMP_GE));
    level(8, true, Map.of("<<", Op.SHIFT_LEFT, ">>", Op.SHIFT_RIGHT, ">>>", Op.SHIFT_RRIGHT));
    level(9, true, Map.of("+", Op.ADD, "-", Op.SUB));
    level(10, true, Map.of("*", Op.MUL, "/", Op.DIV, "%", Op.MOD));
  }

  private final Tokens tokens;

  /** Whether the function that is being parsed has named {@code arguments}. */
  boolean sawArguments;

  ExpressionParser(Tokens tokens) {
    this.tokens = tokens;
  }

  private static void level(int precedence, boolean assigns, Map<String, Op> operators) {
    for (Map.Entry<String, Op> operator : operators.entrySet()) {
      BINARY.put(operator.getKey(), new Operator(precedence, operator.getValue()));
      if (assigns) {
        COMPOUND.put(operator.getKey() + "=", operator.getValue());
      }
    }
  }

  Expression expression() {
    Expression left = assignment();
    while (tokens.peek().is(",")) {
      left = new Expression.Comma(tokens.take().at(), left, assignment());
    }
    return left;
  }

  Expression parenthesised() {
    tokens.expect("(");
    Expression inner = expression();
    tokens.expect(")");
    return inner;
  }

  Expression assignment() {
    tokens.descend();
    Expression first = binary(1);
    Expression whole = tokens.peek().is("?") ? choice(first) : assignedTo(first);
    tokens.ascend();
    return whole;
  }

  private Expression assignedTo(Expression left) {
    Token operator = tokens.peek();
    Op op = COMPOUND.get(operator.text());
    if (op == null && !operator.is("=")) {
      return left;
    }
    return new Expression.Assign(tokens.take().at(), target(left, operator), op, assignment());
  }

  private Expression choice(Expression firstTest) {
    int at = tokens.peek().at();
    List<Expression.Arm> arms = new ArrayList<>();
    Expression next = firstTest;
    while (tokens.accept("?")) {
      arms.add(new Expression.Arm(next, assignment()));
      tokens.expect(":");
      next = binary(1);
    }
    return new Expression.Choice(at, arms, assignedTo(next));
  }

  Expression target(Expression target, Token operator) {
    if (target instanceof Expression.Name
        || target instanceof Expression.Member
        || target instanceof Expression.Index) {
      return target;
    }
    throw tokens.wrong(operator.at(), operator.describe() + " needs a variable or a property");
  }

  private Expression binary(int leastPrecedence) {
    Expression left = unary();
    while (true) {
      Operator operator = BINARY.get(tokens.peek().text());
      if (operator == null || operator.precedence() < leastPrecedence) {
        return left;
      }
      int at = tokens.take().at();
      Expression right = binary(operator.precedence() + 1);
      left =
          operator.op().operand == Op.Operand.JUMP
              ? new Expression.Logical(at, operator.op(), left, right)
              : new Expression.Binary(at, operator.op(), left, right);
    }
  }

  private Expression unary() {
    Token operator = tokens.peek();
    Op step = step(operator);
    if (step == null && !UNARY.contains(operator.text())) {
      return postfix();
    }
    tokens.take();
    tokens.descend();
    Expression operand = unary();
    tokens.ascend();
    return step == null
        ? new Expression.Unary(operator.at(), operator.text(), operand)
        : new Expression.Step(operator.at(), target(operand, operator), step, false);
  }

  private Expression postfix() {
    Expression operand = suffixed(true);
    Token operator = tokens.peek();
    Op step = step(operator);
    if (step == null || operator.startsLine()) {
      return operand;
    }
    return new Expression.Step(tokens.take().at(), target(operand, operator), step, true);
  }

  private static @Nullable Op step(Token token) {
    return token.is("++") ? Op.ADD : token.is("--") ? Op.SUB : null;
  }

  /** Under {@code new}, the first arguments are the constructor's. */
  private Expression suffixed(boolean calls) {
    Expression left = tokens.peek().is("new") ? construction() : primary();
    while (true) {
      int at = tokens.peek().at();
      if (tokens.accept(".")) {
        Token name = tokens.peek().kind() == Token.Kind.KEYWORD ? tokens.take() : tokens.name();
        left = new Expression.Member(at, left, name.text());
      } else if (tokens.accept("[")) {
        left = new Expression.Index(at, left, expression());
        tokens.expect("]");
      } else if (calls && tokens.accept("(")) {
        left = new Expression.Call(at, left, arguments());
      } else {
        return left;
      }
    }
  }

  private Expression construction() {
    int at = tokens.take().at();
    tokens.descend();
    Expression callee = suffixed(false);
    tokens.ascend();
    return new Expression.New(at, callee, tokens.accept("(") ? arguments() : List.of());
  }

  private List<Expression> arguments() {
    List<Expression> arguments = new ArrayList<>();
    while (!tokens.accept(")")) {
      arguments.add(assignment());
      separator(")");
    }
    return arguments;
  }

  private void separator(String closer) {
    if (!tokens.accept(",") && !tokens.peek().is(closer)) {
      throw tokens.expected("',' or '" + closer + "'");
    }
  }

  private Expression primary() {
    Token token = tokens.peek();
    Constant value = token.value();
    if (value != null) {
      return new Expression.Literal(tokens.take().at(), value);
    } else if (token.kind() == Token.Kind.NAME) {
      sawArguments |= token.text().equals("arguments");
      return new Expression.Name(tokens.take().at(), token.text());
    }
    return switch (token.text()) {
      case "(" -> parenthesised();
      case "[" -> array(tokens.take().at());
      case "{" -> object(tokens.take().at());
      case "/", "/=" -> new Expression.Literal(token.at(), tokens.pattern());
      case "this" -> new Expression.This(tokens.take().at());
      case "null" -> new Expression.Fixed(tokens.take().at(), Op.CONST_NULL);
      case "true" -> new Expression.Fixed(tokens.take().at(), Op.CONST_TRUE);
      case "false" -> new Expression.Fixed(tokens.take().at(), Op.CONST_FALSE);
      case "function" ->
          throw tokens.wrong(
              token.at(), "NGS has no function expressions; declare the function by name");
      default -> throw tokens.expected("an expression");
    };
  }

  /** Every comma separates two items, so {@code [1,]} has two. */
  private Expression array(int at) {
    List<Expression> items = new ArrayList<>();
    if (!tokens.peek().is("]")) {
      do {
        boolean hole = tokens.peek().is(",") || tokens.peek().is("]");
        items.add(hole ? new Expression.Fixed(at, Op.CONST_UNDEFINED) : assignment());
      } while (tokens.accept(","));
    }
    if (!tokens.accept("]")) {
      throw tokens.expected("',' or ']'");
    }
    return new Expression.ArrayOf(at, items);
  }

  private Expression object(int at) {
    List<Expression.Property> properties = new ArrayList<>();
    while (!tokens.accept("}")) {
      Token key = tokens.peek();
      Constant value = key.value();
      boolean isName = key.kind() == Token.Kind.NAME || key.kind() == Token.Kind.KEYWORD;
      if (!isName && (value == null || value.kind() == Constant.Kind.FLOAT)) {
        throw tokens.expected("a name, a string or an integer");
      }
      tokens.take();
      tokens.expect(":");
      properties.add(new Expression.Property(key, assignment()));
      separator("}");
    }
    return new Expression.ObjectOf(at, properties);
  }
}
