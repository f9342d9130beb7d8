package dev.cairn.wasm.compiler.ir;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A v128 as one scalar per lane, so that it allocates nothing and a chain of instructions of one
 * shape never packs its lanes. A lane narrower than an int may have any bits above its own. In a
 * function's rival translation, it may instead be one object of the JDK's Vector API.
 */
public final class Vector extends Value {
  public final LaneShape shape;
  public final Value[] lanes;

  /** Whether the shape is an accident of storage, which an instruction need not respect. */
  public boolean shapeless;

  /** Is told each shape in which an instruction wants it. */
  public @Nullable Consumer<LaneShape> onUse;

  public Vector(LaneShape shape, Value... lanes) {
    super(Kind.VECTOR, 0, lanes);
    this.shape = shape;
    this.lanes = lanes;
    size = 4;
  }

  public static Vector ofHalves(Value low, Value high) {
    Vector vector = new Vector(LaneShape.I64, low, high);
    vector.shapeless = true;
    return vector;
  }

  /** A vector as one object, whose class has lanes of a shape. */
  public static Vector whole(LaneShape shape, Value object) {
    Vector vector = new Vector(shape, object);
    vector.shapeless = true;
    return vector;
  }

  public boolean isWhole() {
    return lanes.length == 1;
  }

  public boolean isZero() {
    for (Value lane : lanes) {
      if (!(lane instanceof Constant constant && constant.bits == 0)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Vector withOperands(Value[] same) {
    Vector vector = new Vector(shape, same);
    vector.shapeless = shapeless;
    return vector;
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
    return shape.bits >= 32
        ? lanes[lane]
        : Operation.of(Kind.INT, shape.bits == 8 ? Opcodes.I2B : Opcodes.I2S, lanes[lane]);
  }

  public Value unsigned(int lane) {
    return shape.bits >= 32 ? lanes[lane] : Bits.and(lanes[lane], shape.mask());
  }

  public Value lane(int lane, boolean isSigned) {
    return isSigned ? signed(lane) : unsigned(lane);
  }

  @Override
  public void accept(Visitor visitor) {
    throw new IllegalStateException("a vector is used lane by lane");
  }
}
