package dev.cairn.wmlscript;

import dev.cairn.core.Limits;
import dev.cairn.wmlscript.runtime.Invalid;
import dev.cairn.wmlscript.runtime.Machine;
import dev.cairn.wmlscript.runtime.Operators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A random program, together with what walking its tree gives. It always ends. */
final class RandomSource {
  private static final int VARIABLES = 4;
  private static final int ATOM = 13;

  private enum Flow {
    NEXT,
    BREAK,
    CONTINUE
  }

  private interface Action<T> {
    T run();
  }

  private interface Operator {
    Object apply(Object a, Object b, Machine machine);
  }

  private record Binary(String symbol, int power, Operator operator) {}

  private record Expression(String text, int power, Action<Object> value) {
    /** Parenthesised only where it must be, which puts precedence to the test. */
    String at(int needed) {
      return power < needed ? "(" + text + ")" : text;
    }
  }

  private record Statement(String text, Action<Flow> effect) {}

  private static final List<Binary> BINARY =
      List.of(
          new Binary("+", 10, Operators::add),
          new Binary("-", 10, Operators::subtract),
          new Binary("*", 11, Operators::multiply),
          new Binary("/", 11, Operators::divide),
          new Binary("div", 11, Operators::quotient),
          new Binary("%", 11, Operators::remainder),
          new Binary("|", 4, Operators::or),
          new Binary("^", 5, Operators::xor),
          new Binary("&", 6, Operators::and),
          new Binary("<<", 9, Operators::shiftLeft),
          new Binary(">>", 9, Operators::shiftRight),
          new Binary(">>>", 9, Operators::shiftRightUnsigned),
          new Binary("==", 7, Operators::equal),
          new Binary("!=", 7, Operators::notEqual),
          new Binary("<", 8, Operators::less),
          new Binary(">=", 8, Operators::greaterOrEqual));
  private static final int ASSIGNABLE = 12;
  private static final List<Object> LITERALS =
      List.of(0, 1, 2, 3, 7, 300, 70000, 0.5f, "", "4", true, false, 1, 2, 5, Invalid.VALUE);

  private final Random random;
  private final Machine machine = new Machine(WmlHost.NONE.services(), Limits.DEFAULT);
  private final Object[] values = new Object[VARIABLES];
  private final StringBuilder log = new StringBuilder();
  private final Statement body;
  private int loops;

  RandomSource(long seed) {
    random = new Random(seed);
    body = block(4, false);
  }

  String source() {
    return "extern function main() { var log, v0 = 1, v1 = 1, v2 = 1, v3 = 1;\n"
        + body.text
        + "\nreturn log; }";
  }

  String expected() {
    Arrays.fill(values, 1);
    log.setLength(0);
    body.effect.run();
    return log.toString();
  }

  private Statement block(int depth, boolean inLoop) {
    List<Statement> parts = new ArrayList<>();
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      parts.add(statement(depth, inLoop));
    }
    return new Statement(
        "{" + String.join("\n", parts.stream().map(Statement::text).toList()) + "}",
        () -> {
          Flow flow = Flow.NEXT;
          for (int i = 0; i < parts.size() && flow == Flow.NEXT; i++) {
            flow = parts.get(i).effect.run();
          }
          return flow;
        });
  }

  private Statement statement(int depth, boolean inLoop) {
    int choice = random.nextInt(depth == 0 ? 6 : 10);
    if (choice == 0 && inLoop) {
      Flow flow = random.nextBoolean() ? Flow.BREAK : Flow.CONTINUE;
      return new Statement(flow == Flow.BREAK ? "break;" : "continue;", () -> flow);
    }
    Expression e = expression(3);
    if (choice < 3) {
      return simple(e.text + ";", e.value::run);
    }
    if (choice < 6) {
      return simple(
          "log += String.toString(" + e.at(0) + ") + ' ';",
          () -> log.append(WmlInstance.text(e.value.run())).append(' '));
    }
    if (choice < 8) {
      Statement then = block(depth - 1, inLoop);
      Statement otherwise = choice == 6 ? simple("", () -> {}) : statement(depth - 1, inLoop);
      return new Statement(
          "if (" + e.text + ") " + then.text + (choice == 6 ? "" : " else " + otherwise.text),
          () -> (Operators.isTrue(e.value.run()) ? then : otherwise).effect.run());
    }
    String i = "i" + loops++;
    Statement inner = block(depth - 1, true);
    return simple(
        "for (var %s = 0; %<s < 3; %<s++, %s) %s".formatted(i, e.at(0), inner.text),
        () -> {
          for (int pass = 0; pass < 3 && inner.effect.run() != Flow.BREAK; pass++) {
            e.value.run();
          }
        });
  }

  private static Statement simple(String text, Runnable effect) {
    return new Statement(
        text,
        () -> {
          effect.run();
          return Flow.NEXT;
        });
  }

  private Expression expression(int depth) {
    int v = random.nextInt(VARIABLES);
    int choice = random.nextInt(depth == 0 ? 4 : 14);
    if (choice < 2) {
      Object literal = LITERALS.get(random.nextInt(LITERALS.size()));
      return new Expression(Scripts.show(literal), ATOM, () -> literal);
    }
    if (choice == 2) {
      return new Expression("v" + v, ATOM, () -> values[v]);
    }
    if (choice == 3) {
      return step(v);
    }
    Expression a = expression(depth - 1);
    Expression b = expression(depth - 1);
    return switch (choice) {
      case 4, 5 -> new Expression("v" + v + " = " + a.at(0), 0, () -> values[v] = a.value.run());
      case 6 -> compound(v, a);
      case 7 -> logical(a, b, random.nextBoolean());
      case 8 -> {
        Expression c = expression(depth - 1);
        yield new Expression(
            a.at(2) + " ? " + b.at(0) + " : " + c.at(0),
            0,
            () -> (Operators.isTrue(a.value.run()) ? b : c).value.run());
      }
      case 9 ->
          new Expression(
              a.text + ", " + b.at(0),
              -1,
              () -> {
                a.value.run();
                return b.value.run();
              });
      case 10 ->
          random.nextBoolean()
              ? new Expression("- " + a.at(12), 12, () -> Operators.negate(a.value.run(), machine))
              : new Expression("!" + a.at(12), 12, () -> Operators.not(a.value.run(), machine));
      default -> {
        Binary op = BINARY.get(random.nextInt(BINARY.size()));
        yield new Expression(
            a.at(op.power) + " " + op.symbol + " " + b.at(op.power + 1),
            op.power,
            () -> op.operator.apply(a.value.run(), b.value.run(), machine));
      }
    };
  }

  private Expression step(int v) {
    boolean up = random.nextBoolean();
    boolean prefix = random.nextBoolean();
    String sign = up ? "++" : "--";
    return new Expression(
        prefix ? sign + "v" + v : "v" + v + sign,
        ATOM,
        () -> {
          Object old = values[v];
          values[v] = Operators.subtract(old, up ? -1 : 1, machine);
          return prefix ? values[v] : old;
        });
  }

  /** += and -= read the variable after their right side, and the others before it. */
  private Expression compound(int v, Expression right) {
    int index = random.nextInt(ASSIGNABLE);
    Binary op = BINARY.get(index);
    return new Expression(
        "v" + v + " " + op.symbol + "= " + right.at(0),
        0,
        () -> {
          Object before = values[v];
          Object operand = right.value.run();
          values[v] = op.operator.apply(index < 2 ? values[v] : before, operand, machine);
          return values[v];
        });
  }

  private Expression logical(Expression a, Expression b, boolean and) {
    int power = and ? 3 : 2;
    return new Expression(
        a.at(power) + (and ? " && " : " || ") + b.at(power + 1),
        power,
        () -> {
          Object left = Operators.toBoolean(a.value.run(), machine);
          return left.equals(and) ? Operators.toBoolean(b.value.run(), machine) : left;
        });
  }
}
