package dev.cairn.wasm.compiler.translate;

import org.objectweb.asm.Opcodes;

/** The least and the most that an int can be. */
record Interval(long least, long most) {
  static final Interval ANY = signed(32);

  static Interval signed(int bits) {
    return new Interval(-(1L << (bits - 1)), (1L << (bits - 1)) - 1);
  }

  /** For the result of a JVM instruction on two ints. */
  static Interval of(int opcode, Interval a, Interval b) {
    int count = (int) b.least & 31;
    boolean isExact = b.least == b.most;
    Interval result =
        switch (opcode) {
          case Opcodes.IADD -> new Interval(a.least + b.least, a.most + b.most);
          case Opcodes.ISUB -> new Interval(a.least - b.most, a.most - b.least);
          case Opcodes.IMUL -> a.times(b.least).union(a.times(b.most));
          case Opcodes.ISHL -> isExact ? a.times(1L << count) : ANY;
          case Opcodes.ISHR ->
              isExact ? new Interval(a.least >> count, a.most >> count) : a.union(a.times(0));
          case Opcodes.IUSHR ->
              new Interval(0, (a.least < 0 ? 0xffff_ffffL : a.most) >> (isExact ? count : 0));
          case Opcodes.IAND ->
              a.least < 0 && b.least < 0
                  ? a.union(b).inWholeBits()
                  : new Interval(0, Math.min(a.mostUnsigned(), b.mostUnsigned()));
          case Opcodes.IOR, Opcodes.IXOR -> a.union(b).inWholeBits();
          default -> ANY;
        };
    return result.isWithin(ANY) ? result : ANY;
  }

  boolean isWithin(Interval other) {
    return least >= other.least && most <= other.most;
  }

  Interval min(Interval other) {
    return new Interval(Math.min(least, other.least), Math.min(most, other.most));
  }

  Interval max(Interval other) {
    return new Interval(Math.max(least, other.least), Math.max(most, other.most));
  }

  Interval abs() {
    return least == ANY.least ? ANY : new Interval(0, Math.max(-least, most));
  }

  private long mostUnsigned() {
    return least < 0 ? 0xffff_ffffL : most;
  }

  private Interval times(long factor) {
    return new Interval(
        Math.min(least * factor, most * factor), Math.max(least * factor, most * factor));
  }

  private Interval union(Interval other) {
    return new Interval(Math.min(least, other.least), Math.max(most, other.most));
  }

  /** Every int that needs no more bits than one of these. */
  private Interval inWholeBits() {
    long ones = (1L << (64 - Long.numberOfLeadingZeros(Math.max(~least, most)))) - 1;
    return new Interval(least < 0 ? ~ones : 0, ones);
  }
}
