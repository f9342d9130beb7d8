package dev.cairn.wasm.compiler.translate;

import static dev.cairn.wasm.compiler.ir.Bits.add;
import static dev.cairn.wasm.compiler.ir.Bits.and;
import static dev.cairn.wasm.compiler.ir.Bits.not;
import static dev.cairn.wasm.compiler.ir.Bits.or;
import static dev.cairn.wasm.compiler.ir.Bits.shiftRight;
import static dev.cairn.wasm.compiler.ir.Bits.xor;

import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.format.Action;
import org.objectweb.asm.Opcodes;

/**
 * The instructions on bytes, for eight lanes at once in a long. Each works on the low seven bits of
 * every lane, which cannot carry into the next, and finds the top bit by logic.
 */
final class PackedBytes {
  private static final long TOPS = 0x8080_8080_8080_8080L;

  /** Multiplying by it gathers the top bit of each lane in the highest byte. */
  private static final long GATHER = 0x0002_0408_1020_4081L;

  private final LaneValues values;

  PackedBytes(LaneValues values) {
    this.values = values;
  }

  static boolean knows(Action action) {
    return switch (action) {
      case ADD, SUB, AVGR_U, ADD_SAT, ADD_SAT_U, SUB_SAT, SUB_SAT_U -> true;
      case EQ, NE, LT, LT_U, GT, GT_U, LE, LE_U, GE, GE_U, MIN, MIN_U, MAX, MAX_U -> true;
      default -> false;
    };
  }

  Value apply(Action action, Value a, Value b) {
    boolean signed = !action.isUnsigned();
    return switch (action) {
      case ADD -> sum(a, b);
      case SUB -> difference(a, b);
      case AVGR_U -> minus(or(a, b), and(shiftRight(xor(a, b), 1), ~TOPS));
      case ADD_SAT -> saturated(sum(a, b), a, not(xor(a, b)));
      case SUB_SAT -> saturated(difference(a, b), a, xor(a, b));
      case ADD_SAT_U -> or(sum(a, b), spread(or(and(a, b), and(or(a, b), not(sum(a, b))))));
      case SUB_SAT_U -> and(difference(a, b), not(less(a, b, false)));
      case EQ -> spread(not(nonZero(xor(a, b))));
      case NE -> spread(nonZero(xor(a, b)));
      case LT, LT_U -> less(a, b, signed);
      case GT, GT_U -> less(b, a, signed);
      case LE, LE_U -> not(less(b, a, signed));
      case GE, GE_U -> not(less(a, b, signed));
      case MIN, MIN_U -> select(less(a, b, signed), a, b);
      default -> select(less(a, b, signed), b, a);
    };
  }

  /** The signs of all sixteen lanes, as bits. */
  Value signs(Value low, Value high) {
    return or(signs(low), Bits.shiftLeft(signs(high), Byte.SIZE));
  }

  private static Value signs(Value half) {
    Value gathered = Bits.binary(Opcodes.IMUL, and(half, TOPS), Constant.of(GATHER));
    return Bits.wrap(shiftRight(gathered, Long.SIZE - Byte.SIZE));
  }

  Value allTrue(Value low, Value high) {
    Value tops = values.name(and(and(nonZero(low), nonZero(high)), TOPS));
    return Comparison.of(Comparison.EQUAL, tops, Constant.of(TOPS));
  }

  private Value sum(Value a, Value b) {
    return values.name(xor(add(and(a, ~TOPS), and(b, ~TOPS)), and(xor(a, b), TOPS)));
  }

  private Value difference(Value a, Value b) {
    return values.name(xor(lowDifference(a, b), and(not(xor(a, b)), TOPS)));
  }

  /** A lane's top bit is clear if its low bits had to borrow. */
  private static Value lowDifference(Value a, Value b) {
    return minus(or(a, Constant.of(TOPS)), and(b, ~TOPS));
  }

  /** Where the tops differ they decide, and elsewhere the borrow does. */
  private Value less(Value a, Value b, boolean signed) {
    return spread(select(xor(a, b), signed ? a : b, not(lowDifference(a, b))));
  }

  /** A lane overflowed if it could, as its top bit in {@code risky} says, and changed its sign. */
  private Value saturated(Value wrapped, Value a, Value risky) {
    Value limit = add(shiftRight(and(a, TOPS), 7), ~TOPS);
    return select(spread(and(risky, xor(a, wrapped))), limit, wrapped);
  }

  /** In each lane's top bit. */
  private Value nonZero(Value lanes) {
    Value named = values.name(lanes);
    return or(add(and(named, ~TOPS), ~TOPS), named);
  }

  /** Copies each lane's top bit to all its bits. */
  private Value spread(Value lanes) {
    Value tops = values.name(and(lanes, TOPS));
    return values.name(or(minus(tops, shiftRight(tops, 7)), tops));
  }

  private static Value select(Value mask, Value ones, Value zeros) {
    return xor(and(xor(ones, zeros), mask), zeros);
  }

  private static Value minus(Value a, Value b) {
    return Bits.binary(Opcodes.ISUB, a, b);
  }
}
