package dev.cairn.wasm.compiler;

import static dev.cairn.wasm.compiler.Comparison.AT_LEAST;
import static dev.cairn.wasm.compiler.Comparison.AT_MOST;
import static dev.cairn.wasm.compiler.Comparison.GREATER;
import static dev.cairn.wasm.compiler.Comparison.LESS;

import dev.cairn.wasm.format.Opcode;
import dev.cairn.wasm.format.ValType;
import org.objectweb.asm.Opcodes;

/**
 * The scalar instructions that compute a number from numbers. One with no JVM counterpart calls the
 * method of {@code Arithmetic} that its opcode names: {@code i32.trunc_f32_s} is {@code
 * i32TruncF32S}.
 */
final class Numerics {
  private static final Helper[] HELPERS = new Helper[Opcode.values().length];

  private Numerics() {}

  static Value unary(Opcode opcode, Value a, int line) {
    Kind result = Kind.of(opcode.results()[0]);
    return switch (opcode) {
      case I32_EQZ, I64_EQZ -> Comparison.isZero(a);
      case I32_WRAP_I64 -> Bits.wrap(a);
      case I64_EXTEND_I32_S -> Bits.signed(a);
      case I64_EXTEND_I32_U -> Bits.unsigned(a);
      case I32_EXTEND8_S -> Operation.of(result, Opcodes.I2B, a);
      case I32_EXTEND16_S -> Operation.of(result, Opcodes.I2S, a);
      case I64_EXTEND8_S -> Bits.signed(Operation.of(Kind.INT, Opcodes.I2B, Bits.wrap(a)));
      case I64_EXTEND16_S -> Bits.signed(Operation.of(Kind.INT, Opcodes.I2S, Bits.wrap(a)));
      case I64_EXTEND32_S -> Bits.signed(Bits.wrap(a));
      case F32_NEG, F64_NEG -> Operation.of(result, result.opcode(Opcodes.INEG), a);
      case F32_CONVERT_I32_S -> Operation.of(result, Opcodes.I2F, a);
      case F32_CONVERT_I32_U, F32_CONVERT_I64_S ->
          Operation.of(result, Opcodes.L2F, Bits.unsigned(a));
      case F64_CONVERT_I32_S -> Operation.of(result, Opcodes.I2D, a);
      case F64_CONVERT_I32_U, F64_CONVERT_I64_S ->
          Operation.of(result, Opcodes.L2D, Bits.unsigned(a));
      case F32_DEMOTE_F64 -> Operation.of(result, Opcodes.D2F, a);
      case F64_PROMOTE_F32 -> Operation.of(result, Opcodes.F2D, a);
      case I32_TRUNC_SAT_F32_S -> Operation.of(result, Opcodes.F2I, a);
      case I32_TRUNC_SAT_F64_S -> Operation.of(result, Opcodes.D2I, a);
      case I64_TRUNC_SAT_F32_S -> Operation.of(result, Opcodes.F2L, a);
      case I64_TRUNC_SAT_F64_S -> Operation.of(result, Opcodes.D2L, a);
      case I32_REINTERPRET_F32, I64_REINTERPRET_F64, F32_REINTERPRET_I32, F64_REINTERPRET_I64 ->
          Bits.reinterpret(a, result);
      case I32_TRUNC_F32_S,
          I32_TRUNC_F32_U,
          I32_TRUNC_F64_S,
          I32_TRUNC_F64_U,
          I64_TRUNC_F32_S,
          I64_TRUNC_F32_U,
          I64_TRUNC_F64_S,
          I64_TRUNC_F64_U ->
          helper(opcode).of(a).with(Value.TRAPS, line);
      default -> helper(opcode).of(a);
    };
  }

  /** Evaluates each operand once and in order, unless it {@link #repeatsOperands}. */
  static Value binary(Opcode opcode, Value a, Value b, int line) {
    return switch (opcode) {
      case I32_ADD, I64_ADD -> Bits.add(a, b);
      case F32_ADD, F64_ADD -> floating(Opcodes.IADD, a, b);
      case I32_SUB, I64_SUB -> Bits.binary(Opcodes.ISUB, a, b);
      case F32_SUB, F64_SUB -> floating(Opcodes.ISUB, a, b);
      case I32_MUL, I64_MUL -> Bits.binary(Opcodes.IMUL, a, b);
      case F32_MUL, F64_MUL -> floating(Opcodes.IMUL, a, b);
      case F32_DIV, F64_DIV -> floating(Opcodes.IDIV, a, b);
      case I32_AND, I64_AND -> Bits.and(a, b);
      case I32_OR, I64_OR -> Bits.or(a, b);
      case I32_XOR, I64_XOR -> Bits.xor(a, b);
      case I32_SHL, I64_SHL -> Bits.shift(Opcodes.ISHL, a, count(b));
      case I32_SHR_S, I64_SHR_S -> Bits.shift(Opcodes.ISHR, a, count(b));
      case I32_SHR_U, I64_SHR_U -> Bits.shift(Opcodes.IUSHR, a, count(b));
      case I32_ROTL, I64_ROTL -> rotate(Opcodes.ISHL, Opcodes.IUSHR, a, b);
      case I32_ROTR, I64_ROTR -> rotate(Opcodes.IUSHR, Opcodes.ISHL, a, b);
      case I32_DIV_S, I64_DIV_S ->
          dividing(
              isHarmlessDivisor(b) ? Bits.binary(Opcodes.IDIV, a, b) : helper(opcode).of(a, b),
              b,
              line);
      case I32_REM_S, I64_REM_S -> dividing(Bits.binary(Opcodes.IREM, a, b), b, line);
      case I32_DIV_U -> Bits.wrap(dividing(unsigned(Opcodes.IDIV, a, b), b, line));
      case I32_REM_U -> Bits.wrap(dividing(unsigned(Opcodes.IREM, a, b), b, line));
      case I64_DIV_U, I64_REM_U -> dividing(helper(opcode).of(a, b), b, line);
      case I32_EQ, I64_EQ, F32_EQ, F64_EQ -> Comparison.of(Comparison.EQUAL, a, b);
      case I32_NE, I64_NE, F32_NE, F64_NE -> Comparison.of(Comparison.UNEQUAL, a, b);
      case I32_LT_S, I64_LT_S, F32_LT, F64_LT -> Comparison.of(LESS, a, b);
      case I32_GT_S, I64_GT_S, F32_GT, F64_GT -> Comparison.of(GREATER, a, b);
      case I32_LE_S, I64_LE_S, F32_LE, F64_LE -> Comparison.of(AT_MOST, a, b);
      case I32_GE_S, I64_GE_S, F32_GE, F64_GE -> Comparison.of(AT_LEAST, a, b);
      case I32_LT_U, I64_LT_U -> Comparison.unsigned(LESS, a, b);
      case I32_GT_U, I64_GT_U -> Comparison.unsigned(GREATER, a, b);
      case I32_LE_U, I64_LE_U -> Comparison.unsigned(AT_MOST, a, b);
      case I32_GE_U, I64_GE_U -> Comparison.unsigned(AT_LEAST, a, b);
      default -> helper(opcode).of(a, b);
    };
  }

  /** Whether the instruction needs simple operands. */
  static boolean repeatsOperands(Opcode opcode) {
    return opcode == Opcode.I32_ROTL
        || opcode == Opcode.I32_ROTR
        || opcode == Opcode.I64_ROTL
        || opcode == Opcode.I64_ROTR;
  }

  /** The JIT drops {@code x * 1} and {@code x - 0}, but they must make a signalling NaN quiet. */
  private static Value floating(int intOpcode, Value a, Value b) {
    Value result = Bits.binary(intOpcode, a, b);
    if (isIdentity(a, intOpcode) || isIdentity(b, intOpcode)) {
      String type = a.kind.descriptor;
      return Helper.function("~Arithmetic", "quiet", "(" + type + ")" + type).of(result);
    }
    return result;
  }

  private static boolean isIdentity(Value value, int intOpcode) {
    if (!(value instanceof Constant constant)) {
      return false;
    }
    double number =
        value.kind == Kind.FLOAT
            ? Float.intBitsToFloat((int) constant.bits)
            : Double.longBitsToDouble(constant.bits);
    return number == (intOpcode == Opcodes.IMUL || intOpcode == Opcodes.IDIV ? 1 : 0);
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

  private static Operation unsigned(int intOpcode, Value a, Value b) {
    return Bits.binary(intOpcode, Bits.unsigned(a), Bits.unsigned(b));
  }

  private static Value dividing(Operation division, Value divisor, int line) {
    return isHarmlessDivisor(divisor) ? division : division.with(Value.TRAPS, line);
  }

  private static boolean isHarmlessDivisor(Value divisor) {
    return divisor instanceof Constant constant && constant.bits != 0 && constant.bits != -1;
  }

  private static Helper helper(Opcode opcode) {
    Helper helper = HELPERS[opcode.ordinal()];
    if (helper == null) {
      StringBuilder descriptor = new StringBuilder("(");
      for (ValType parameter : opcode.params()) {
        descriptor.append(Kind.of(parameter).descriptor);
      }
      descriptor.append(')').append(Kind.of(opcode.results()[0]).descriptor);
      helper = Helper.function("~Arithmetic", camelCase(opcode.text()), descriptor.toString());
      HELPERS[opcode.ordinal()] = helper;
    }
    return helper;
  }

  private static String camelCase(String text) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      name.append(c == '.' || c == '_' ? Character.toUpperCase(text.charAt(++i)) : c);
    }
    return name.toString();
  }
}
