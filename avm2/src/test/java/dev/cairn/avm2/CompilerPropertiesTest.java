package dev.cairn.avm2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.avm2.catalog.Catalog;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Operators;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.core.Limits;
import dev.cairn.jvm.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random code must compute what the general operators do on boxed values, whatever the compiler
 * makes of its types.
 */
class CompilerPropertiesTest {
  private static final int REGISTERS = 4;
  private static final int PROGRAMS = Integer.getInteger("cairn.programs", 120);
  private static final String[] BINARY =
      ("add add add subtract multiply divide modulo add_i multiply_i bitand bitor lshift urshift"
              + " lessthan greaterequals equals strictequals")
          .split(" ", -1);
  private static final String[] UNARY =
      "convert_i convert_i convert_u convert_d convert_b coerce_a negate increment not"
          .split(" ", -1);
  private static final double[] NUMBERS = {
    0,
    -0.0,
    1,
    -1,
    2,
    7,
    -9,
    31,
    32,
    255,
    65536,
    0.5,
    -2.5,
    2147483647,
    -2147483648,
    2147483648.0,
    4294967295.0,
    9007199254740992.0,
    1e21,
    Double.NaN
  };

  private final Avm avm = new Avm(new Catalog(), Limits.DEFAULT, Avm.LATEST_SWF_VERSION, null);
  private final StringBuilder code = new StringBuilder();
  private Object[] registers;
  private Random random;
  private int labels;

  @ParameterizedTest
  @ValueSource(ints = {8000, 64})
  void compiledCodeAgreesWithTheOperators(int methodBudget) {
    String before = System.setProperty(Budget.PROPERTY, Integer.toString(methodBudget));
    try {
      for (int seed = 0; seed < PROGRAMS; seed++) {
        check(seed * 10_000L + methodBudget);
      }
    } finally {
      if (before == null) {
        System.clearProperty(Budget.PROPERTY);
      } else {
        System.setProperty(Budget.PROPERTY, before);
      }
    }
  }

  private void check(long seed) {
    random = new Random(seed);
    code.setLength(0);
    registers = new Object[REGISTERS];
    Arrays.fill(registers, Undefined.VALUE);
    for (int i = 0; i < 3 * REGISTERS; i++) {
      Object value = expression(i < REGISTERS ? 0 : 4);
      int register = i % REGISTERS;
      registers[register] = value;
      emit("setlocal " + (register + 1));
    }
    for (int i = 1; i <= REGISTERS; i++) {
      emit("getlocal " + i);
    }
    emit("newarray " + REGISTERS + " / returnvalue / end");
    Avm2Instance instance =
        Guests.program(
                "script %main / method f %f / end / function %main () / returnvoid / end\n"
                    + ("function %f ()\n" + code))
            .instantiate();
    List<Object> expected = Arrays.stream(registers).map(instance.values::toHost).toList();
    assertThat(((Avm2Object) instance.call("f")).toList()).as(code.toString()).isEqualTo(expected);
  }

  private void emit(String line) {
    code.append(line).append('\n');
  }

  /** Emits an expression, and answers its value. */
  private Object expression(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 12)) {
      case 0 -> literal();
      case 1, 2 -> {
        int register = random.nextInt(REGISTERS);
        emit("getlocal " + (register + 1));
        yield registers[register];
      }
      case 3, 4, 5 -> unary(UNARY[random.nextInt(UNARY.length)], expression(depth - 1));
      case 6 -> choice(depth - 1);
      case 7 -> {
        Object value = expression(depth - 1);
        int register = random.nextInt(REGISTERS);
        emit("dup / setlocal " + (register + 1));
        registers[register] = value;
        yield value;
      }
      default ->
          binary(
              BINARY[random.nextInt(BINARY.length)], expression(depth - 1), expression(depth - 1));
    };
  }

  private Object literal() {
    double number = NUMBERS[random.nextInt(NUMBERS.length)];
    int kind = random.nextInt(16);
    if (kind == 0) {
      String text = random.nextBoolean() ? "12" : "x".repeat(130);
      emit("pushstring \"" + text + "\"");
      return text;
    }
    if (kind == 1) {
      emit("pushnull");
      return null;
    }
    if (kind < 5) {
      emit("pushdouble " + number);
      return number;
    }
    int bits = Values.toInt(number);
    emit(kind < 8 ? "pushuint " + Integer.toUnsignedString(bits) : "pushint " + bits);
    return kind < 8 ? Values.uint(bits) : bits;
  }

  /** A conditional expression. What the arm that is not taken writes is undone. */
  private Object choice(int depth) {
    String label = "l" + labels++;
    boolean isTrue = Values.toBoolean(expression(depth));
    Object[] before = registers.clone();
    emit("iffalse " + label + "else");
    Object first = expression(depth);
    Object[] afterFirst = registers;
    registers = before;
    emit("jump " + label + "end / " + label + "else:");
    Object second = expression(depth);
    emit(label + "end:");
    registers = isTrue ? afterFirst : registers;
    return isTrue ? first : second;
  }

  private Object unary(String operator, Object value) {
    emit(operator);
    return switch (operator) {
      case "convert_i" -> Values.toInt(value);
      case "convert_u" -> Values.uint(Values.toInt(value));
      case "convert_d" -> Values.toNumber(value);
      case "convert_b" -> Values.toBoolean(value);
      case "negate" -> -Values.toNumber(value);
      case "increment" -> Values.toNumber(value) + 1;
      case "not" -> !Values.toBoolean(value);
      default -> value;
    };
  }

  private Object binary(String operator, Object left, Object right) {
    emit(operator);
    double a = Values.toNumber(left);
    double b = Values.toNumber(right);
    return switch (operator) {
      case "add" -> Operators.add(left, right, avm);
      case "subtract" -> a - b;
      case "multiply" -> a * b;
      case "divide" -> a / b;
      case "modulo" -> a % b;
      case "add_i" -> Values.toInt(a) + Values.toInt(b);
      case "multiply_i" -> Values.toInt(a) * Values.toInt(b);
      case "bitand" -> Values.toInt(a) & Values.toInt(b);
      case "bitor" -> Values.toInt(a) | Values.toInt(b);
      case "lshift" -> Values.toInt(a) << Values.toInt(b);
      case "urshift" -> Values.uint(Values.toInt(a) >>> Values.toInt(b));
      case "lessthan" -> Operators.compare(left, right) < 0;
      case "greaterequals" -> Operators.compare(left, right) >= 0;
      case "equals" -> Operators.looselyEqual(left, right);
      default -> Operators.strictlyEqual(left, right);
    };
  }
}
