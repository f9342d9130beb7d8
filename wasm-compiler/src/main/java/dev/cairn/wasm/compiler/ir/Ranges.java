package dev.cairn.wasm.compiler.ir;

import dev.cairn.wasm.runtime.OutOfLine;
import org.objectweb.asm.Opcodes;

/** Bounds an int from its expression, so that a masked index into static data needs no check. */
public class Ranges {
  /** The bound of an int about which nothing is known, and of anything else. */
  public static final long ANY = 0xffff_ffffL;

  private static final int DEEPEST = 6;

  private static final Ranges AS_TRANSLATED = new Ranges();

  protected Ranges() {}

  /** The largest value that an int can have, read as unsigned. */
  public static long unsignedBound(Value value) {
    return AS_TRANSLATED.bound(value);
  }

  public final long bound(Value value) {
    return value instanceof Variable variable && value.kind == Kind.INT
        ? boundOf(variable)
        : search(value, OutOfLine.DETOURS);
  }

  private long search(Value value, int detours) {
    return detours > 0 ? search(value, detours - 1) : bound(value, DEEPEST);
  }

  /** What is known of a variable where it is read. */
  protected long boundOf(Variable variable) {
    return variable.bound;
  }

  private long bound(Value value, int depth) {
    if (value.kind != Kind.INT || depth == 0) {
      return ANY;
    }
    if (value instanceof Variable variable) {
      return boundOf(variable);
    }
    if (value instanceof Constant constant) {
      return constant.bits & ANY;
    }
    if (!(value instanceof Operation operation)) {
      return value instanceof Comparison ? 1 : ANY;
    }
    if (operation.helper != null || operation.operands.length != 2) {
      return ANY;
    }
    long a = bound(operation.operands[0], depth - 1);
    long b = bound(operation.operands[1], depth - 1);
    boolean exact = operation.operands[1] instanceof Constant;
    long result =
        switch (operation.opcode) {
          case Opcodes.IAND -> Math.min(a, b);
          case Opcodes.IADD, Opcodes.IOR, Opcodes.IXOR -> a + b;
          case Opcodes.IMUL -> Math.max(a, b) <= Integer.MAX_VALUE ? a * b : ANY;
          case Opcodes.ISHL -> exact ? a << (b & 31) : ANY;
          case Opcodes.IUSHR -> exact ? a >> (b & 31) : a;
          default -> ANY;
        };
    return Math.min(result, ANY);
  }
}
