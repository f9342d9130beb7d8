package dev.cairn.wasm.compiler.translate;

import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISUB;

import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.LaneShape;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Vector;
import dev.cairn.wasm.format.Action;
import org.objectweb.asm.Opcodes;

/** What the vector instructions that keep their shape do to one lane. */
final class LaneArithmetic {
  static final Helper MIN = Helper.function("java/lang/Math", "min", "(II)I");
  static final Helper MAX = Helper.function("java/lang/Math", "max", "(II)I");
  static final Helper ABS_32 = Helper.function("java/lang/Math", "abs", "(I)I");
  private static final Helper ABS_64 = Helper.function("java/lang/Math", "abs", "(J)J");

  private LaneArithmetic() {}

  static Value apply(Action action, Vector[] operands, int lane) {
    Vector a = operands[0];
    if (a.shape.isFloating()) {
      return floating(action, operands, lane);
    }
    boolean signed = !action.isUnsigned();
    if (operands.length == 1) {
      return switch (action) {
        case NEG -> negate(a.lanes[lane]);
        case ABS -> (a.shape == LaneShape.I64 ? ABS_64 : ABS_32).of(a.signed(lane));
        default -> Numerics.unary(Action.POPCNT, Kind.INT, a.unsigned(lane), 0);
      };
    }
    Vector b = operands[1];
    Value x = a.lane(lane, signed);
    Value y = b.lane(lane, signed);
    return switch (action) {
      case ADD, SUB, MUL -> Numerics.binary(action, a.lanes[lane], b.lanes[lane], 0);
      case MIN, MIN_U -> extreme(MIN, x, y, !signed && a.shape == LaneShape.I32);
      case MAX, MAX_U -> extreme(MAX, x, y, !signed && a.shape == LaneShape.I32);
      case ADD_SAT, ADD_SAT_U -> saturate(Bits.add(x, y), a.shape, signed);
      case SUB_SAT, SUB_SAT_U -> saturate(Bits.binary(ISUB, x, y), a.shape, signed);
      case AVGR_U -> Bits.shiftRight(Bits.add(Bits.add(x, y), 1), 1);
      case Q15MULR_SAT -> {
        Value rounded = Bits.add(Bits.binary(IMUL, x, y), 1 << 14);
        yield saturate(Bits.shift(ISHR, rounded, Constant.of(15)), a.shape, true);
      }
      default ->
          a.shape.bits < 32
              ? compareNarrow(action, a, b, lane)
              : mask(Numerics.binary(action, x, y, 0), a.shape);
    };
  }

  /** The sign of a difference that cannot overflow gives the mask, with no branch. */
  private static Value compareNarrow(Action action, Vector a, Vector b, int lane) {
    Value x = a.lane(lane, !action.isUnsigned());
    Value y = b.lane(lane, !action.isUnsigned());
    Value unlike = Bits.and(Bits.xor(a.lanes[lane], b.lanes[lane]), a.shape.mask());
    Value negativeIfTrue =
        switch (action) {
          case EQ -> Bits.add(unlike, -1);
          case NE -> negate(unlike);
          case LT, LT_U -> Bits.binary(ISUB, x, y);
          case GT, GT_U -> Bits.binary(ISUB, y, x);
          case LE, LE_U -> Bits.not(Bits.binary(ISUB, y, x));
          default -> Bits.not(Bits.binary(ISUB, x, y));
        };
    return Bits.shift(ISHR, negativeIfTrue, Constant.of(31));
  }

  private static Value floating(Action action, Vector[] operands, int lane) {
    LaneShape shape = operands[0].shape;
    Value x = operands[0].lanes[lane];
    if (operands.length == 1) {
      return Numerics.unary(action, shape.kind, x, 0);
    }
    Value y = operands[1].lanes[lane];
    if (operands.length == 3) {
      Value product = Bits.binary(IMUL, action == Action.MADD ? x : negate(x), y);
      return Bits.binary(Opcodes.IADD, product, operands[2].lanes[lane]);
    }
    Value result = Numerics.binary(action, x, y, 0);
    return result instanceof Comparison ? mask(result, shape) : result;
  }

  static Value saturate(Value value, LaneShape shape, boolean signed) {
    int most = (int) (signed ? shape.mask() >> 1 : shape.mask());
    return MAX.of(MIN.of(value, Constant.of(most)), Constant.of(signed ? -most - 1 : 0));
  }

  private static Value extreme(Helper which, Value x, Value y, boolean flipSigns) {
    Constant flip = Constant.of(flipSigns ? Integer.MIN_VALUE : 0);
    return Bits.xor(which.of(Bits.xor(x, flip), Bits.xor(y, flip)), flip);
  }

  /** All ones where the test holds. */
  private static Value mask(Value test, LaneShape shape) {
    return shape.bits == 64 ? Bits.signed(negate(test)) : negate(test);
  }

  private static Value negate(Value value) {
    return Operation.of(value.kind, value.kind.opcode(Opcodes.INEG), value);
  }
}
