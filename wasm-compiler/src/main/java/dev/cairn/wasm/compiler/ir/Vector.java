package dev.cairn.wasm.compiler.ir;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A v128 as one scalar expression per lane, so that it allocates nothing and a chain of
 * instructions of one shape never packs its lanes. A lane narrower than an int may have any bits
 * above its own, unless {@link #most} says otherwise.
 */
public final class Vector extends Value {
  public static final long UNKNOWN = Long.MAX_VALUE;

  /** Where a vector came from, if that lets it choose its shape late. */
  public interface Source {
    /** The lanes in the shape, or null if they must be cut from the present ones. */
    Value @Nullable [] lanesAs(LaneShape shape);
  }

  public final LaneShape shape;
  public final Value[] lanes;

  /** If known, every lane is an int from 0 to this. */
  public long most = UNKNOWN;

  /** Whether the shape is an accident of storage, which an instruction need not respect. */
  public boolean shapeless;

  public @Nullable Source source;

  public Vector(LaneShape shape, Value... lanes) {
    super(Kind.VECTOR, 0, lanes);
    this.shape = shape;
    this.lanes = lanes;
    boolean constant = shape.kind == Kind.INT;
    long largest = 0;
    for (Value lane : lanes) {
      constant &= lane instanceof Constant number && number.bits >= 0;
      largest = lane instanceof Constant number ? Math.max(largest, number.bits) : largest;
    }
    size = 4;
    most = constant ? largest : UNKNOWN;
  }

  public static Vector ofHalves(Value low, Value high) {
    Vector vector = new Vector(LaneShape.I64, low, high);
    vector.shapeless = true;
    return vector;
  }

  public Vector withLanes(Value[] same) {
    Vector vector = new Vector(shape, same);
    vector.most = most;
    vector.shapeless = shapeless;
    return vector;
  }

  public Vector atMost(long bound) {
    most = Math.min(most, bound);
    return this;
  }

  public boolean isConstant() {
    for (Value lane : lanes) {
      if (!(lane instanceof Constant)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isSimple() {
    for (Value lane : lanes) {
      if (!lane.isSimple()) {
        return false;
      }
    }
    return true;
  }

  public Value signed(int lane) {
    Value value = lanes[lane];
    if (shape.bits >= 32 || most <= shape.mask() >> 1) {
      return value;
    }
    if (value instanceof Constant constant) {
      return Constant.of(shape.bits == 8 ? (byte) constant.bits : (short) constant.bits);
    }
    return Operation.of(Kind.INT, shape.bits == 8 ? Opcodes.I2B : Opcodes.I2S, value);
  }

  public Value unsigned(int lane) {
    return shape.bits >= 32 || most <= shape.mask()
        ? lanes[lane]
        : Bits.and(lanes[lane], shape.mask());
  }

  public Value lane(int lane, boolean isSigned) {
    return isSigned ? signed(lane) : unsigned(lane);
  }

  /** The two longs of this vector, each of them simple. */
  public Value[] halves(Temporaries temporaries) {
    Value[] halves = as(LaneShape.I64, temporaries).lanes;
    return new Value[] {temporaries.simple(halves[0]), temporaries.simple(halves[1])};
  }

  /** The same bits in another shape. */
  public Vector as(LaneShape wanted, Temporaries temporaries) {
    Value[] direct = source == null ? null : source.lanesAs(wanted);
    if (direct != null) {
      return new Vector(wanted, direct);
    }
    if (wanted == shape) {
      return this;
    }
    if (wanted.bits == shape.bits) {
      Value[] result = new Value[lanes.length];
      for (int i = 0; i < result.length; i++) {
        result[i] = Bits.reinterpret(lanes[i], wanted.kind);
      }
      return new Vector(wanted, result);
    }
    if (shape.isFloating()) {
      return withLanes(lanes).as(shape.asIntegers(), temporaries).as(wanted, temporaries);
    }
    LaneShape integers = wanted.asIntegers();
    Vector resized =
        wanted.bits < shape.bits ? cut(integers, temporaries) : join(integers, temporaries);
    return resized.as(wanted, temporaries);
  }

  private Vector cut(LaneShape narrow, Temporaries temporaries) {
    int parts = shape.bits / narrow.bits;
    Value[] result = new Value[narrow.count];
    for (int i = 0; i < lanes.length; i++) {
      Value whole = temporaries.simple(lanes[i]);
      for (int part = 0; part < parts; part++) {
        int shift = part * narrow.bits;
        Value shifted = Bits.shiftRight(whole, shift);
        Value lane = shape == LaneShape.I64 ? Bits.wrap(shifted) : shifted;
        result[i * parts + part] = most != UNKNOWN && most >> shift == 0 ? Constant.of(0) : lane;
      }
    }
    return new Vector(narrow, result).atMost(most <= narrow.mask() ? most : UNKNOWN);
  }

  private Vector join(LaneShape wide, Temporaries temporaries) {
    int parts = wide.bits / shape.bits;
    Value[] result = new Value[wide.count];
    for (int i = 0; i < result.length; i++) {
      Value whole = new Constant(wide.kind, 0);
      for (int part = 0; part < parts; part++) {
        Value lane = unsigned(i * parts + part);
        lane = wide == LaneShape.I64 ? Bits.unsigned(lane) : lane;
        whole = Bits.or(whole, Bits.shiftLeft(lane, part * shape.bits));
      }
      result[i] = temporaries.simple(whole);
    }
    return new Vector(wide, result);
  }

  @Override
  public void accept(Visitor visitor) {
    throw new IllegalStateException("a vector is used lane by lane");
  }
}
