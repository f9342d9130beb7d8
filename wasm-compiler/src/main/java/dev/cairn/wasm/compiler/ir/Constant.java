package dev.cairn.wasm.compiler.ir;

import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;

/** A number, held as its bits, or the null reference. */
public final class Constant extends Value {
  public static final Constant NULL = new Constant(Kind.REF, 0);

  /** Sign-extended if the kind has 32. */
  public final long bits;

  public Constant(Kind kind, long bits) {
    super(kind, 2, NONE);
    this.bits = kind.isWide() ? bits : (int) bits;
  }

  public static Constant of(int value) {
    return new Constant(Kind.INT, value);
  }

  public static Constant of(long value) {
    return new Constant(Kind.LONG, value);
  }

  /** The value of a numeric {@code const} instruction that was just read. */
  public static Constant read(Opcode opcode, CodeReader in) {
    return new Constant(Kind.of(opcode.results()[0]), in.i64());
  }

  public boolean isNaN() {
    return kind == Kind.FLOAT
        ? Float.isNaN(Float.intBitsToFloat((int) bits))
        : kind == Kind.DOUBLE && Double.isNaN(Double.longBitsToDouble(bits));
  }

  @Override
  public boolean isSimple() {
    return true;
  }

  @Override
  public void accept(Visitor visitor) {
    visitor.constant(this);
  }
}
