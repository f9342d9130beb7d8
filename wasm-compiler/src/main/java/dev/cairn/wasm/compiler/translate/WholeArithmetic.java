package dev.cairn.wasm.compiler.translate;

import static dev.cairn.wasm.compiler.ir.LaneShape.I16;
import static dev.cairn.wasm.compiler.ir.LaneShape.I32;
import static dev.cairn.wasm.compiler.ir.LaneShape.I64;
import static dev.cairn.wasm.compiler.ir.LaneShape.I8;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.ABS;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.ADD;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.AND;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.ASHR;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.DIV;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.EQ;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.GE;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.GT;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.LE;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.LSHL;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.LSHR;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.LT;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.MAX;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.MIN;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.MUL;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.NE;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.OR;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.SQRT;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.SUB;
import static dev.cairn.wasm.compiler.translate.WholeValues.Operator.XOR;

import dev.cairn.wasm.compiler.ir.LaneShape;
import dev.cairn.wasm.compiler.ir.Vector;
import dev.cairn.wasm.compiler.translate.WholeValues.Operator;
import dev.cairn.wasm.format.Action;
import org.jspecify.annotations.Nullable;

/** WebAssembly's operations on whole vectors, made of the few that the Vector API has. */
final class WholeArithmetic {
  private final WholeValues api;

  WholeArithmetic(WholeValues api) {
    this.api = api;
  }

  /** Whether {@link #lanewise} has it. The API's minimum of floats gives other NaNs. */
  static boolean knows(Action action, LaneShape shape) {
    return switch (action) {
      case ADD, SUB, MUL, DIV, NEG, SQRT, PMIN, PMAX, MADD, NMADD -> true;
      case EQ, NE, LT, LT_U, GT, GT_U, LE, LE_U, GE, GE_U -> true;
      case ADD_SAT, ADD_SAT_U, SUB_SAT, SUB_SAT_U, AVGR_U, MIN_U, MAX_U -> true;
      case MIN, MAX -> !shape.isFloating();
      case ABS -> shape != I64;
      default -> false;
    };
  }

  Vector lanewise(Action action, Vector... operands) {
    Vector a = operands[0];
    Vector b = operands[Math.min(1, operands.length - 1)];
    boolean floats = a.shape.isFloating();
    long sign = signBit(a.shape);
    return switch (action) {
      case ADD -> api.apply(ADD, a, b);
      case SUB -> api.apply(SUB, a, b);
      case MUL -> api.apply(MUL, a, b);
      case DIV -> api.apply(DIV, a, b);
      case MIN -> api.apply(MIN, a, b);
      case MAX -> api.apply(MAX, a, b);
      case SQRT -> api.apply(SQRT, a);
      case NEG -> floats ? flip(a) : api.apply(SUB, api.splat(a.shape, 0), a);
      case ABS -> floats ? api.apply(AND, bits(a), ~sign) : api.apply(ABS, a);
      case PMIN -> api.choose(LT, b, a, b, a);
      case PMAX -> api.choose(LT, a, b, b, a);
      case MADD -> api.apply(ADD, api.apply(MUL, a, b), operands[2]);
      case NMADD -> api.apply(ADD, api.apply(MUL, api.view(a.shape, flip(a)), b), operands[2]);
      case MIN_U -> flip(api.apply(MIN, flip(a), flip(b)));
      case MAX_U -> flip(api.apply(MAX, flip(a), flip(b)));
      case AVGR_U -> api.apply(SUB, api.apply(OR, a, b), api.shift(LSHR, api.apply(XOR, a, b), 1));
      // Each is a plain sum or difference, once an operand is kept within what cannot overflow.
      case ADD_SAT_U -> api.apply(ADD, flip(api.apply(MIN, flip(a), api.apply(XOR, b, ~sign))), b);
      case SUB_SAT_U -> {
        Vector flipped = flip(b);
        yield api.apply(SUB, api.apply(MAX, flip(a), flipped), flipped);
      }
      case ADD_SAT -> {
        Vector least = api.apply(SUB, api.splat(a.shape, sign), api.apply(MIN, a, 0));
        Vector most = api.apply(SUB, api.splat(a.shape, ~sign), api.apply(MAX, a, 0));
        yield api.apply(ADD, a, api.apply(MIN, api.apply(MAX, b, least), most));
      }
      case SUB_SAT -> {
        Vector least = api.apply(SUB, api.apply(MAX, a, -1), ~sign);
        Vector most = api.apply(SUB, api.apply(MIN, a, -1), sign);
        yield api.apply(SUB, a, api.apply(MIN, api.apply(MAX, b, least), most));
      }
      default -> action.isUnsigned() ? compare(action, flip(a), flip(b)) : compare(action, a, b);
    };
  }

  private Vector compare(Action action, Vector a, Vector b) {
    Operator test =
        switch (action) {
          case EQ -> EQ;
          case NE -> NE;
          case LT, LT_U -> LT;
          case GT, GT_U -> GT;
          case LE, LE_U -> LE;
          default -> GE;
        };
    LaneShape shape = a.shape.asIntegers();
    return api.choose(test, a, b, api.splat(shape, -1), api.splat(shape, 0));
  }

  Vector bitwise(Action action, Vector... operands) {
    Vector a = bits(operands[0]);
    Vector b = operands[Math.min(1, operands.length - 1)];
    return switch (action) {
      case NOT -> api.apply(XOR, a, -1);
      case AND -> api.apply(AND, a, b);
      case OR -> api.apply(OR, a, b);
      case XOR -> api.apply(XOR, a, b);
      case ANDNOT -> api.apply(AND, a, api.apply(XOR, api.view(a.shape, b), -1));
      default -> api.apply(XOR, api.apply(AND, api.apply(XOR, a, b), operands[2]), b);
    };
  }

  /** Takes each byte from the 32 of two vectors. Null stands for zeros. */
  Vector shuffle(int[] indices, @Nullable Vector... sources) {
    Vector result = null;
    for (int from = 0; from < sources.length; from++) {
      long[] places = new long[2];
      long[] taken = new long[2];
      boolean moves = false;
      for (int i = 0; i < indices.length; i++) {
        if (indices[i] >> 4 == from) {
          places[i / 8] |= (indices[i] & 15L) << (8 * i);
          taken[i / 8] |= 255L << (8 * i);
          moves |= (indices[i] & 15) != i;
        }
      }
      Vector part = sources[from];
      if (part != null && (taken[0] | taken[1]) != 0) {
        part = moves ? api.permute(places[0], places[1], part) : bits(part);
        part =
            (taken[0] & taken[1]) == -1
                ? part
                : api.apply(AND, part, api.constant(taken[0], taken[1]));
        result = result == null ? part : api.apply(OR, result, part);
      }
    }
    return result == null ? api.splat(I8, 0) : result;
  }

  Vector swizzle(Vector bytes, Vector indices) {
    Vector low = api.apply(AND, indices, 15);
    return api.choose(EQ, low, indices, api.permute(low, bytes), api.splat(I8, 0));
  }

  /** Widens the half of the lanes that starts at an index. */
  Vector extend(Vector narrow, int first, boolean signed) {
    int bytes = narrow.shape.bits / 8;
    int[] indices = new int[I8.count];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = (first + i / (2 * bytes)) * bytes + i % bytes;
    }
    // Each lane now stands twice, and a shift makes one of the two.
    Vector doubled = api.view(wider(narrow), shuffle(indices, narrow));
    return api.shift(signed ? ASHR : LSHR, doubled, narrow.shape.bits);
  }

  Vector narrow(Vector a, Vector b, boolean signed) {
    int bits = a.shape.bits / 2;
    int bytes = bits / 8;
    long most = (1L << (signed ? bits - 1 : bits)) - 1;
    long least = signed ? ~most : 0;
    Vector low = api.apply(AND, api.apply(MAX, api.apply(MIN, a, most), least), (1L << bits) - 1);
    Vector high = api.shift(LSHL, api.apply(MAX, api.apply(MIN, b, most), least), bits);
    // The lanes of the two now take turns, and one shuffle sorts them.
    int[] indices = new int[I8.count];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = (i % 8 / bytes * 2 + i / 8) * bytes + i % bytes;
    }
    return shuffle(indices, api.apply(OR, low, high));
  }

  Vector sumPairs(Vector narrow, boolean signed) {
    return api.apply(ADD, evenLanes(narrow, signed), oddLanes(narrow, signed));
  }

  Vector dot(Vector a, Vector b) {
    Vector even = api.apply(MUL, evenLanes(a, true), evenLanes(b, true));
    return api.apply(ADD, even, api.apply(MUL, oddLanes(a, true), oddLanes(b, true)));
  }

  private Vector evenLanes(Vector narrow, boolean signed) {
    Vector pairs = api.view(wider(narrow), narrow);
    int bits = narrow.shape.bits;
    return signed
        ? api.shift(ASHR, api.shift(LSHL, pairs, bits), bits)
        : api.apply(AND, pairs, narrow.shape.mask());
  }

  private Vector oddLanes(Vector narrow, boolean signed) {
    return api.shift(signed ? ASHR : LSHR, api.view(wider(narrow), narrow), narrow.shape.bits);
  }

  private static LaneShape wider(Vector narrow) {
    return narrow.shape == I8 ? I16 : narrow.shape == I16 ? I32 : I64;
  }

  private Vector bits(Vector vector) {
    return api.view(vector.shape.asIntegers(), vector);
  }

  /** Flips each sign, which also orders unsigned lanes as signed ones. */
  private Vector flip(Vector vector) {
    return api.apply(XOR, bits(vector), signBit(vector.shape));
  }

  private static long signBit(LaneShape shape) {
    return -1L << (shape.bits - 1);
  }
}
