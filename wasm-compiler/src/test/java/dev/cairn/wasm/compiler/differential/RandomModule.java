package dev.cairn.wasm.compiler.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A valid module in WAT, which a seed determines and which always ends.
 *
 * <p>It exports its memories, {@code run(call, input)}, and {@code state()}: a hash of its globals
 * and every value that the run has observed.
 */
final class RandomModule {
  static final int GLOBALS_OF_EACH_TYPE = 2;
  static final int DATA_BYTES = 64;
  private static final int LEAVES = 3;
  private static final int PROBES = 12;

  record Signature(List<Type> parameters, List<Type> results) {}

  private static final String SUPPORT =
      """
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
      """;

  final Random random;
  final List<Signature> signatures = new ArrayList<>();

  /** The index of each function's signature. A function's place in the table is its own index. */
  final List<Integer> functions = new ArrayList<>();

  final List<List<Type>> tags = new ArrayList<>();

  final List<GuestMemory> memories = new ArrayList<>();
  final Spelling spelling;
  final boolean modern;

  /** Whether it keeps to what the interpreter takes: numbers, single values and no exceptions. */
  final boolean simple;

  private final StringBuilder text = new StringBuilder();

  RandomModule(long seed, Spelling spelling) {
    this.random = new Random(seed * 0x9e3779b97f4a7c15L);
    this.spelling = spelling;
    this.modern = isModern(seed);
    this.simple = seed % 3 == 1;
    for (int i = 0, count = modern ? 1 + random.nextInt(3) : 1; i < count; i++) {
      Type address = modern && random.nextInt(3) == 0 ? Type.I64 : Type.I32;
      memories.add(new GuestMemory(i, address, random.nextBoolean() ? 1 : 4));
    }
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      int parameters = random.nextInt(20) == 0 ? 45 : 5;
      signatures.add(new Signature(types(parameters), types(simple ? 1 : 3)));
    }
    for (int i = 1 + random.nextInt(5); i > 0; i--) {
      functions.add(random.nextInt(signatures.size()));
    }
    tags.addAll(List.of(types(1), types(4)));
    // Most modules are small, so that a failure is easy to read. A few pass the method limit.
    int size = List.of(6, 12, 25, 25, 60, 60, 150, 400, 1500).get(random.nextInt(9));
    declarations();
    for (int i = 0; i < LEAVES; i++) {
      text.append(new LeafFunction(this).text("$leaf" + i));
    }
    for (int i = 0; i < functions.size(); i++) {
      text.append(new RandomFunction(this, i, i == 0 ? size : Math.min(size, 100)).text());
    }
    for (int i = 0; i < PROBES; i++) {
      text.append(new Probe(this).text("$probe" + i));
    }
    run();
    state();
  }

  /** Whether the module may use GC, 64-bit memories and several memories. */
  static boolean isModern(long seed) {
    return seed % 3 == 0;
  }

  Type anyType() {
    return Type.pick(random, !simple);
  }

  GuestMemory anyMemory() {
    return memories.get(random.nextBoolean() ? 0 : random.nextInt(memories.size()));
  }

  String anyLeaf() {
    return "$leaf" + random.nextInt(LEAVES);
  }

  /** Pushes an i32 that no compiler can foresee, and that is true once in {@code mask + 1}. */
  String rarely(int mask) {
    return "global.get $trace i64.const %d i64.shr_u i32.wrap_i64 i32.const %d i32.and i32.eqz"
        .formatted(20 + random.nextInt(30), mask);
  }

  String text() {
    return "(module\n" + text + ")\n";
  }

  Signature signature(int function) {
    return signatures.get(functions.get(function));
  }

  List<Type> types(int most) {
    return Stream.generate(() -> anyType()).limit(random.nextInt(most + 1)).toList();
  }

  private void memories() {
    GuestMemory first = memories.get(0);
    line("(import \"host\" \"grow\" (func $host_grow))");
    line("(global $sp (mut %s) (%1$s.const 0))".formatted(first.address()));
    line("(global (export \"most\") i32 (i32.const " + first.mostPages() + "))");
    for (GuestMemory memory : memories) {
      line(memory.declaration(spelling));
      line(
          "(func $grow%d (param i32) (result i32) local.get 0 %s)"
              .formatted(memory.index(), memory.grow()));
      for (int at : List.of(0, 13_000)) {
        line(
            "(data (memory %s) (%s.const %d) \"%s\")"
                .formatted(memory.name(), memory.address(), at, bytes(256)));
      }
    }
  }

  private void declarations() {
    memories();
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
    line("(data $passive \"" + bytes(DATA_BYTES) + "\")");
    text.append(NanJourneys.support(Type.F32)).append(NanJourneys.support(Type.F64));
    if (modern) {
      text.append(HeapObjects.declarations(random));
      line("(type $leaf (func (param i32 i32) (result i32)))");
      line("(elem declare func $leaf0 $leaf1 $leaf2)");
    }
  }

  private String bytes(int count) {
    StringBuilder escapes = new StringBuilder();
    for (int i = 0; i < count; i++) {
      escapes.append("\\%02x".formatted(random.nextInt(256)));
    }
    return escapes.toString();
  }

  private void run() {
    line("(func (export \"run\") (param $call i32) (param $input i64) (local $function i32)");
    line("(global.set $steps (i32.const 200))");
    line("local.get $input call $observe_i64");
    GuestMemory first = memories.get(0);
    line("local.get $call i32.const 31 i32.rem_u i32.const 12 i32.eq " + first.grow() + " drop");
    // Three calls in four go to the probes.
    line("local.get $call i32.const 3 i32.and if");
    for (int i = 0; i < PROBES; i++) {
      line(
          "local.get $call i32.const %d i32.rem_u i32.const %d i32.eq if call $probe%2$d end"
              .formatted(PROBES + 1, i));
    }
    line("return end");
    line("local.get $call i32.const 2 i32.shr_u local.set $call");
    // Of the rest, every other goes to the first function, which is the largest.
    line(
        "local.get $call i32.const 1 i32.shr_u i32.const %d i32.rem_u".formatted(functions.size())
            + " i32.const 0 local.get $call i32.const 1 i32.and select local.set $function");
    // Now and then the stack starts so that frames wrap below zero, or lie past the end.
    line(first.end() + " i32.const 32 i32.add i32.const 48 " + rarely(1) + " select");
    line("i32.const 12288 " + rarely(15) + " select" + first.widen() + "global.set $sp");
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

  static String toI32(Type type) {
    return switch (type) {
      case I32 -> "";
      case I64 -> "i32.wrap_i64";
      case F32 -> "i32.reinterpret_f32";
      case F64 -> "i64.reinterpret_f64 i64.const 29 i64.shr_u i32.wrap_i64";
      case V128 -> "i32x4.extract_lane 3";
    };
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
    line("(func (export \"state\") (result i64)");
    for (Type type : Type.values()) {
      for (int i = 0; i < GLOBALS_OF_EACH_TYPE; i++) {
        line("global.get $" + type + "_" + i + " call $observe_" + type);
      }
    }
    line("global.get $steps call $observe_i32");
    line("global.get $sp call $observe_" + memories.get(0).address());
    for (GuestMemory memory : memories) {
      line(memory.end() + " call $observe_i32");
    }
    line("global.get $trace");
    line(")");
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
