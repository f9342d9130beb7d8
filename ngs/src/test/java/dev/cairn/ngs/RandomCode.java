package dev.cairn.ngs;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Writes programs that no compiler would: jumps anywhere, stacks of any depth, locals that alias
 * operands, and built-ins with any arguments. Each function prints its slots on the way.
 */
final class RandomCode {
  private static final int LABELS = 4;
  private static final int SLOTS = 5;

  private static final List<String> VALUES =
      List.of(
          """
          const_i0,const_i1,const_i2,const_i3,const_i -7,const 2147483647,const 2.5,const -0.0,\
          const NaN,const 1e300,const "",const "12",const "a b",const "(a|b)*$1",const "Cnd",\
          const regexp "(a)|b" g,const_true,const_false,const_null,const_undefined,load_global g,\
          load_global f1,load_global list,load_global_w x,load_global object,load_global text"""
              .split(",", -1));

  private static final List<String> BINARY =
      words(
          "add add sub mul div mod and or xor shift_left shift_right shift_rright cmp_eq cmp_ne"
              + " cmp_lt cmp_gt cmp_le cmp_ge cmp_seq cmp_sne");

  private static final List<String> BUILTINS =
      words(
          "Array String Number Boolean Object RegExp Date File Directory Math parseInt parseFloat"
              + " int float escape unescape callMethod eval load MakeTime TimeClip isNaN");

  private static final List<String> METHODS =
      words(
          "push pop shift unshift slice splice sort join concat reverse append charAt charCodeAt"
              + " indexOf lastIndexOf substr substring split match search replace pack unpack exec"
              + " test compile toString valueOf toUpperCase fromCharCode max pow round floor sqrt"
              + " setYear setTime format open read f1");

  private final Random random;
  private final List<String> lines = new ArrayList<>();

  private RandomCode(Random random) {
    this.random = random;
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  static String program(Random random) {
    RandomCode code = new RandomCode(random);
    code.function("f1");
    code.function("f0");
    code.add(".function .global | const_i0 | store_global g | const_i0 | store_global x");
    code.add("const_i3 | const_i1 | const -2 | load_global Array | new | pop | store_global list");
    code.add("const_i0 | load_global Object | new | pop | store_global object");
    code.add("const \"a\" | const \"b\" | add | store_global text");
    code.add("const 1.5 | const_i2 | const_i2 | load_global f0 | jsr | apop 4");
    code.print();
    return String.join("\n", code.lines);
  }

  private void function(String name) {
    add(".function " + name + " | locals " + (SLOTS + random.nextInt(3)));
    for (int label = 0; label < LABELS; label++) {
      add("L" + label + ":");
      for (int i = random.nextInt(8); i >= 0; i--) {
        statement(label);
      }
    }
    for (int slot = 0; slot < SLOTS + 2; slot++) {
      add("load_local " + slot);
      print();
    }
    add("load_arg 2 | return");
  }

  private void statement(int label) {
    switch (random.nextInt(16)) {
      case 0, 1, 2, 3 -> withValue("store_local " + random.nextInt(SLOTS + 2));
      case 4 -> withValue("store_arg " + (2 + random.nextInt(7)));
      case 5 -> withValue(pick(words("iffalse iftrue iffalse_b iftrue_b")) + " " + ahead(label));
      case 6 -> {
        // Counting in a global ends the loop.
        add("load_global g | add_1_i | dup | store_global g | const_i 9 | cmp_lt");
        add("iftrue_b L" + random.nextInt(label + 1));
      }
      case 7 -> add(label + 1 < LABELS ? "try_push " + ahead(label) : "try_pop 1");
      case 8 -> withValue(pick(List.of("nop", "swap | pop", "roll 3 | pop", "roll -4 | pop")));
      case 9 -> withValue(pick(List.of("throw", "load_global object | store_property x")));
      case 10 -> add(pick(List.of("try_pop 1", "load_global object | with_push")));
      case 11 -> guarded();
      default -> {
        value(0);
        print();
      }
    }
  }

  private String ahead(int label) {
    return "L" + Math.min(LABELS - 1, label + 1 + random.nextInt(2));
  }

  /** Prints the result or the error of something that often fails. */
  private void guarded() {
    String name = "G" + lines.size();
    add("try_push " + name);
    switch (random.nextInt(6)) {
      case 0 -> values(2, pick(List.of("load_array", "delete_array", "nth | pop")));
      case 1 -> values(3, "store_array | load_global list");
      case 2 -> values(1, pick(List.of("load_property length", "delete_property x")));
      case 3 -> call("load_global " + pick(BUILTINS), pick(List.of("jsr", "new | swap")));
      case 4 -> call("load_global " + pick(BUILTINS), "call_method " + pick(METHODS));
      default -> call(pick(VALUES), "call_method " + pick(METHODS));
    }
    add("try_pop 1 | " + name + ":");
    print();
  }

  private void call(String callee, String instruction) {
    int count = random.nextInt(4);
    values(count, "const_i " + count + " | " + callee + " | " + instruction);
    add("apop " + (count + 2));
  }

  private void values(int count, String instruction) {
    for (int i = 0; i < count; i++) {
      value(2);
    }
    add(instruction);
  }

  private void withValue(String instruction) {
    value(0);
    add(instruction);
  }

  private void value(int depth) {
    switch (random.nextInt(depth > 2 ? 3 : 9)) {
      case 0 -> add(pick(VALUES));
      case 1 -> add("load_local " + random.nextInt(SLOTS + 2));
      case 2 -> add(random.nextBoolean() ? "load_arg " + random.nextInt(9) : "const_i2");
      case 3 -> {
        value(depth + 1);
        add(pick(words("neg not typeof add_1_i load_nth_arg")));
      }
      case 4 -> {
        value(depth + 1);
        add("dup | store_local " + random.nextInt(SLOTS));
      }
      case 5 -> {
        boolean inner = !lines.contains(".function f0");
        boolean now = depth == 0 && !inner;
        add(now ? "const_i3 | const_i1 | load_global f1 | jsr_w f1 | apop 3" : pick(VALUES));
      }
      default -> {
        value(depth + 1);
        value(depth + 1);
        add(pick(BINARY));
      }
    }
  }

  private void print() {
    add("const_i1 | load_global print | jsr | pop_n 4");
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void add(String statements) {
    lines.addAll(List.of(statements.split(" \\| ", -1)));
  }
}
