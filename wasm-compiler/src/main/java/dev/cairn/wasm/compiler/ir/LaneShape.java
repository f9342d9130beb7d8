package dev.cairn.wasm.compiler.ir;

import dev.cairn.wasm.format.Lanes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A way to divide a v128 into lanes. */
public enum LaneShape {
  I8(8, Kind.INT),
  I16(16, Kind.INT),
  I32(32, Kind.INT),
  I64(64, Kind.LONG),
  F32(32, Kind.FLOAT),
  F64(64, Kind.DOUBLE);

  public final int bits;
  public final int count;
  public final Kind kind;

  LaneShape(int bits, Kind kind) {
    this.bits = bits;
    this.count = 128 / bits;
    this.kind = kind;
  }

  public static LaneShape integers(int bits) {
    return bits == 8 ? I8 : bits == 16 ? I16 : bits == 32 ? I32 : I64;
  }

  public static LaneShape of(@Nullable Lanes lanes) {
    return values()[Objects.requireNonNull(lanes).ordinal()];
  }

  public LaneShape asIntegers() {
    return integers(bits);
  }

  public boolean isFloating() {
    return this == F32 || this == F64;
  }

  /** The largest unsigned value of a lane of at most 32 bits. */
  public long mask() {
    return (1L << bits) - 1;
  }
}
