package dev.cairn.wasm.compiler;

/** A way to divide a v128 into lanes. */
enum LaneShape {
  I8(8, Kind.INT),
  I16(16, Kind.INT),
  I32(32, Kind.INT),
  I64(64, Kind.LONG),
  F32(32, Kind.FLOAT),
  F64(64, Kind.DOUBLE);

  final int bits;
  final int count;
  final Kind kind;

  LaneShape(int bits, Kind kind) {
    this.bits = bits;
    this.count = 128 / bits;
    this.kind = kind;
  }

  static LaneShape integers(int bits) {
    return bits == 8 ? I8 : bits == 16 ? I16 : bits == 32 ? I32 : I64;
  }

  /** The shape that text such as {@code i16x8} starts with. */
  static LaneShape named(String text) {
    int bits = Integer.parseInt(text, 1, text.indexOf('x'), 10);
    return text.charAt(0) == 'i' ? integers(bits) : bits == 32 ? F32 : F64;
  }

  LaneShape asIntegers() {
    return integers(bits);
  }

  boolean isFloating() {
    return this == F32 || this == F64;
  }

  /** The largest unsigned value of a lane of at most 32 bits. */
  long mask() {
    return (1L << bits) - 1;
  }
}
