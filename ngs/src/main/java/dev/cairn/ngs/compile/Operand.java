package dev.cairn.ngs.compile;

/** A value during translation: a constant, or the JVM variable that holds it. */
final class Operand {
  private static final int NO_VARIABLE = -1;

  static final Operand UNDEFINED = constant(Kind.UNDEFINED, 0);

  final Kind kind;

  /** A constant's value: an integer, 0 or 1 for a boolean, or a float's bits. */
  final long bits;

  /** Changes if the variable is needed for another value while this one is still in use. */
  int variable;

  private Operand(Kind kind, int variable, long bits) {
    this.kind = kind;
    this.variable = variable;
    this.bits = bits;
  }

  static Operand constant(Kind kind, long bits) {
    return new Operand(kind, NO_VARIABLE, bits);
  }

  static Operand in(Kind kind, int variable) {
    return new Operand(kind, variable, 0);
  }

  boolean isConstant() {
    return variable == NO_VARIABLE;
  }

  boolean isSameConstant(Operand other) {
    return isConstant() && other.isConstant() && kind == other.kind && bits == other.bits;
  }
}
