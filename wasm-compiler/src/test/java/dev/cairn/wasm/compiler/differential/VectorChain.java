package dev.cairn.wasm.compiler.differential;

import dev.cairn.wasm.format.Feature;
import dev.cairn.wasm.format.Immediate;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A random function that is dense in vector instructions, and changes their shape often. */
final class VectorChain {
  /** It reads and writes no more of the memory. */
  static final int BYTES = 1024;

  private static final int LOCALS = 4;

  /** Arithmetic on floats may give any NaN. */
  private static final String INEXACT =
      "f.*\\.(add|sub|mul|div|sqrt|min|max|ceil|floor|trunc|nearest|.*mote.*)";

  private static final List<Opcode> ROWS =
      Arrays.stream(Opcode.values())
          .filter(row -> row.feature() == Feature.SIMD && !row.text().matches(INEXACT))
          .filter(row -> row.params().length > 0)
          .toList();
  private static final List<Opcode> PRODUCERS = giving(Type.V128);
  private static final List<Opcode> TO_INT = giving(Type.I32);
  private static final List<Opcode> STORES =
      ROWS.stream().filter(row -> row.results().length == 0).toList();

  private final Random random;

  /** A {@code !} follows each vector, and {@code @} stands for where variables are kept. */
  private final StringBuilder code = new StringBuilder();

  private int results;

  VectorChain(long seed) {
    random = new Random(seed);
    for (int local = 1; local < LOCALS; local++) {
      emit("i32.const %d v128.load ! @.set $v%d".formatted(16 * local, local));
    }
    for (int i = 0; i < 10; i++) {
      statement(2);
    }
    for (int local = 0; local < LOCALS / 2; local++) {
      emit("i32.const %d @.get $v%d v128.store".formatted(16 * local, local));
    }
  }

  private static List<Opcode> giving(Type type) {
    return ROWS.stream()
        .filter(row -> row.results().length == 1 && Type.of(row.results()[0]) == type)
        .toList();
  }

  String text(String memory, boolean opaque) {
    StringBuilder globals = new StringBuilder();
    StringBuilder locals = new StringBuilder();
    for (int i = 0; i < LOCALS; i++) {
      globals.append("(global $v%d (mut v128) (v128.const i64x2 0 0))".formatted(i));
      locals.append("(local $v%d v128)".formatted(i));
    }
    return """
        (module (memory (export "memory") %s) (tag $thrown) %s
          (func $same (param v128) (result v128) local.get 0)
          (func $throwIf (param i32) local.get 0 if throw $thrown end)
          (func (export "run") (param $choices i32) (local $turns1 i32) (local $turns2 i32) %s
            v128.const i64x2 0 0 global.set $v0
        %s))
        """
        .formatted(
            memory,
            globals,
            locals,
            code.toString()
                .replace("!", opaque ? "call $same" : "")
                .replace("@", opaque ? "global" : "local"));
  }

  private void statement(int depth) {
    switch (random.nextInt(depth == 0 ? 6 : 9)) {
      case 0 -> instruction(pick(STORES), 3);
      case 1, 2 -> {
        emit("i32.const " + (256 + 16 * (results++ % 48)));
        vector(3);
        emit("v128.store");
      }
      case 3, 4, 5 -> {
        vector(3);
        emit("@.set $v" + random.nextInt(LOCALS));
      }
      case 6 -> {
        emit(choice() + " if");
        twoStatements(depth, random.nextBoolean() ? "else" : "");
        emit("end");
      }
      case 7 -> {
        emit("i32.const 2 local.set $turns" + depth + " loop");
        twoStatements(depth, "");
        emit(
            "local.get $turns%d i32.const 1 i32.sub local.tee $turns%1$d br_if 0 end"
                .formatted(depth));
      }
      default -> {
        emit("block try_table (catch_all 0)");
        twoStatements(depth, choice() + " call $throwIf");
        emit("end end");
      }
    }
  }

  private void twoStatements(int depth, String between) {
    statement(depth - 1);
    emit(between);
    statement(depth - 1);
  }

  private void vector(int depth) {
    switch (random.nextInt(depth <= 0 ? 5 : 24)) {
      case 0, 1, 2 -> emit("@.get $v" + random.nextInt(LOCALS));
      case 3 -> constant();
      case 4 -> emit("i32.const " + random.nextInt(128) + " v128.load");
      case 5, 6, 7, 8, 9 -> instruction(Opcode.I8X16_SHUFFLE, depth);
      case 10 -> {
        vector(depth - 1);
        emit("@.set $v%d @.get $v%1$d".formatted(random.nextInt(LOCALS)));
      }
      case 11 -> {
        vector(depth - 1);
        vector(depth - 1);
        emit(choice() + " select");
      }
      case 12 -> {
        vector(depth - 1);
        constant();
        emit("! " + pick(List.of("i8x16.swizzle", "v128.and", "i16x8.mul", "i16x8.min_s")));
      }
      case 13 -> {
        // The vector waits on the stack while memory and locals change.
        vector(depth - 1);
        instruction(pick(STORES), depth - 1);
      }
      default -> instruction(pick(PRODUCERS), depth);
    }
    emit("!");
  }

  private void constant() {
    emit("v128.const i16x8");
    int[] lanes = {0, 0, 1, 255, 0x0302, 0x0908, 0x7fff, 0x8000, 0xffff, random.nextInt(0x10000)};
    boolean isUniform = random.nextBoolean();
    int first = lanes[random.nextInt(lanes.length)];
    for (int i = 0; i < 8; i++) {
      code.append(' ').append(isUniform ? first : lanes[random.nextInt(lanes.length)]);
    }
  }

  private void instruction(Opcode row, int depth) {
    ValType[] parameters = row.params();
    boolean accesses =
        row.immediate() == Immediate.MEMARG || row.immediate() == Immediate.MEMARG_LANE;
    for (int i = 0; i < parameters.length; i++) {
      if (i == 0 && accesses) {
        emit("i32.const " + random.nextInt(128));
      } else {
        operand(Type.of(parameters[i]), depth - 1);
      }
    }
    emit(row.text());
    if (row.immediate() == Immediate.LANE || row.immediate() == Immediate.MEMARG_LANE) {
      code.append(' ').append(random.nextInt(row.laneCount()));
    } else if (row.immediate() == Immediate.SHUFFLE) {
      shuffleRuns(1 << random.nextInt(4));
    }
  }

  /** Runs of neighbouring bytes, most of them aligned. */
  private void shuffleRuns(int length) {
    for (int i = 0; i < 16; i += length) {
      int first = random.nextInt(33 - length) & (random.nextInt(12) == 0 ? -1 : -length);
      for (int at = 0; at < length; at++) {
        code.append(' ').append(first + at);
      }
    }
  }

  private void operand(Type type, int depth) {
    if (type == Type.V128) {
      vector(depth);
    } else if (type == Type.I32 && random.nextBoolean()) {
      emit("i32.const " + random.nextInt(34));
    } else {
      instruction(pick(type == Type.I32 ? TO_INT : giving(type)), depth);
    }
  }

  private String choice() {
    return "local.get $choices i32.const %d i32.and".formatted(1 << random.nextInt(31));
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private void emit(String text) {
    code.append('\n').append(text);
  }
}
