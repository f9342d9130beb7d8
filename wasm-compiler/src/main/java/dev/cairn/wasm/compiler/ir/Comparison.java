package dev.cairn.wasm.compiler.ir;

import java.util.List;

/** A test of two values, which gives 0 or 1. */
public final class Comparison extends Value {
  // In the order of the JVM's jumps, so that flipping the lowest bit gives the opposite.
  public static final int EQUAL = 0;
  public static final int UNEQUAL = 1;
  public static final int LESS = 2;
  public static final int AT_LEAST = 3;
  public static final int GREATER = 4;
  public static final int AT_MOST = 5;

  public static final List<String> NAMES =
      List.of("equal", "unequal", "less", "atLeast", "greater", "atMost");

  public final Value left;
  public final Value right;
  public final int relation;

  /** Only for floats, where "not less" differs from "at least". */
  public final boolean negated;

  private Comparison(int relation, Value left, Value right, boolean negated) {
    super(Kind.INT, 4, left, right);
    this.relation = relation;
    this.left = left;
    this.right = right;
    this.negated = negated;
  }

  public static Comparison of(int relation, Value left, Value right) {
    return new Comparison(relation, left, right, false);
  }

  /** C2 on 17 miscompiles {@code Integer.compareUnsigned} (JDK-8376400), so flip the signs. */
  public static Comparison unsigned(int relation, Value left, Value right) {
    if (Math.max(Ranges.unsignedBound(left), Ranges.unsignedBound(right)) <= Integer.MAX_VALUE) {
      return of(relation, left, right);
    }
    long sign = left.kind == Kind.INT ? Integer.MIN_VALUE : Long.MIN_VALUE;
    Constant flip = new Constant(left.kind, sign);
    return of(relation, Bits.xor(left, flip), Bits.xor(right, flip));
  }

  public static Comparison isZero(Value value) {
    if (value instanceof Comparison test) {
      return test.left.kind == Kind.FLOAT || test.left.kind == Kind.DOUBLE
          ? new Comparison(test.relation, test.left, test.right, !test.negated)
          : of(test.relation ^ 1, test.left, test.right);
    }
    // Go widens a test to 64 bits before it uses it.
    Value narrow = value.kind == Kind.LONG ? Bits.beforeExtension(value) : null;
    return narrow != null ? isZero(narrow) : of(EQUAL, value, new Constant(value.kind, 0));
  }

  @Override
  public Comparison withOperands(Value[] others) {
    return new Comparison(relation, others[0], others[1], negated);
  }

  @Override
  public void accept(Visitor visitor) {
    visitor.comparison(this);
  }
}
