package dev.cairn.wasm.compiler.ir;

import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Builds integer and bit operations on ints or longs, folding what is constant. */
public final class Bits {
  public static final Helper FLOAT_FROM_BITS =
      Helper.function("java/lang/Float", "intBitsToFloat", "(I)F");
  public static final Helper DOUBLE_FROM_BITS =
      Helper.function("java/lang/Double", "longBitsToDouble", "(J)D");
  private static final Helper FLOAT_BITS =
      Helper.function("java/lang/Float", "floatToRawIntBits", "(F)I");
  private static final Helper DOUBLE_BITS =
      Helper.function("java/lang/Double", "doubleToRawLongBits", "(D)J");

  private static final long LOW_HALF = 0xffff_ffffL;

  private Bits() {}

  public static Value add(Value a, Value b) {
    if (b instanceof Constant y && a instanceof Constant x) {
      return new Constant(a.kind, x.bits + y.bits);
    }
    return is(b, 0) ? a : binary(Opcodes.IADD, a, b);
  }

  public static Value add(Value a, long amount) {
    return add(a, new Constant(a.kind, amount));
  }

  public static Value and(Value a, Value b) {
    if (b instanceof Constant y && a instanceof Constant x) {
      return new Constant(a.kind, x.bits & y.bits);
    }
    return is(b, -1) ? a : binary(IAND, a, b);
  }

  public static Value and(Value a, long mask) {
    return and(a, new Constant(a.kind, mask));
  }

  public static Value or(Value a, Value b) {
    if (b instanceof Constant y && a instanceof Constant x) {
      return new Constant(a.kind, x.bits | y.bits);
    }
    return is(b, 0) ? a : is(a, 0) ? b : binary(IOR, a, b);
  }

  public static Value xor(Value a, Value b) {
    if (b instanceof Constant y && a instanceof Constant x) {
      return new Constant(a.kind, x.bits ^ y.bits);
    }
    return is(b, 0) ? a : binary(IXOR, a, b);
  }

  public static Value not(Value a) {
    return xor(a, new Constant(a.kind, -1));
  }

  /** The opcode is ISHL, ISHR or IUSHR, and the count an int. */
  public static Value shift(int opcode, Value a, Value count) {
    if (count instanceof Constant by && a instanceof Constant x) {
      long unsigned = a.kind == Kind.INT ? x.bits & LOW_HALF : x.bits;
      int n = (int) by.bits & (a.kind == Kind.INT ? 31 : 63);
      return new Constant(
          a.kind, opcode == ISHL ? x.bits << n : opcode == ISHR ? x.bits >> n : unsigned >>> n);
    }
    return is(count, 0) ? a : binary(opcode, a, count);
  }

  public static Value shiftLeft(Value a, int count) {
    return shift(ISHL, a, Constant.of(count));
  }

  public static Value shiftRight(Value a, int count) {
    return shift(IUSHR, a, Constant.of(count));
  }

  public static Operation binary(int intOpcode, Value a, Value b) {
    return Operation.of(a.kind, a.kind.opcode(intOpcode), a, b);
  }

  /** The low 32 bits of a long. The low half of a sum needs only the low halves of its terms. */
  public static Value wrap(Value value) {
    if (value instanceof Constant constant) {
      return Constant.of((int) constant.bits);
    }
    Value narrow = beforeExtension(value);
    if (narrow != null) {
      return narrow;
    }
    if (value instanceof Operation sum
        && sum.opcode == Opcodes.LADD
        && sum.operands[1] instanceof Constant) {
      return add(wrap(sum.operands[0]), wrap(sum.operands[1]));
    }
    return Operation.of(Kind.INT, Opcodes.L2I, value);
  }

  public static Value signed(Value value) {
    return value instanceof Constant constant
        ? Constant.of(constant.bits)
        : Operation.of(Kind.LONG, Opcodes.I2L, value);
  }

  /** An int as an unsigned long. A long stays as it is. */
  public static Value unsigned(Value value) {
    return value.kind == Kind.LONG ? value : and(signed(value), LOW_HALF);
  }

  /** The int that a long was extended from, if it was. */
  public static @Nullable Value beforeExtension(Value value) {
    Value extended =
        value instanceof Operation mask
                && mask.opcode == Opcodes.LAND
                && is(mask.operands[1], LOW_HALF)
            ? mask.operands[0]
            : value;
    return extended instanceof Operation widening && widening.opcode == Opcodes.I2L
        ? widening.operands[0]
        : null;
  }

  /** The same bits as another kind of the same width. */
  public static Value reinterpret(Value value, Kind kind) {
    if (value.kind == kind) {
      return value;
    }
    if (value instanceof Constant constant) {
      return new Constant(kind, constant.bits);
    }
    if (value instanceof Operation earlier
        && (earlier.helper == FLOAT_FROM_BITS || earlier.helper == DOUBLE_FROM_BITS)) {
      return earlier.operands[0];
    }
    return switch (kind) {
      case INT -> FLOAT_BITS.of(value);
      case LONG -> DOUBLE_BITS.of(value);
      case FLOAT -> FLOAT_FROM_BITS.of(value);
      default -> DOUBLE_FROM_BITS.of(value);
    };
  }

  /** Whether a value is its operand's bits as another kind. */
  public static boolean isReinterpretation(Value value) {
    return value instanceof Operation call
        && (call.helper == FLOAT_FROM_BITS
            || call.helper == DOUBLE_FROM_BITS
            || call.helper == FLOAT_BITS
            || call.helper == DOUBLE_BITS);
  }

  /**
   * A NaN from its bits. A JVM may change the payload of one that it reads from the constant pool.
   */
  public static Operation opaque(Constant nan) {
    return nan.kind == Kind.FLOAT
        ? FLOAT_FROM_BITS.of(Constant.of((int) nan.bits))
        : DOUBLE_FROM_BITS.of(Constant.of(nan.bits));
  }

  /** A value as the runtime stores it: a number in a long, a reference as it is. */
  public static Value toSlot(Value value) {
    return switch (value.kind) {
      case INT, FLOAT -> signed(reinterpret(value, Kind.INT));
      case DOUBLE -> reinterpret(value, Kind.LONG);
      default -> value;
    };
  }

  public static Value fromSlot(Value slot, Kind kind) {
    return reinterpret(kind == Kind.INT || kind == Kind.FLOAT ? wrap(slot) : slot, kind);
  }

  public static boolean is(Value value, long bits) {
    return value instanceof Constant constant && constant.bits == bits;
  }
}
