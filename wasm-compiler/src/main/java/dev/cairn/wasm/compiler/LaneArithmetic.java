package dev.cairn.wasm.compiler;

import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISUB;

import dev.cairn.wasm.format.Opcode;
import java.util.Locale;
import org.objectweb.asm.Opcodes;

/** What the vector instructions that keep their shape do to one lane. */
final class LaneArithmetic {
  private static final Helper MIN = Helper.function("java/lang/Math", "min", "(II)I");
  private static final Helper MAX = Helper.function("java/lang/Math", "max", "(II)I");
  private static final Helper ABS_32 = Helper.function("java/lang/Math", "abs", "(I)I");
  private static final Helper ABS_64 = Helper.function("java/lang/Math", "abs", "(J)J");

  private LaneArithmetic() {}

  /** The name is the instruction's text after its shape, less any {@code relaxed_}. */
  static Value apply(String name, Vector[] operands, int lane) {
    Vector a = operands[0];
    if (a.shape.isFloating()) {
      return floating(name, operands, lane);
    }
    boolean signed = !name.endsWith("_u") && !name.equals("popcnt");
    if (operands.length == 1) {
      return switch (name) {
        case "neg" -> negate(a.lanes[lane]);
        case "abs" -> (a.shape == LaneShape.I64 ? ABS_64 : ABS_32).of(a.signed(lane));
        default -> Numerics.unary(Opcode.I32_POPCNT, a.unsigned(lane), 0);
      };
    }
    Vector b = operands[1];
    Value x = a.lane(lane, signed);
    Value y = b.lane(lane, signed);
    return switch (name) {
      case "add", "sub", "mul" ->
          Numerics.binary(scalar(a.shape, name), a.lanes[lane], b.lanes[lane], 0);
      case "min_s", "min_u" -> extreme(MIN, x, y, !signed && a.shape == LaneShape.I32);
      case "max_s", "max_u" -> extreme(MAX, x, y, !signed && a.shape == LaneShape.I32);
      case "add_sat_s", "add_sat_u" -> saturate(Bits.add(x, y), a.shape, signed);
      case "sub_sat_s", "sub_sat_u" -> saturate(Bits.binary(ISUB, x, y), a.shape, signed);
      case "avgr_u" -> Bits.shiftRight(Bits.add(Bits.add(x, y), 1), 1);
      case "q15mulr_sat_s", "q15mulr_s" -> {
        Value rounded = Bits.add(Bits.binary(IMUL, x, y), 1 << 14);
        yield saturate(Bits.shift(ISHR, rounded, Constant.of(15)), a.shape, true);
      }
      default -> mask(Numerics.binary(scalar(a.shape, name), x, y, 0), a.shape);
    };
  }

  private static Value floating(String name, Vector[] operands, int lane) {
    LaneShape shape = operands[0].shape;
    Value x = operands[0].lanes[lane];
    if (operands.length == 1) {
      return Numerics.unary(scalar(shape, name), x, 0);
    }
    Value y = operands[1].lanes[lane];
    String type = shape.kind.descriptor;
    return switch (name) {
      case "pmin", "pmax" ->
          Helper.function(
                  "~Arithmetic",
                  "f" + shape.bits + "P" + name.substring(1),
                  "(" + type + type + ")" + type)
              .of(x, y);
      case "madd", "nmadd" -> {
        Value product = Bits.binary(IMUL, name.equals("madd") ? x : negate(x), y);
        yield Bits.binary(Opcodes.IADD, product, operands[2].lanes[lane]);
      }
      default -> {
        Value result = Numerics.binary(scalar(shape, name), x, y, 0);
        yield result instanceof Comparison ? mask(result, shape) : result;
      }
    };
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

  /** The scalar instruction of that name for a lane. */
  private static Opcode scalar(LaneShape shape, String name) {
    String type = shape.bits < 32 ? "I32" : shape.name();
    return Opcode.valueOf(type + "_" + name.toUpperCase(Locale.ROOT));
  }
}
