package dev.cairn.wasm.text.syntax;

import java.util.Locale;

/** The ways to write a vector as lanes. */
public enum VectorShape {
  I8X16(8),
  I16X8(16),
  I32X4(32),
  I64X2(64),
  F32X4(32),
  F64X2(64);

  private final int bits;

  VectorShape(int bits) {
    this.bits = bits;
  }

  public static VectorShape read(Lexer in) {
    for (VectorShape shape : values()) {
      if (in.accept(shape.name().toLowerCase(Locale.ROOT))) {
        return shape;
      }
    }
    throw in.expected("a vector shape such as i32x4");
  }

  public int laneBits() {
    return bits;
  }

  public int laneCount() {
    return 128 / bits;
  }

  public boolean isFloat() {
    return this == F32X4 || this == F64X2;
  }

  public long readLane(Lexer in) {
    return isFloat() ? in.floatBits(bits) : in.integer(bits);
  }
}
