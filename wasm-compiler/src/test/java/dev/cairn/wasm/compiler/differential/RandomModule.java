package dev.cairn.wasm.compiler.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A valid module in WAT, which a seed determines and which always ends.
 *
 * <p>It exports {@code run(function, input)}, and {@code state()}: a hash of its memory, its
 * globals and every value that the run has observed.
 */
final class RandomModule {
  static final int GLOBALS_OF_EACH_TYPE = 2;
  static final int DATA_BYTES = 64;

  record Signature(List<Type> parameters, List<Type> results) {}

  private static final String SUPPORT =
      """
      (memory 1 3)
      (global $steps (mut i32) (i32.const 0))
      (global $trace (mut i64) (i64.const 0))
      (func $observe_i64 (param i64)
        (global.set $trace (i64.mul (i64.const 0x100000001b3)
          (i64.xor (i64.rotl (global.get $trace) (i64.const 23)) (local.get 0)))))
      (func $observe_i32 (param i32) (call $observe_i64 (i64.extend_i32_u (local.get 0))))
      (func $observe_f32 (param f32) (call $observe_i32 (i32.reinterpret_f32 (local.get 0))))
      (func $observe_f64 (param f64) (call $observe_i64 (i64.reinterpret_f64 (local.get 0))))
      (func $observe_v128 (param v128)
        (call $observe_i64 (i64x2.extract_lane 0 (local.get 0)))
        (call $observe_i64 (i64x2.extract_lane 1 (local.get 0))))
      (func $observe_memory (param $at i32) (param $end i32)
        (loop $next
          (call $observe_i64 (i64.load (local.get $at)))
          (br_if $next
            (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $end)))))
      """;

  final Random random;
  final List<Signature> signatures = new ArrayList<>();

  /** The index of each function's signature. A function's place in the table is its own index. */
  final List<Integer> functions = new ArrayList<>();

  final List<List<Type>> tags = new ArrayList<>();

  /** Whether to write {@code try_table} for {@code try}. Both forms of one seed behave alike. */
  final boolean tryTables;

  private final StringBuilder text = new StringBuilder();

  RandomModule(long seed, boolean tryTables) {
    this.random = new Random(seed * 0x9e3779b97f4a7c15L);
    this.tryTables = tryTables;
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      int parameters = random.nextInt(20) == 0 ? 45 : 5;
      signatures.add(new Signature(types(parameters), types(3)));
    }
    for (int i = 1 + random.nextInt(5); i > 0; i--) {
      functions.add(random.nextInt(signatures.size()));
    }
    tags.addAll(List.of(types(1), types(4)));
    // Most modules are small, so that a failure is easy to read. A few pass the method limit.
    int size = List.of(6, 12, 25, 25, 60, 60, 150, 400, 1500).get(random.nextInt(9));
    declarations();
    for (int i = 0; i < functions.size(); i++) {
      text.append(new RandomFunction(this, i, i == 0 ? size : Math.min(size, 100)).text());
    }
    run();
    state();
  }

  String text() {
    return "(module\n" + text + ")\n";
  }

  Signature signature(int function) {
    return signatures.get(functions.get(function));
  }

  List<Type> types(int most) {
    return Stream.generate(() -> Type.pick(random)).limit(random.nextInt(most + 1)).toList();
  }

  private void declarations() {
    for (int i = 0; i < signatures.size(); i++) {
      Signature type = signatures.get(i);
      line(
          "(type $t"
              + i
              + " (func "
              + Type.clause("param", type.parameters())
              + Type.clause("result", type.results())
              + "))");
    }
    for (int i = 0; i < tags.size(); i++) {
      line("(tag $tag" + i + " " + Type.clause("param", tags.get(i)) + ")");
    }
    for (Type type : Type.values()) {
      for (int i = 0; i < GLOBALS_OF_EACH_TYPE; i++) {
        line("(global $" + type + "_" + i + " (mut " + type + ") (" + type.constant(random) + "))");
      }
    }
    text.append(SUPPORT)
        .append("(table " + (functions.size() + 1) + " funcref) (elem (i32.const 0)");
    for (int i = 0; i < functions.size(); i++) {
      text.append(" $f").append(i);
    }
    line(")");
    line(
        "(data $passive \""
            + bytes(DATA_BYTES)
            + "\") (data (i32.const 0) \""
            + bytes(256)
            + "\")");
  }

  private String bytes(int count) {
    StringBuilder escapes = new StringBuilder();
    for (int i = 0; i < count; i++) {
      escapes.append("\\%02x".formatted(random.nextInt(256)));
    }
    return escapes.toString();
  }

  private void run() {
    line("(func (export \"run\") (param $function i32) (param $input i64)");
    line("(global.set $steps (i32.const 200))");
    for (int i = 0; i < functions.size(); i++) {
      line("local.get $function i32.const " + i + " i32.eq if");
      for (Type type : signature(i).parameters()) {
        line("local.get $input i64.const " + random.nextInt(64) + " i64.rotl " + fromI64(type));
      }
      line("call $f" + i);
      List<Type> results = signature(i).results();
      for (int result = results.size() - 1; result >= 0; result--) {
        line("call $observe_" + results.get(result));
      }
      line("end");
    }
    line(")");
  }

  static String fromI64(Type type) {
    return switch (type) {
      case I32 -> "i32.wrap_i64";
      case I64 -> "";
      case F32 -> "i32.wrap_i64 i32.extend16_s f32.convert_i32_s";
      case F64 -> "f64.convert_i64_s";
      case V128 -> "i64x2.splat";
    };
  }

  private void state() {
    line("(func (export \"state\") (result i64) (local $end i32)");
    for (Type type : Type.values()) {
      for (int i = 0; i < GLOBALS_OF_EACH_TYPE; i++) {
        line("global.get $" + type + "_" + i + " call $observe_" + type);
      }
    }
    line(
        """
        (call $observe_i32 (global.get $steps))
        (call $observe_i32 (local.tee $end (i32.shl (memory.size) (i32.const 16))))
        (call $observe_memory (i32.const 0) (i32.const 512))
        (call $observe_memory (i32.sub (local.get $end) (i32.const 64)) (local.get $end))
        global.get $trace)""");
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
