package dev.cairn.wasm.compiler.translate;

import static dev.cairn.wasm.compiler.ir.Comparison.AT_LEAST;
import static dev.cairn.wasm.compiler.ir.Comparison.AT_MOST;
import static dev.cairn.wasm.compiler.ir.Comparison.GREATER;
import static dev.cairn.wasm.compiler.ir.Comparison.LESS;

import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.format.Action;
import java.util.Locale;
import org.objectweb.asm.Opcodes;

/**
 * Computes a number from numbers, by the action in an instruction's row. One with no JVM
 * counterpart calls the method of {@code Arithmetic} that its types and action name, such as {@code
 * i32TruncF32S}.
 */
final class Numerics {
  private static final String[] TYPES = {"I32", "I64", "F32", "F64"};
  private static final Helper[] HELPERS = new Helper[Action.values().length * 16];

  private Numerics() {}

  static Value unary(Action action, Kind result, Value a, int line) {
    return switch (action) {
      case EQZ -> Comparison.isZero(a);
      case WRAP -> Bits.wrap(a);
      case EXTEND -> Bits.signed(a);
      case EXTEND_U -> Bits.unsigned(a);
      case EXTEND8, EXTEND16 -> {
        Value narrow = a.kind == Kind.LONG ? Bits.wrap(a) : a;
        narrow =
            Operation.of(Kind.INT, action == Action.EXTEND8 ? Opcodes.I2B : Opcodes.I2S, narrow);
        yield result == Kind.LONG ? Bits.signed(narrow) : narrow;
      }
      case EXTEND32 -> Bits.signed(Bits.wrap(a));
      case NEG -> Operation.of(result, result.opcode(Opcodes.INEG), a);
      case CONVERT, TRUNC_SAT -> convert(a, result);
      case CONVERT_U ->
          a.kind == Kind.INT ? convert(Bits.unsigned(a), result) : helper(action, result, a).of(a);
      case REINTERPRET -> Bits.reinterpret(a, result);
      case TO_INT, TO_INT_U -> helper(action, result, a).of(a).with(Value.TRAPS, line);
      default -> helper(action, result, a).of(a);
    };
  }

  /** The JVM lists its conversions by source and then by result, in the order of the kinds. */
  private static Value convert(Value a, Kind result) {
    int to = result.ordinal() - (result.ordinal() > a.kind.ordinal() ? 1 : 0);
    return Operation.of(result, Opcodes.I2L + 3 * a.kind.ordinal() + to, a);
  }

  /** Evaluates each operand once and in order, unless it {@link #repeatsOperands}. */
  static Value binary(Action action, Value a, Value b, int line) {
    boolean floats = a.kind == Kind.FLOAT || a.kind == Kind.DOUBLE;
    return switch (action) {
      case ADD -> floats ? Bits.binary(Opcodes.IADD, a, b) : Bits.add(a, b);
      case SUB -> floats ? Bits.binary(Opcodes.ISUB, a, b) : subtract(a, b);
      case MUL -> Bits.binary(Opcodes.IMUL, a, b);
      case DIV ->
          floats ? Bits.binary(Opcodes.IDIV, a, b) : divide(action, Opcodes.IDIV, a, b, line);
      case DIV_U -> divide(action, Opcodes.IDIV, a, b, line);
      case REM, REM_U -> divide(action, Opcodes.IREM, a, b, line);
      case AND -> Bits.and(a, b);
      case OR -> Bits.or(a, b);
      case XOR -> Bits.xor(a, b);
      case SHL -> Bits.shift(Opcodes.ISHL, a, count(b));
      case SHR -> Bits.shift(Opcodes.ISHR, a, count(b));
      case SHR_U -> Bits.shift(Opcodes.IUSHR, a, count(b));
      case ROTL -> rotate(Opcodes.ISHL, Opcodes.IUSHR, a, b);
      case ROTR -> rotate(Opcodes.IUSHR, Opcodes.ISHL, a, b);
      case EQ -> Comparison.of(Comparison.EQUAL, a, b);
      case NE -> Comparison.of(Comparison.UNEQUAL, a, b);
      case LT -> Comparison.of(LESS, a, b);
      case GT -> Comparison.of(GREATER, a, b);
      case LE -> Comparison.of(AT_MOST, a, b);
      case GE -> Comparison.of(AT_LEAST, a, b);
      case LT_U -> Comparison.unsigned(LESS, a, b);
      case GT_U -> Comparison.unsigned(GREATER, a, b);
      case LE_U -> Comparison.unsigned(AT_MOST, a, b);
      case GE_U -> Comparison.unsigned(AT_LEAST, a, b);
      default -> helper(action, a.kind, a, b).of(a, b);
    };
  }

  /** Whether the action needs simple operands. */
  static boolean repeatsOperands(Action action) {
    return action == Action.ROTL || action == Action.ROTR;
  }

  /** One form for adding a constant lets the passes know one. */
  private static Value subtract(Value a, Value b) {
    return b instanceof Constant by ? Bits.add(a, -by.bits) : Bits.binary(Opcodes.ISUB, a, b);
  }

  private static Value count(Value value) {
    return value.kind == Kind.LONG ? Bits.wrap(value) : value;
  }

  /** The JIT knows this pair of shifts as a rotation, and it needs no inlining. */
  private static Value rotate(int toward, int back, Value a, Value b) {
    Value count = count(b);
    int width = a.kind == Kind.INT ? 32 : 64;
    Value rest =
        count instanceof Constant by
            ? Constant.of(-(int) by.bits & (width - 1))
            : Operation.of(Kind.INT, Opcodes.INEG, count);
    return Bits.or(Bits.shift(toward, a, count), Bits.shift(back, a, rest));
  }

  /** A helper tests the divisor, since in hot code the JVM's own exception has no trace. */
  private static Value divide(Action action, int intOpcode, Value a, Value b, int line) {
    boolean harmless = b instanceof Constant by && by.bits != 0 && by.bits != -1;
    if (harmless && !action.isUnsigned()) {
      return Bits.binary(intOpcode, a, b);
    }
    if (harmless && a.kind == Kind.INT) {
      return Bits.wrap(Bits.binary(intOpcode, Bits.unsigned(a), Bits.unsigned(b)));
    }
    Operation division = helper(action, a.kind, a, b).of(a, b);
    return harmless ? division : division.with(Value.TRAPS, line);
  }

  private static Helper helper(Action action, Kind result, Value... operands) {
    Kind operand = operands[0].kind;
    int slot = (action.ordinal() * 4 + result.ordinal()) * 4 + operand.ordinal();
    Helper helper = HELPERS[slot];
    if (helper == null) {
      String type = TYPES[result.ordinal()].toLowerCase(Locale.ROOT);
      String descriptor =
          "(" + operand.descriptor.repeat(operands.length) + ")" + result.descriptor;
      helper = Helper.function("~Arithmetic", type + method(action, operand), descriptor);
      HELPERS[slot] = helper;
    }
    return helper;
  }

  private static String method(Action action, Kind operand) {
    String from = TYPES[operand.ordinal()];
    String sign = action.isUnsigned() ? "U" : "S";
    return switch (action) {
      case TO_INT, TO_INT_U -> "Trunc" + from + sign;
      case TRUNC_SAT_U -> "TruncSat" + from + sign;
      case CONVERT_U -> "Convert" + from + sign;
      case DIV, DIV_U -> "Div" + sign;
      case REM, REM_U -> "Rem" + sign;
      default -> action.name().charAt(0) + action.name().substring(1).toLowerCase(Locale.ROOT);
    };
  }
}
