package dev.cairn.ngs;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Writes a random program, beside Java that computes what it must print. */
final class RandomSource {
  /** An expression, with the precedence of its outermost operator. */
  private record Value(String text, int precedence, IntSupplier value) {
    String within(int least) {
      return precedence < least ? "(" + text + ")" : text;
    }
  }

  private enum End {
    NORMAL,
    BREAK,
    CONTINUE,
    THROW
  }

  private record Action(String text, Supplier<End> run) {}

  private static final List<String> OPERATORS = List.of("|", "^", "&", "<<", "+", "-", "*");
  private static final int[] PRECEDENCES = {3, 4, 5, 8, 9, 9, 10};
  private static final List<String> PLACES = List.of("a", "b", "g", "o.p", "list[1]");

  private final Random random;
  private final int[] places = new int[PLACES.size()];
  private final StringBuilder printed = new StringBuilder();
  private int names;

  final String text;
  final String output;

  RandomSource(Random random) {
    this.random = random;
    Action body = attempt(block(4, false), true, block(0, false));
    this.text =
        "var g = 0, o = {p: 0}, list = [0, 0]\nfunction less (x, y) { return x - y }\n"
            + ("function main (a) { var b = 0; " + body.text() + " }\nmain (0)\n");
    End unused = body.run().get();
    this.output = printed.toString();
  }

  private Value value(int depth) {
    int place = random.nextInt(places.length);
    String name = PLACES.get(place);
    int kind = random.nextInt(depth == 0 ? 4 : 12);
    if (kind < 4) {
      int number = random.nextInt(1 << random.nextInt(30));
      return switch (kind) {
        case 0 -> new Value("" + number, 12, () -> number);
        case 1 -> new Value(name + "++", 11, () -> places[place]++);
        case 2 -> new Value("--" + name, 11, () -> --places[place]);
        default -> new Value(name, 12, () -> places[place]);
      };
    }
    Value x = value(depth - 1);
    Value y = value(depth - 1);
    IntSupplier left = x.value();
    IntSupplier right = y.value();
    return switch (kind) {
      case 4 -> new Value(name + " = " + x.text(), 0, () -> places[place] = left.getAsInt());
      case 5 -> new Value(name + " += " + x.text(), 0, () -> places[place] += left.getAsInt());
      case 6 ->
          new Value(
              "less (" + x.text() + ", " + y.text() + ")",
              12,
              () -> -right.getAsInt() + left.getAsInt());
      case 7 ->
          new Value(
              x.within(1) + " || " + y.within(2),
              1,
              () -> {
                int first = left.getAsInt();
                return first != 0 ? first : right.getAsInt();
              });
      case 8 ->
          new Value(
              name + " & 1 ? " + x.text() + " : " + y.text(),
              0,
              () -> (places[place] & 1) != 0 ? left.getAsInt() : right.getAsInt());
      default -> binary(x, y);
    };
  }

  private Value binary(Value x, Value y) {
    int index = random.nextInt(OPERATORS.size());
    String operator = OPERATORS.get(index);
    int precedence = PRECEDENCES[index];
    return new Value(
        x.within(precedence) + " " + operator + " " + y.within(precedence + 1),
        precedence,
        () -> {
          int left = x.value().getAsInt();
          int right = y.value().getAsInt();
          return switch (operator) {
            case "|" -> left | right;
            case "^" -> left ^ right;
            case "&" -> left & right;
            case "<<" -> left << right;
            case "+" -> left + right;
            case "-" -> left - right;
            default -> left * right;
          };
        });
  }

  private Action block(int depth, boolean inLoop) {
    List<Action> actions = new ArrayList<>();
    StringBuilder text = new StringBuilder("{ ");
    for (int i = random.nextInt(4); i >= 0; i--) {
      actions.add(statement(depth, inLoop));
      text.append(actions.get(actions.size() - 1).text()).append('\n');
    }
    return new Action(
        text + "}",
        () -> {
          End end = End.NORMAL;
          for (int i = 0; i < actions.size() && end == End.NORMAL; i++) {
            end = actions.get(i).run().get();
          }
          return end;
        });
  }

  private Action statement(int depth, boolean inLoop) {
    Value value = value(random.nextInt(4));
    IntSupplier number = value.value();
    int kind = random.nextInt(depth == 0 ? 4 : 9);
    if (kind == 0 && depth > 0) {
      End end = inLoop ? End.values()[1 + random.nextInt(3)] : End.THROW;
      String word = end == End.THROW ? "throw 7" : end == End.BREAK ? "break" : "continue";
      return new Action(
          "if (" + value.within(5) + " & 1) " + word,
          () -> (number.getAsInt() & 1) == 0 ? End.NORMAL : end);
    } else if (kind < 4) {
      return new Action("print (" + value.text() + ")", () -> print(number.getAsInt()));
    } else if (kind < 6) {
      return loop(kind == 4, block(depth - 1, true));
    } else if (kind == 6) {
      return attempt(block(depth - 1, inLoop), random.nextBoolean(), block(0, false));
    }
    Action first = block(depth - 1, inLoop && kind == 7);
    Action second = block(depth - 1, inLoop && kind == 7);
    if (kind == 7) {
      return new Action(
          "if (" + value.within(5) + " & 2) " + first.text() + " else " + second.text(),
          () -> ((number.getAsInt() & 2) != 0 ? first : second).run().get());
    }
    return new Action(
        "switch (%s & 3) { case 0: %s case 1: %s }"
            .formatted(value.within(5), first.text(), second.text()),
        () -> {
          int chosen = number.getAsInt() & 3;
          End end = chosen == 0 ? first.run().get() : End.NORMAL;
          return chosen < 2 && end == End.NORMAL ? second.run().get() : end;
        });
  }

  private End print(int number) {
    printed.append(number).append('\n');
    return End.NORMAL;
  }

  private Action loop(boolean overItems, Action body) {
    String head = overItems ? "for (var # in [1, 2, 3]) " : "for (var # = 0; # < 3; #++) ";
    return new Action(
        head.replace("#", "i" + names++) + body.text(),
        () -> {
          End end = End.NORMAL;
          for (int i = 0; i < 3 && (end == End.NORMAL || end == End.CONTINUE); i++) {
            end = body.run().get();
          }
          return end == End.THROW ? end : End.NORMAL;
        });
  }

  /** A jump out of the statement does not run the {@code finally} block. */
  private Action attempt(Action body, boolean catches, Action cleanUp) {
    String handler = catches ? " catch (e) { print (e) }" : "";
    return new Action(
        "try " + body.text() + handler + " finally { print (0)\n" + cleanUp.text() + " }",
        () -> {
          End end = body.run().get();
          if (end == End.THROW && catches) {
            end = print(7);
          }
          if (end == End.NORMAL || end == End.THROW) {
            print(0);
            End unused = cleanUp.run().get();
          }
          return end;
        });
  }
}
