package dev.cairn.wasm.compiler;

import dev.cairn.core.internal.ClassNames;
import dev.cairn.core.internal.Meter;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Charges fuel and counts depth, in the variants that ask for it. A call and a turn of a loop cost
 * one unit, and one more for every 64 bytes of the {@linkplain LongestPaths longest path} through
 * the function or the loop. That bounds the work between two looks at the clock.
 */
final class Metering {
  private static final int BYTES_PER_UNIT = 64;

  private static final String METER = ClassNames.of(Meter.class);
  private static final Helper OF_CONTEXT = Helper.getter("~Context", "meter", "L" + METER + ";");
  private static final Helper SLICE = Helper.getter(METER, "slice", "J");
  private static final Helper SET_SLICE = Helper.setter(METER, "slice", "J");
  private static final Helper NEXT_SLICE = Helper.method(METER, "nextSlice", "()V");
  private static final Helper PUSH = Helper.method(METER, "push", "()V");
  private static final Helper DEPTH = Helper.getter(METER, "depthLeft", "I");
  private static final Helper SET_DEPTH = Helper.setter(METER, "depthLeft", "I");

  private final FunctionScope scope;
  private final Code code;
  private final boolean metered;
  private final boolean countsDepth;
  private final Variable meter;
  private final Variable slice;
  private final Variable depthInside;

  private final @Nullable LoopSurvey survey;

  Metering(FunctionScope scope, boolean threaded) {
    this.scope = scope;
    this.code = scope.code;
    this.metered = scope.owner.options.metered();
    this.countsDepth = scope.owner.options.depthCounted();
    this.survey = metered ? new LoopSurvey(scope.module, scope.index, threaded) : null;
    this.meter = new Variable(Kind.REF, code.newVariable("L" + METER + ";"));
    this.slice = Variable.create(Kind.LONG, code);
    this.depthInside = Variable.create(Kind.INT, code);
  }

  boolean countsDepth() {
    return countsDepth;
  }

  void enter() {
    if (metered || countsDepth) {
      meter.assign(OF_CONTEXT.of(scope.context), code);
    }
    if (countsDepth) {
      PUSH.of(meter).with(Value.TRAPS, 1).emit(code);
      depthInside.assign(DEPTH.of(meter), code);
    }
  }

  void chargeCall() {
    if (survey != null) {
      charge(survey.bytes());
    }
  }

  /**
   * Binds the start of a loop and charges a turn. The call that ends a slice goes round an outer
   * loop, which leaves the JIT an inner one without calls, and the slice in a register.
   */
  void beginLoop(Label start) {
    if (survey == null) {
      code.bind(start);
      return;
    }
    LoopSurvey.Loop loop = survey.loopAt(scope.in.offset());
    if (loop.turns() != LoopSurvey.UNKNOWN) {
      // Paid for beforehand, the loop keeps the one exit that the JIT needs to unroll it whole.
      chargeUnits(loop.turns() * cost(loop.bytes()));
      code.bind(start);
      return;
    }
    if (loop.calls()) {
      code.bind(start);
      charge(loop.bytes());
      return;
    }
    Label outer = code.newLabel();
    Label body = code.newLabel();
    long cost = cost(loop.bytes());
    code.bind(outer);
    slice.assign(SLICE.of(meter), code);
    code.bind(start);
    subtract(slice, cost, body);
    // The turn starts again, so it is given back.
    SET_SLICE.of(meter, Bits.add(SLICE.of(meter), cost)).emit(code);
    code.jump(outer);
    code.bind(body);
  }

  void charge(int bytes) {
    chargeUnits(cost(bytes));
  }

  private void chargeUnits(long units) {
    if (metered) {
      Label enough = code.newLabel();
      subtract(SLICE.of(meter), units, enough);
      // A threaded jump enters a loop past the place where the loop reads the slice.
      slice.assign(SLICE.of(meter), code);
      code.bind(enough);
    }
  }

  private static long cost(int bytes) {
    return 1L + bytes / BYTES_PER_UNIT;
  }

  /** Jumps if the slice covers the cost, and otherwise starts another slice. */
  private void subtract(Value left, long cost, Label enough) {
    slice.assign(Bits.add(left, -cost), code);
    SET_SLICE.of(meter, slice).emit(code);
    Comparison.branch(Comparison.of(Comparison.LESS, slice, Constant.of(0L)), false, enough, code);
    NEXT_SLICE.of(meter).with(Value.TRAPS, Math.max(1, scope.line())).emit(code);
  }

  void leave() {
    if (countsDepth) {
      SET_DEPTH.of(meter, Bits.binary(Opcodes.IADD, depthInside, Constant.of(1))).emit(code);
    }
  }

  /** The calls that an exception ended did not count themselves out. */
  void afterCatch() {
    if (countsDepth) {
      SET_DEPTH.of(meter, depthInside).emit(code);
    }
  }
}
