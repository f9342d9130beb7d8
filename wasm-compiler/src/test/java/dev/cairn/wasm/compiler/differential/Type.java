package dev.cairn.wasm.compiler.differential;

import dev.cairn.wasm.format.ValType;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** The value types of generated modules. */
enum Type {
  I32,
  I64,
  F32,
  F64,
  V128;

  private static final long[] EDGES = {
    0,
    1,
    -1,
    2,
    7,
    8,
    31,
    32,
    63,
    64,
    127,
    128,
    255,
    0x7fff,
    0x8000,
    0xffff,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    0xffffffffL,
    Long.MAX_VALUE,
    Long.MIN_VALUE,
    0x8080808080808080L
  };
  private static final List<String> FLOAT_EDGES =
      List.of(
          "0",
          "-0",
          "0.5",
          "-0.5",
          "1",
          "1.5",
          "2.5",
          "-1",
          "inf",
          "-inf",
          "nan",
          "-nan:0x1234",
          "nan:0x1",
          "0x1p31",
          "-0x1p31",
          "0x1p32",
          "0x1p63",
          "0x1p64",
          "0x1p-140",
          "0x1.fffffep127");

  static Type of(ValType type) {
    return valueOf(type.kind().name());
  }

  /** A type, more often an integer. */
  static Type pick(Random random, boolean vectors) {
    return List.of(I32, I32, I32, I32, I64, I64, F32, F64, V128)
        .get(random.nextInt(vectors ? 9 : 8));
  }

  /** A clause such as {@code (result i32 f64)}. */
  static String clause(String keyword, List<Type> types) {
    return types.stream()
        .map(type -> " " + type)
        .collect(Collectors.joining("", "(" + keyword, ")"));
  }

  /** An instruction that pushes a constant, often one at an edge. */
  String constant(Random random) {
    return switch (this) {
      case I32 -> "i32.const " + (int) bits(random);
      case I64 -> "i64.const " + bits(random);
      case F32, F64 -> this + ".const " + real(random);
      case V128 ->
          random.nextInt(3) == 0
              ? "v128.const f32x4 %s %s %s %s"
                  .formatted(real(random), real(random), real(random), real(random))
              : "v128.const i64x2 " + bits(random) + " " + bits(random);
    };
  }

  private static long bits(Random random) {
    return switch (random.nextInt(3)) {
      case 0 -> EDGES[random.nextInt(EDGES.length)];
      case 1 -> random.nextInt(40) - 8;
      default -> random.nextLong();
    };
  }

  private static String real(Random random) {
    return random.nextBoolean()
        ? FLOAT_EDGES.get(random.nextInt(FLOAT_EDGES.size()))
        : Double.toHexString(random.nextGaussian() * 1000);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
