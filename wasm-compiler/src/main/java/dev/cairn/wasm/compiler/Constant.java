package dev.cairn.wasm.compiler;

import dev.cairn.jvm.Code;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;
import org.objectweb.asm.Opcodes;

/** A number, held as its bits, or the null reference. */
final class Constant extends Value {
  static final Constant NULL = new Constant(Kind.REF, 0);

  /** Sign-extended if the kind has 32. */
  final long bits;

  Constant(Kind kind, long bits) {
    super(kind);
    this.bits = kind.isWide() ? bits : (int) bits;
    this.size = 2;
  }

  static Constant of(int value) {
    return new Constant(Kind.INT, value);
  }

  static Constant of(long value) {
    return new Constant(Kind.LONG, value);
  }

  /** The value of a numeric {@code const} instruction that was just read. */
  static Constant read(Opcode opcode, CodeReader in) {
    return new Constant(Kind.of(opcode.results()[0]), in.i64());
  }

  @Override
  boolean isSimple() {
    return true;
  }

  @Override
  void emit(Code code) {
    switch (kind) {
      case INT -> code.push((int) bits);
      case LONG -> code.push(bits);
      case FLOAT -> emitFloat(code);
      case DOUBLE -> emitDouble(code);
      default -> code.op(Opcodes.ACONST_NULL);
    }
  }

  // A JVM may change the payload of a NaN that it reads from the constant pool.
  private void emitFloat(Code code) {
    float value = Float.intBitsToFloat((int) bits);
    if (Float.isNaN(value)) {
      Bits.FLOAT_FROM_BITS.of(of((int) bits)).emit(code);
    } else {
      code.push(value);
    }
  }

  private void emitDouble(Code code) {
    double value = Double.longBitsToDouble(bits);
    if (Double.isNaN(value)) {
      Bits.DOUBLE_FROM_BITS.of(of(bits)).emit(code);
    } else {
      code.push(value);
    }
  }
}
