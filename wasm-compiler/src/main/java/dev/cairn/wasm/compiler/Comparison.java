package dev.cairn.wasm.compiler;

import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;

import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import org.objectweb.asm.Opcodes;

/** A test. It is a JVM jump where it decides a branch, and a call that gives 0 or 1 elsewhere. */
final class Comparison extends Value {
  // In the order of the JVM's jumps, so that flipping the lowest bit gives the opposite.
  static final int EQUAL = 0;
  static final int UNEQUAL = 1;
  static final int LESS = 2;
  static final int AT_LEAST = 3;
  static final int GREATER = 4;
  static final int AT_MOST = 5;

  private static final String[] NAMES = {
    "equal", "unequal", "less", "atLeast", "greater", "atMost"
  };
  private static final Helper[] HELPERS = new Helper[NAMES.length * Kind.values().length];

  final Value left;
  final Value right;
  private final int relation;

  /** Only for floats, where "not less" differs from "at least". */
  private final boolean negated;

  private Comparison(int relation, Value left, Value right, boolean negated) {
    super(Kind.INT);
    this.relation = relation;
    this.left = left;
    this.right = right;
    this.negated = negated;
    this.size = 4;
    include(left);
    include(right);
  }

  static Comparison of(int relation, Value left, Value right) {
    return new Comparison(relation, left, right, false);
  }

  /** C2 on 17 miscompiles {@code Integer.compareUnsigned} (JDK-8376400), so flip the signs. */
  static Comparison unsigned(int relation, Value left, Value right) {
    if (Math.max(Ranges.unsignedBound(left), Ranges.unsignedBound(right)) <= Integer.MAX_VALUE) {
      return of(relation, left, right);
    }
    long sign = left.kind == Kind.INT ? Integer.MIN_VALUE : Long.MIN_VALUE;
    Constant flip = new Constant(left.kind, sign);
    return of(relation, Bits.xor(left, flip), Bits.xor(right, flip));
  }

  static Comparison isZero(Value value) {
    if (value instanceof Comparison test) {
      return test.left.kind == Kind.FLOAT || test.left.kind == Kind.DOUBLE
          ? new Comparison(test.relation, test.left, test.right, !test.negated)
          : of(test.relation ^ 1, test.left, test.right);
    }
    // Go widens a test to 64 bits before it uses it.
    Value narrow = value.kind == Kind.LONG ? Bits.beforeExtension(value) : null;
    return narrow != null ? isZero(narrow) : of(EQUAL, value, new Constant(value.kind, 0));
  }

  /** Jumps if an int is not zero, or, with {@code sense} false, if it is. */
  static void branch(Value condition, boolean sense, Label target, Code code) {
    if (condition instanceof Constant constant) {
      if ((constant.bits != 0) == sense) {
        code.jump(target);
      }
    } else if (condition instanceof Comparison test) {
      test.jump(sense != test.negated, target, code);
    } else {
      condition.emit(code);
      code.branch(sense ? Opcodes.IFNE : IFEQ, target);
    }
  }

  private void jump(boolean sense, Label target, Code code) {
    int wanted = sense ? relation : relation ^ 1;
    boolean withZero = right instanceof Constant constant && constant.bits == 0;
    left.emit(code);
    if (withZero && (left.kind == Kind.INT || left.kind == Kind.REF)) {
      code.branch((left.kind == Kind.INT ? IFEQ : IFNULL) + wanted, target);
      return;
    }
    right.emit(code);
    // The G forms give 1 for a NaN and the L forms -1: choose the one that makes the test false.
    int nanIsGreater = relation == LESS || relation == AT_MOST ? 1 : 0;
    switch (left.kind) {
      case LONG -> code.op(Opcodes.LCMP);
      case FLOAT -> code.op(Opcodes.FCMPL + nanIsGreater);
      case DOUBLE -> code.op(Opcodes.DCMPL + nanIsGreater);
      default -> {
        code.branch((left.kind == Kind.INT ? IF_ICMPEQ : Opcodes.IF_ACMPEQ) + wanted, target);
        return;
      }
    }
    code.branch(IFEQ + wanted, target);
  }

  @Override
  void emit(Code code) {
    int slot = left.kind.ordinal() * NAMES.length + relation;
    Helper helper = HELPERS[slot];
    if (helper == null) {
      String type = left.kind.descriptor;
      helper = Helper.function("~Comparisons", NAMES[relation], "(" + type + type + ")I");
      HELPERS[slot] = helper;
    }
    Value result = helper.of(left, right);
    (negated ? Bits.xor(result, Constant.of(1)) : result).emit(code);
  }
}
