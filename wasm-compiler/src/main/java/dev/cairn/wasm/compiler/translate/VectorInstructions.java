package dev.cairn.wasm.compiler.translate;

import static dev.cairn.wasm.compiler.ir.LaneShape.I16;
import static dev.cairn.wasm.compiler.ir.LaneShape.I32;
import static dev.cairn.wasm.compiler.ir.LaneShape.I64;
import static dev.cairn.wasm.compiler.ir.LaneShape.I8;
import static org.objectweb.asm.Opcodes.IMUL;

import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.LaneShape;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Vector;
import dev.cairn.wasm.format.Action;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;
import java.util.Arrays;
import org.objectweb.asm.Opcodes;

/** The vector instructions, as scalar operations on their lanes. */
final class VectorInstructions {
  private static final Helper SWIZZLE = Helper.function("~Arithmetic", "swizzle", "(JJI)I");

  private final OperandStack stack;
  private final LaneValues values;
  private final LaneShaping shaping;
  private final PackedBytes packed;
  private final MemoryInstructions memory;
  private final CodeReader in;
  private final boolean keepsWhole;

  VectorInstructions(FunctionScope scope, MemoryInstructions memory) {
    this.stack = scope.stack;
    this.values = scope.lanes;
    this.shaping = scope.shaping;
    this.packed = new PackedBytes(values);
    this.in = scope.in;
    this.keepsWhole = scope.keepsVectorsWhole;
    this.memory = memory;
  }

  void compile(Opcode opcode) {
    switch (opcode.action()) {
      case LOAD, LOAD_WIDE, LOAD_WIDE_U, LOAD_SPLAT, LOAD_ZERO, LOAD_LANE -> push(load(opcode));
      case STORE, STORE_LANE -> store(opcode);
      case CONST, NOT, AND, ANDNOT, OR, XOR, BITSELECT, ANY_TRUE -> push(bitwise(opcode));
      default -> push(shaped(opcode));
    }
  }

  private void push(Value result) {
    if (result instanceof Vector vector) {
      stack.push(shaping.named(vector));
    } else {
      // A branch makes better use of a comparison than of its result.
      stack.push(result instanceof Comparison ? result : values.name(result));
    }
  }

  private Vector pop() {
    return (Vector) stack.pop();
  }

  private Vector pop(LaneShape shape) {
    return shaping.as(shape, pop());
  }

  private Vector[] pop(int count, LaneShape shape) {
    Vector[] operands = new Vector[count];
    for (int i = count - 1; i >= 0; i--) {
      operands[i] = pop(shape);
    }
    return operands;
  }

  private Value popScalar() {
    return values.name(stack.popSimple(1)[0]);
  }

  private Vector load(Opcode opcode) {
    Action action = opcode.action();
    int bytes = 1 << opcode.naturalAlignment();
    LaneShape shape = LaneShape.integers(8 * bytes);
    Vector into = action == Action.LOAD_LANE ? pop(shape) : null;
    MemoryInstructions.Region region = memory.check(bytes);
    Value first = shaping.load(region, shape.bits, 0);
    if (action == Action.LOAD_SPLAT) {
      return spread(shape, first);
    }
    if (into != null) {
      return replace(into, in.lane(), first);
    }
    Vector whole =
        bytes == 16
            ? new Vector(I64, first, shaping.load(region, 64, 8))
            : replace(splat(shape, new Constant(shape.kind, 0)), 0, first);
    whole.shapeless = true;
    if (action == Action.LOAD_WIDE || action == Action.LOAD_WIDE_U) {
      LaneShape narrow = LaneShape.integers(LaneShape.of(opcode.resultLanes()).bits / 2);
      return extend(shaping.as(narrow, whole), 0, !action.isUnsigned());
    }
    return whole;
  }

  private void store(Opcode opcode) {
    int bytes = 1 << opcode.naturalAlignment();
    Vector vector = pop();
    LaneShape shape = bytes == 16 ? storedShape(vector) : LaneShape.integers(8 * bytes);
    Value[] lanes = shaping.as(shape, vector).lanes;
    MemoryInstructions.Region region = memory.check(bytes);
    int first = bytes == 16 ? 0 : in.lane();
    for (int i = 0; i < 8 * bytes / shape.bits; i++) {
      stack.run(region.store(shape.bits, i * shape.bits / 8, lanes[first + i]));
    }
  }

  /** Lanes of 16 bits are stored in pairs, which halves what the JIT must inline. */
  private static LaneShape storedShape(Vector vector) {
    if (vector.isConstant() || vector.isWhole()) {
      return I64;
    }
    return vector.shape == I16 ? I32 : vector.shape.asIntegers();
  }

  private Value bitwise(Opcode opcode) {
    if (opcode == Opcode.V128_CONST) {
      return Vector.ofHalves(Constant.of(in.i64()), Constant.of(in.high()));
    }
    int count = opcode.params().length;
    LaneShape shape = preferredShape(count, 64).asIntegers();
    boolean shapeless = true;
    Vector[] operands = new Vector[count];
    for (int i = count - 1; i >= 0; i--) {
      shapeless &= ((Vector) stack.peek(0)).shapeless;
      operands[i] = pop(shape);
    }
    Value[] lanes = new Value[shape.count];
    Value any = new Constant(shape.kind, 0);
    for (int i = 0; i < lanes.length; i++) {
      Value a = operands[0].lanes[i];
      Value b = operands[Math.min(1, count - 1)].lanes[i];
      switch (opcode.action()) {
        case NOT -> lanes[i] = Bits.not(a);
        case AND -> lanes[i] = Bits.and(a, b);
        case ANDNOT -> lanes[i] = Bits.and(a, Bits.not(b));
        case OR -> lanes[i] = Bits.or(a, b);
        case XOR -> lanes[i] = Bits.xor(a, b);
        case ANY_TRUE -> any = values.name(Bits.or(any, operands[0].unsigned(i)));
        default -> lanes[i] = select(a, b, operands[2].lanes[i]);
      }
    }
    if (opcode == Opcode.V128_ANY_TRUE) {
      return Comparison.isZero(Comparison.isZero(any));
    }
    Vector result = new Vector(shape, lanes);
    result.shapeless = shapeless;
    return result;
  }

  private static Value select(Value ones, Value zeros, Value mask) {
    return Bits.is(ones, 0)
        ? Bits.and(zeros, Bits.not(mask))
        : Bits.xor(Bits.and(Bits.xor(ones, zeros), mask), zeros);
  }

  /** The shape that the top vectors have, if its lanes are no wider than so many bits. */
  private LaneShape preferredShape(int count, int widest) {
    for (int depth = count - 1; depth >= 0; depth--) {
      Vector vector = (Vector) stack.peek(depth);
      if (!vector.shapeless && vector.shape.bits <= widest) {
        return vector.shape;
      }
    }
    return LaneShape.integers(widest);
  }

  private Value shaped(Opcode opcode) {
    Action action = opcode.action();
    boolean signed = !action.isUnsigned();
    if (action == Action.SPLAT) {
      return spread(LaneShape.of(opcode.resultLanes()), popScalar());
    }
    LaneShape shape = LaneShape.of(opcode.operandLanes());
    if (shape == I8 && (action == Action.BITMASK || action == Action.ALL_TRUE) && arePacked(1)) {
      Value[] halves = pop(I64).lanes;
      return action == Action.BITMASK
          ? packed.signs(halves[0], halves[1])
          : packed.allTrue(halves[0], halves[1]);
    }
    if (shape == I8 && PackedBytes.knows(action) && arePacked(2)) {
      Value[] b = pop(I64).lanes;
      Value[] a = pop(I64).lanes;
      return Vector.ofHalves(packed.apply(action, a[0], b[0]), packed.apply(action, a[1], b[1]));
    }
    return switch (action) {
      case EXTRACT_LANE, EXTRACT_LANE_U -> pop(shape).lane(in.lane(), signed);
      case REPLACE_LANE -> {
        Value lane = popScalar();
        yield replace(pop(shape), in.lane(), lane);
      }
      case SHUFFLE -> {
        int[] indices = new int[I8.count];
        for (int i = 0; i < indices.length; i++) {
          indices[i] = in.vectorByte(i);
        }
        yield shuffle(indices);
      }
      case SWIZZLE -> swizzle();
      case SHL, SHR, SHR_U -> shift(action, shape);
      case ALL_TRUE, BITMASK -> gather(pop(shape), action == Action.BITMASK);
      case NARROW, NARROW_U -> narrow(pop(2, shape), LaneShape.of(opcode.resultLanes()), signed);
      case EXTEND_LOW, EXTEND_LOW_U -> extend(pop(shape), 0, signed);
      case EXTEND_HIGH, EXTEND_HIGH_U -> extend(pop(shape), shape.count / 2, signed);
      case EXTMUL_LOW, EXTMUL_LOW_U -> multiplyWide(shape, 0, signed);
      case EXTMUL_HIGH, EXTMUL_HIGH_U -> multiplyWide(shape, shape.count / 2, signed);
      case EXTADD_PAIRWISE, EXTADD_PAIRWISE_U -> sumPairs(pop(shape), signed);
      case DOT, DOT_ADD -> dot(opcode);
      case CONVERT, CONVERT_U, TRUNC_SAT, TRUNC_SAT_U ->
          convert(action, pop(shape), LaneShape.of(opcode.resultLanes()));
      default -> lanewise(action, pop(opcode.params().length, shape));
    };
  }

  /** Whether the top vectors are in lanes so wide that cutting them up would cost the most. */
  private boolean arePacked(int count) {
    for (int depth = 0; depth < count; depth++) {
      Vector vector = (Vector) stack.peek(depth);
      if (vector.shape.bits < Integer.SIZE && !vector.isConstant() && !vector.isWhole()) {
        return false;
      }
    }
    return true;
  }

  /** A byte is spread in packed form, from which an instruction can still take it at no cost. */
  private Vector spread(LaneShape shape, Value lane) {
    if (shape != I8 || keepsWhole) {
      return splat(shape, lane);
    }
    Value[] halves = shaping.as(I64, splat(shape, lane)).lanes;
    return Vector.ofHalves(halves[0], halves[1]);
  }

  private Vector multiplyWide(LaneShape narrow, int first, boolean signed) {
    Vector b = extend(pop(narrow), first, signed);
    return lanewise(Action.MUL, extend(pop(narrow), first, signed), b);
  }

  private static Vector lanewise(Action action, Vector... operands) {
    LaneShape shape = operands[0].shape;
    Value[] lanes = new Value[shape.count];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = LaneArithmetic.apply(action, operands, i);
    }
    return new Vector(lanes[0].kind == shape.kind ? shape : shape.asIntegers(), lanes);
  }

  private static Vector splat(LaneShape shape, Value lane) {
    Value[] lanes = new Value[shape.count];
    Arrays.fill(lanes, lane);
    return new Vector(shape, lanes);
  }

  private static Vector replace(Vector vector, int index, Value lane) {
    Value[] lanes = vector.lanes.clone();
    lanes[index] = lane;
    return new Vector(vector.shape, lanes);
  }

  /** Takes each byte from the 32 of the top two vectors. */
  private Vector shuffle(int[] indices) {
    int width = 8;
    while (width < 64 && movesWholeLanes(indices, width / 4)) {
      width *= 2;
    }
    LaneShape shape = preferredShape(2, width);
    Vector[] operands = pop(2, shape);
    Value[] lanes = new Value[shape.count];
    for (int i = 0; i < lanes.length; i++) {
      int index = indices[i * shape.bits / 8] * 8 / shape.bits;
      lanes[i] = operands[index / shape.count].lanes[index % shape.count];
    }
    return new Vector(shape, lanes);
  }

  private static boolean movesWholeLanes(int[] indices, int bytes) {
    for (int i = 0; i < indices.length; i++) {
      int first = indices[i - i % bytes];
      if (first % bytes != 0 || indices[i] != first + i % bytes) {
        return false;
      }
    }
    return true;
  }

  private Vector swizzle() {
    Vector indices = pop(I8);
    if (indices.isConstant()) {
      int[] chosen = new int[I8.count];
      for (int i = 0; i < chosen.length; i++) {
        int index = (int) ((Constant) indices.unsigned(i)).bits;
        chosen[i] = index < I8.count ? index : I8.count + i;
      }
      stack.push(Vector.ofHalves(Constant.of(0L), Constant.of(0L)));
      return shuffle(chosen);
    }
    Value[] table = pop(I64).lanes;
    Value[] lanes = new Value[I8.count];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = SWIZZLE.of(table[0], table[1], indices.unsigned(i));
    }
    return new Vector(I8, lanes);
  }

  private Vector shift(Action action, LaneShape shape) {
    Value count = values.name(Bits.and(popScalar(), shape.bits - 1));
    Vector vector = pop(shape);
    Value[] lanes = new Value[shape.count];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] =
          switch (action) {
            case SHL -> Bits.shift(Opcodes.ISHL, vector.lanes[i], count);
            case SHR -> Bits.shift(Opcodes.ISHR, vector.signed(i), count);
            default -> Bits.shift(Opcodes.IUSHR, vector.unsigned(i), count);
          };
    }
    return new Vector(shape, lanes);
  }

  /** The lanes' signs as bits, or whether no lane is zero. */
  private Value gather(Vector vector, boolean signs) {
    Value result = Constant.of(0);
    for (int i = 0; i < vector.lanes.length; i++) {
      Value lane = vector.unsigned(i);
      Value bit = signs ? Bits.shiftRight(lane, vector.shape.bits - 1) : Comparison.isZero(lane);
      bit = bit.kind == Kind.LONG ? Bits.wrap(bit) : bit;
      result = values.name(Bits.or(result, Bits.shiftLeft(bit, signs ? i : 0)));
    }
    return signs ? result : Comparison.isZero(result);
  }

  private static Vector narrow(Vector[] operands, LaneShape shape, boolean signed) {
    Value[] lanes = new Value[shape.count];
    for (int i = 0; i < lanes.length; i++) {
      Vector from = operands[2 * i / lanes.length];
      Value lane = from.signed(i % from.lanes.length);
      lanes[i] = LaneArithmetic.saturate(lane, shape, signed);
    }
    return new Vector(shape, lanes);
  }

  private static Vector extend(Vector narrow, int first, boolean signed) {
    LaneShape shape = LaneShape.integers(2 * narrow.shape.bits);
    Value[] lanes = new Value[shape.count];
    for (int i = 0; i < lanes.length; i++) {
      Value lane = narrow.lane(first + i, signed);
      lanes[i] = shape != I64 ? lane : signed ? Bits.signed(lane) : Bits.unsigned(lane);
    }
    return new Vector(shape, lanes);
  }

  private static Vector sumPairs(Vector narrow, boolean signed) {
    Value[] lanes = new Value[narrow.lanes.length / 2];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = Bits.add(narrow.lane(2 * i, signed), narrow.lane(2 * i + 1, signed));
    }
    return new Vector(LaneShape.integers(2 * narrow.shape.bits), lanes);
  }

  private Vector dot(Opcode opcode) {
    Vector addend = opcode.params().length == 3 ? pop(I32) : null;
    Vector[] operands = pop(2, LaneShape.of(opcode.operandLanes()));
    LaneShape shape = LaneShape.integers(2 * operands[0].shape.bits);
    Value[] lanes = new Value[shape.count];
    for (int i = 0; i < lanes.length; i++) {
      Value even = Bits.binary(IMUL, operands[0].signed(2 * i), operands[1].signed(2 * i));
      Value odd = Bits.binary(IMUL, operands[0].signed(2 * i + 1), operands[1].signed(2 * i + 1));
      Value sum = Bits.add(even, odd);
      lanes[i] = values.name(shape == I16 ? LaneArithmetic.saturate(sum, I16, true) : sum);
    }
    Vector sums = new Vector(shape, lanes);
    return addend == null ? sums : lanewise(Action.ADD, sumPairs(sums, true), addend);
  }

  /** Converts the low lanes between integers and floats. Lanes left over are zero. */
  private static Vector convert(Action action, Vector vector, LaneShape shape) {
    Value[] lanes = new Value[shape.count];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] =
          i < vector.lanes.length
              ? Numerics.unary(action, shape.kind, vector.lanes[i], 0)
              : new Constant(shape.kind, 0);
    }
    return new Vector(shape, lanes);
  }
}
