package dev.cairn.wasm.compiler.interpret;

import dev.cairn.wasm.format.Action;
import dev.cairn.wasm.format.Feature;
import dev.cairn.wasm.format.Immediate;
import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.Arithmetic;
import dev.cairn.wasm.runtime.Comparisons;
import dev.cairn.wasm.runtime.Slots;
import java.util.ArrayList;
import java.util.List;

/** The numeric instructions that have no {@link Op} of their own, by the action in their rows. */
final class Numbers {
  private static final Opcode[] OPCODES;
  private static final int[] INDEXES = new int[Opcode.values().length];

  static {
    List<Opcode> numeric = new ArrayList<>();
    for (Opcode opcode : Opcode.values()) {
      Feature feature = opcode.feature();
      boolean plain =
          feature == Feature.CORE
              || feature == Feature.SIGN_EXTENSION
              || feature == Feature.SATURATING_TRUNCATION;
      boolean computes =
          plain && opcode.immediate() == Immediate.NONE && opcode.params().length > 0;
      INDEXES[opcode.ordinal()] = computes ? numeric.size() : -1;
      if (computes) {
        numeric.add(opcode);
      }
    }
    OPCODES = numeric.toArray(new Opcode[0]);
  }

  private Numbers() {}

  /** A number below 190 for an instruction on scalars, and -1 for any other. */
  static int indexOf(Opcode opcode) {
    return INDEXES[opcode.ordinal()];
  }

  static long apply(int index, long a, long b) {
    Opcode opcode = OPCODES[index];
    Action action = opcode.action();
    ValType operand = opcode.params()[0];
    ValType result = opcode.results()[0];
    if (operand == ValType.I32 || operand == ValType.I64) {
      if (result == ValType.F32 || result == ValType.F64) {
        long whole = operand == ValType.I32 && action.isUnsigned() ? a & 0xffff_ffffL : a;
        return toFloat(action, whole, result == ValType.F32);
      }
      return operand == ValType.I32 ? ints(action, (int) a, (int) b) : longs(action, a, b);
    }
    if (operand == ValType.F32 && result == ValType.F32) {
      return Slots.fromFloat(floats(action, Slots.toFloat(a), Slots.toFloat(b)));
    }
    double x = operand == ValType.F32 ? Slots.toFloat(a) : Slots.toDouble(a);
    double y = operand == ValType.F32 ? Slots.toFloat(b) : Slots.toDouble(b);
    if (result == ValType.F32) {
      return Slots.fromFloat(Arithmetic.quiet((float) x));
    }
    return result == ValType.F64
        ? Slots.fromDouble(doubles(action, x, y))
        : toInteger(action, x, y, result == ValType.I32);
  }

  private static int ints(Action action, int a, int b) {
    return switch (action) {
      case SHR -> a >> b;
      case ROTL -> Integer.rotateLeft(a, b);
      case ROTR -> Integer.rotateRight(a, b);
      case DIV -> Arithmetic.i32DivS(a, b);
      case DIV_U -> Arithmetic.i32DivU(a, b);
      case REM -> Arithmetic.i32RemS(a, b);
      case REM_U -> Arithmetic.i32RemU(a, b);
      case CLZ -> Integer.numberOfLeadingZeros(a);
      case CTZ -> Integer.numberOfTrailingZeros(a);
      case POPCNT -> Integer.bitCount(a);
      case EXTEND8 -> (byte) a;
      default -> (short) a;
    };
  }

  private static long longs(Action action, long a, long b) {
    return switch (action) {
      case SUB -> a - b;
      case MUL -> a * b;
      case SHL -> a << b;
      case SHR -> a >> b;
      case SHR_U -> a >>> b;
      case ROTL -> Long.rotateLeft(a, (int) b);
      case ROTR -> Long.rotateRight(a, (int) b);
      case DIV -> Arithmetic.i64DivS(a, b);
      case DIV_U -> Arithmetic.i64DivU(a, b);
      case REM -> Arithmetic.i64RemS(a, b);
      case REM_U -> Arithmetic.i64RemU(a, b);
      case CLZ -> Long.numberOfLeadingZeros(a);
      case CTZ -> Long.numberOfTrailingZeros(a);
      case POPCNT -> Long.bitCount(a);
      case EXTEND8 -> (byte) a;
      default -> (short) a;
    };
  }

  private static long toFloat(Action action, long a, boolean narrow) {
    if (narrow) {
      return Slots.fromFloat(action.isUnsigned() ? Arithmetic.f32ConvertI64U(a) : (float) a);
    }
    return Slots.fromDouble(action.isUnsigned() ? Arithmetic.f64ConvertI64U(a) : (double) a);
  }

  private static float floats(Action action, float a, float b) {
    return switch (action) {
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case DIV -> a / b;
      case NEG -> -a;
      case ABS -> Arithmetic.f32Abs(a);
      case COPYSIGN -> Arithmetic.f32Copysign(a, b);
      // A double holds these results exactly, or, for the root, rounds to the same float.
      default -> (float) doubles(action, a, b);
    };
  }

  private static double doubles(Action action, double a, double b) {
    return switch (action) {
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case DIV -> a / b;
      case NEG -> -a;
      case ABS -> Arithmetic.f64Abs(a);
      case COPYSIGN -> Arithmetic.f64Copysign(a, b);
      case CEIL -> Arithmetic.f64Ceil(a);
      case FLOOR -> Arithmetic.f64Floor(a);
      case TRUNC -> Arithmetic.f64Trunc(a);
      case NEAREST -> Arithmetic.f64Nearest(a);
      case SQRT -> Arithmetic.f64Sqrt(a);
      case MIN -> Arithmetic.f64Min(a, b);
      case MAX -> Arithmetic.f64Max(a, b);
      default -> a;
    };
  }

  private static long toInteger(Action action, double a, double b, boolean narrow) {
    return switch (action) {
      case EQ -> Comparisons.equal(a, b);
      case NE -> Comparisons.unequal(a, b);
      case LT -> Comparisons.less(a, b);
      case GT -> Comparisons.greater(a, b);
      case LE -> Comparisons.atMost(a, b);
      case GE -> Comparisons.atLeast(a, b);
      case TO_INT -> narrow ? Arithmetic.i32TruncF64S(a) : Arithmetic.i64TruncF64S(a);
      case TO_INT_U -> narrow ? Arithmetic.i32TruncF64U(a) : Arithmetic.i64TruncF64U(a);
      case TRUNC_SAT -> narrow ? (int) a : (long) a;
      default -> narrow ? Arithmetic.i32TruncSatF64U(a) : Arithmetic.i64TruncSatF64U(a);
    };
  }
}
