package dev.cairn.avm2.fuzz;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Writes valid programs that mix types across branches, loops and handlers, which mutating bytes
 * seldom does. Each traces a line for each of its functions, so Adobe's shell can judge it too.
 */
public final class RandomProgram {
  private static final int VARIABLES = 6;
  private static final int DEEPEST = 3;

  private static final List<String> CONSTANTS =
      split(
          """
          pushbyte 0|pushbyte 1|pushbyte -1|pushbyte 3|pushshort 1000|pushint 2147483647
          pushint -2147483648|pushuint 4294967295|pushuint 7|pushdouble 0.5|pushdouble -0.0|pushdouble 2
          pushdouble 1e10|pushnan|pushtrue|pushfalse|pushnull|pushundefined|pushstring ""|pushstring "2"
          pushstring "x\"""");
  private static final List<String> UNARY =
      split(
          """
          negate|negate_i|increment|increment_i|decrement|decrement_i|not|bitnot|typeof|convert_i|convert_u
          convert_d|convert_b|convert_s|coerce_s|coerce_a|coerce_o|coerce Object|coerce int|coerce Number
          sxi1|sxi8|sxi16|istype int|istype uint|istype Number|istype String|astype int|astype String
          astype Number|newarray 1|getlex uint;istypelate|getlex Boolean;astypelate|dup;add
          convert_s;getproperty length|getlex Math;swap;callproperty floor, 1
          getlex Math;swap;callproperty abs, 1|findpropstrict int;swap;callproperty int, 1
          findpropstrict String;swap;callproperty String, 1|findpropstrict uint;swap;callproperty uint, 1
          pushstring "abc";swap;callproperty %AS3::charCodeAt, 1""");
  private static final List<String> BINARY =
      split(
          """
          add|add|add|subtract|multiply|divide|modulo|add_i|subtract_i|multiply_i|lshift|rshift|urshift
          bitand|bitor|bitxor|equals|strictequals|lessthan|lessequals|greaterthan|greaterequals|swap;pop
          swap;subtract|getlex Math;swap;pushbyte 1;callproperty max, 2;add""");
  private static final List<String> COMPARISONS =
      split("ifeq|ifne|iflt|ifle|ifgt|ifge|ifnlt|ifnle|ifngt|ifnge|ifstricteq|ifstrictne");
  private static final List<String> TYPES = split("int|uint|Number|Boolean|String|Object|*");
  private static final List<String> STEPS = split("inclocal|declocal|inclocal_i|declocal_i");
  private static final List<String> LISTS = split("ints|uints|numbers|array");

  private final Random random;
  private final StringBuilder text = new StringBuilder();
  private int labels;

  private RandomProgram(long seed) {
    random = new Random(seed);
  }

  public static String text(long seed, int functions) {
    RandomProgram program = new RandomProgram(seed);
    program.script(functions);
    for (int i = 0; i < functions; i++) {
      program.function(i);
    }
    return program.text.toString();
  }

  private static List<String> split(String choices) {
    return List.of(choices.split("[|\n]", -1));
  }

  private void emit(String statements) {
    text.append(statements.replace(';', '\n')).append('\n');
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String label() {
    return "L" + labels++;
  }

  private int variable() {
    return 1 + random.nextInt(VARIABLES);
  }

  private String slot() {
    return "s" + random.nextInt(TYPES.size());
  }

  private void script(int functions) {
    emit(
        "namespace %AS3 public \"http://adobe.com/AS3/2006/builtin\";script %main;slot array: Array");
    List<String> vectors =
        TYPES.subList(0, 3).stream().map(type -> "__AS3__.vec::Vector<" + type + ">").toList();
    for (int i = 0; i < vectors.size(); i++) {
      emit("slot " + LISTS.get(i) + ": " + vectors.get(i));
    }
    for (int i = 0; i < TYPES.size(); i++) {
      emit("slot s" + i + ": " + TYPES.get(i));
    }
    for (int i = 0; i < functions; i++) {
      emit("method f" + i + " %f" + i);
    }
    emit("end;function %main ();getlocal0;pushscope");
    for (int i = 0; i < functions; i++) {
      emit("getlocal0;newarray 0;setproperty array");
      for (int k = 0; k < vectors.size(); k++) {
        emit("getlocal0;getlex __AS3__.vec::Vector;getlex " + TYPES.get(k) + ";applytype 1");
        emit("pushbyte 4;construct 1;setproperty " + LISTS.get(k));
      }
      for (int k = 0; k < TYPES.size(); k++) {
        emit("getlocal0;pushbyte 1;setproperty s" + k);
      }
      emit("getlocal0");
      for (int k = 0; k < VARIABLES; k++) {
        emit(any(CONSTANTS));
      }
      emit("callpropvoid f" + i + ", " + VARIABLES);
    }
    emit("returnvoid;end");
  }

  private void function(int index) {
    List<String> parameters = Stream.generate(() -> any(TYPES)).limit(VARIABLES).toList();
    emit("function %f" + index + " (" + String.join(", ", parameters) + ");getlocal0;pushscope");
    for (int i = 0; i < 3; i++) {
      guarded(0);
    }
    emit("findpropstrict print;pushstring \"f" + index + "\"");
    for (int i = 1; i <= VARIABLES; i++) {
      emit("getlocal " + i + ";typeof;getlocal " + i);
    }
    for (int i = 0; i < TYPES.size(); i++) {
      emit("getlex s" + i);
    }
    LISTS.forEach(list -> emit("getlex " + list));
    emit("callpropvoid print, " + (1 + 2 * VARIABLES + TYPES.size() + LISTS.size()));
    emit("returnvoid;end");
  }

  /** The handler of an inner statement is listed first, so that it wins. */
  private void guarded(int depth) {
    String start = label();
    String handler = label();
    String end = label();
    emit(start + ":");
    statement(depth + 1);
    statement(depth + 1);
    emit(
        "jump "
            + end
            + ";"
            + handler
            + ":;getlocal0;pushscope;typeof;setlocal "
            + variable()
            + ";"
            + end
            + ":");
    emit("catch * from " + start + " to " + handler + " at " + handler);
  }

  private void statement(int depth) {
    switch (random.nextInt(depth >= DEEPEST ? 6 : 11)) {
      case 0, 1, 2 -> {
        expression(0);
        emit("setlocal " + variable());
      }
      case 3 -> emit(any(STEPS) + " " + variable());
      case 4 -> {
        emit("getlocal0");
        expression(0);
        emit("setproperty " + slot());
      }
      case 5 -> {
        element();
        expression(1);
        emit("setproperty {\"\"}::?");
      }
      case 6 -> choice(() -> statement(depth + 1), 1);
      case 7 -> choice(() -> emit(random.nextInt(3) == 0 ? "getlocal 1;throw" : "nop"), 1);
      case 8 -> guarded(depth);
      case 9 -> loop(depth);
      default -> table(depth);
    }
  }

  private void loop(int depth) {
    int counter = VARIABLES + depth;
    String top = label();
    emit("pushbyte 3;setlocal " + counter + ";" + top + ":;label");
    statement(depth + 1);
    statement(depth + 1);
    emit("declocal_i " + counter + ";getlocal " + counter + ";iftrue " + top);
  }

  private void table(int depth) {
    List<String> cases = List.of(label(), label(), label());
    expression(1);
    emit("convert_i;lookupswitch " + cases.get(2) + ", " + cases);
    for (String target : cases) {
      emit(target + ":");
      statement(depth + 1);
    }
  }

  private void choice(Runnable arm, int depth) {
    String otherwise = label();
    String end = label();
    expression(depth + 1);
    if (random.nextBoolean()) {
      expression(depth + 1);
      emit(any(COMPARISONS) + " " + otherwise);
    } else {
      emit((random.nextBoolean() ? "iftrue " : "iffalse ") + otherwise);
    }
    arm.run();
    emit("jump " + end + ";" + otherwise + ":");
    arm.run();
    emit(end + ":");
  }

  private void element() {
    emit("getlex " + any(LISTS));
    expression(DEEPEST);
    emit("pushbyte 7;bitand;" + any(List.of("nop", "convert_u", "convert_d", "coerce_a")));
  }

  private void expression(int depth) {
    switch (random.nextInt(depth >= DEEPEST ? 4 : 13)) {
      case 0 -> emit(any(CONSTANTS));
      case 1, 2 -> emit("getlocal " + variable());
      case 3 -> emit("getlex " + slot());
      case 4, 5, 6 -> {
        expression(depth + 1);
        emit(any(UNARY));
      }
      case 7, 8, 9 -> {
        expression(depth + 1);
        expression(depth + 1);
        emit(any(BINARY));
      }
      case 10 -> choice(() -> expression(depth + 1), depth);
      case 11 -> {
        expression(depth + 1);
        emit("dup;setlocal " + variable());
      }
      default -> {
        element();
        emit("getproperty {\"\"}::?");
      }
    }
  }
}
