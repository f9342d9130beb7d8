package dev.cairn.wasm.compiler.translate;

import static dev.cairn.wasm.compiler.ir.LaneShape.I16;
import static dev.cairn.wasm.compiler.ir.LaneShape.I32;
import static dev.cairn.wasm.compiler.ir.LaneShape.I64;
import static dev.cairn.wasm.compiler.ir.LaneShape.I8;

import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.LaneShape;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Vector;
import dev.cairn.wasm.compiler.translate.WholeValues.Operator;
import dev.cairn.wasm.format.Action;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * The vector instructions, on whole vectors. What the Vector API lacks, and what only moves lanes
 * that are still scalars, is left to {@link VectorInstructions}.
 */
final class WholeInstructions {
  private final FunctionScope scope;
  private final OperandStack stack;
  private final CodeReader in;
  private final MemoryInstructions memory;
  private final WholeValues api;
  private final WholeArithmetic arithmetic;

  WholeInstructions(FunctionScope scope, MemoryInstructions memory) {
    this.scope = scope;
    this.stack = scope.stack;
    this.in = scope.in;
    this.memory = memory;
    this.api = scope.shaping.wholes;
    this.arithmetic = new WholeArithmetic(api);
  }

  /** Returns false, having done nothing, for an instruction that it leaves. */
  boolean compile(Opcode opcode) {
    if (opcode.action() == Action.STORE && isWhole(0) && memory.isInArray()) {
      Vector stored = (Vector) stack.pop();
      stack.run(api.store(scope.context, memory.check(I8.count).address(), stored));
      return true;
    }
    Vector result = result(opcode);
    if (result != null) {
      stack.push(result);
    }
    return result != null;
  }

  private @Nullable Vector result(Opcode opcode) {
    Action action = opcode.action();
    return switch (action) {
      case LOAD ->
          memory.isInArray() ? api.load(scope.context, memory.check(I8.count).address()) : null;
      case LOAD_WIDE, LOAD_WIDE_U -> {
        Vector half = api.splat(I64, scope.shaping.load(memory.check(8), 64, 0));
        LaneShape narrow = LaneShape.integers(LaneShape.of(opcode.resultLanes()).bits / 2);
        yield arithmetic.extend(api.view(narrow, half), 0, !action.isUnsigned());
      }
      case LOAD_LANE -> isWhole(0) ? loadLane(8 << opcode.naturalAlignment()) : null;
      case NOT, AND, ANDNOT, OR, XOR, BITSELECT -> {
        Vector[] operands = new Vector[opcode.params().length];
        for (int i = operands.length - 1; i >= 0; i--) {
          operands[i] = scope.shaping.whole((Vector) stack.pop());
        }
        yield arithmetic.bitwise(action, operands);
      }
      case LOAD_SPLAT, LOAD_ZERO, STORE, STORE_LANE, CONST, SPLAT, ANY_TRUE -> null;
      default -> shaped(opcode, LaneShape.of(opcode.operandLanes()));
    };
  }

  private @Nullable Vector shaped(Opcode opcode, LaneShape shape) {
    Action action = opcode.action();
    boolean signed = !action.isUnsigned();
    int count = opcode.params().length;
    return switch (action) {
      case REPLACE_LANE -> isWhole(1) ? replaceLane(shape.asIntegers()) : null;
      case SHUFFLE -> isWhole(0) || isWhole(1) ? shuffle() : null;
      case SWIZZLE -> {
        Vector[] operands = pop(2, I8);
        yield arithmetic.swizzle(operands[0], operands[1]);
      }
      case SHL -> shift(Operator.LSHL, shape);
      case SHR -> shift(Operator.ASHR, shape);
      case SHR_U -> shift(Operator.LSHR, shape);
      case NARROW, NARROW_U -> {
        Vector[] operands = pop(2, shape);
        yield arithmetic.narrow(operands[0], operands[1], signed);
      }
      case EXTEND_LOW, EXTEND_LOW_U -> arithmetic.extend(pop(shape), 0, signed);
      case EXTEND_HIGH, EXTEND_HIGH_U -> arithmetic.extend(pop(shape), shape.count / 2, signed);
      case EXTMUL_LOW, EXTMUL_LOW_U -> multiplyWide(shape, 0, signed);
      case EXTMUL_HIGH, EXTMUL_HIGH_U -> multiplyWide(shape, shape.count / 2, signed);
      case EXTADD_PAIRWISE, EXTADD_PAIRWISE_U -> arithmetic.sumPairs(pop(shape), signed);
      case DOT -> shape == I16 ? arithmetic.dot(pop(shape), pop(shape)) : null;
      case CONVERT -> opcode == Opcode.F32X4_CONVERT_I32X4_S ? api.toFloats(pop(I32)) : null;
      default ->
          WholeArithmetic.knows(action, shape)
              ? arithmetic.lanewise(action, pop(count, shape))
              : null;
    };
  }

  private boolean isWhole(int depth) {
    return ((Vector) stack.peek(depth)).isWhole();
  }

  private Vector pop(LaneShape shape) {
    return scope.shaping.whole(shape, (Vector) stack.pop());
  }

  private Vector[] pop(int count, LaneShape shape) {
    Vector[] operands = new Vector[count];
    for (int i = count - 1; i >= 0; i--) {
      operands[i] = pop(shape);
    }
    return operands;
  }

  private Value popScalar() {
    return scope.lanes.name(stack.popSimple(1)[0]);
  }

  private Vector loadLane(int bits) {
    Vector into = pop(LaneShape.integers(bits));
    return api.replace(into, in.lane(), scope.shaping.load(memory.check(bits / 8), bits, 0));
  }

  private Vector replaceLane(LaneShape shape) {
    Value lane = Bits.reinterpret(popScalar(), shape.kind);
    return api.replace(pop(shape), in.lane(), lane);
  }

  private Vector shift(Operator operator, LaneShape shape) {
    Value count = scope.lanes.name(Bits.and(popScalar(), shape.bits - 1));
    return api.shift(operator, pop(shape), count);
  }

  private Vector multiplyWide(LaneShape narrow, int first, boolean signed) {
    Vector b = arithmetic.extend(pop(narrow), first, signed);
    return api.apply(Operator.MUL, arithmetic.extend(pop(narrow), first, signed), b);
  }

  private Vector shuffle() {
    @Nullable Vector[] sources = new Vector[2];
    for (int i = 1; i >= 0; i--) {
      Vector source = (Vector) stack.pop();
      sources[i] = source.isZero() ? null : scope.shaping.whole(source);
    }
    Vector a = sources[0];
    Vector b = sources[1];
    boolean areSame = a != null && b != null && a.lanes[0] == b.lanes[0];
    int[] indices = new int[I8.count];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = in.vectorByte(i) & (areSame ? 15 : 31);
    }
    return arithmetic.shuffle(indices, sources);
  }
}
