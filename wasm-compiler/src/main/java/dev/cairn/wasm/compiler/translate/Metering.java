package dev.cairn.wasm.compiler.translate;

import dev.cairn.core.internal.ClassNames;
import dev.cairn.core.internal.Meter;
import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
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
  private final Body body;
  private final boolean metered;
  private final boolean countsDepth;
  private final Variable meter;
  private final Variable slice;
  private final Variable depthInside;

  private final @Nullable LoopSurvey survey;

  Metering(FunctionScope scope, boolean threaded) {
    this.scope = scope;
    this.body = scope.body;
    this.metered = scope.owner.options.metered();
    this.countsDepth = scope.owner.options.depthCounted();
    this.survey = metered ? new LoopSurvey(scope.module, scope.index, threaded) : null;
    this.meter = body.newVariable("L" + METER + ";");
    this.slice = body.newVariable(Kind.LONG);
    this.depthInside = body.newVariable(Kind.INT);
  }

  boolean countsDepth() {
    return countsDepth;
  }

  void enter() {
    if (metered || countsDepth) {
      body.assign(meter, OF_CONTEXT.of(scope.context));
    }
    if (countsDepth) {
      body.run(PUSH.of(meter).with(Value.TRAPS, 1));
      body.assign(depthInside, DEPTH.of(meter));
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
  void beginLoop(BasicBlock start) {
    if (survey == null) {
      body.bind(start);
      return;
    }
    LoopSurvey.Loop loop = survey.loopAt(scope.in.offset());
    if (loop.turns() != LoopSurvey.UNKNOWN) {
      // Paid for beforehand, the loop keeps the one exit that the JIT needs to unroll it whole.
      chargeUnits(loop.turns() * cost(loop.bytes()));
      body.bind(start);
      return;
    }
    if (loop.calls()) {
      body.bind(start);
      charge(loop.bytes());
      return;
    }
    BasicBlock outer = new BasicBlock();
    BasicBlock turn = new BasicBlock();
    long cost = cost(loop.bytes());
    body.bind(outer);
    body.assign(slice, SLICE.of(meter));
    body.bind(start);
    subtract(slice, cost, turn);
    // The turn starts again, so it is given back.
    body.run(SET_SLICE.of(meter, Bits.add(SLICE.of(meter), cost)));
    body.jump(outer);
    body.bind(turn);
  }

  void charge(int bytes) {
    chargeUnits(cost(bytes));
  }

  private void chargeUnits(long units) {
    if (metered) {
      BasicBlock enough = new BasicBlock();
      subtract(SLICE.of(meter), units, enough);
      // A threaded jump enters a loop past the place where the loop reads the slice.
      body.assign(slice, SLICE.of(meter));
      body.bind(enough);
    }
  }

  private static long cost(int bytes) {
    return 1L + bytes / BYTES_PER_UNIT;
  }

  /** Jumps if the slice covers the cost, and otherwise starts another slice. */
  private void subtract(Value left, long cost, BasicBlock enough) {
    body.assign(slice, Bits.add(left, -cost));
    body.run(SET_SLICE.of(meter, slice));
    body.branch(Comparison.of(Comparison.LESS, slice, Constant.of(0L)), false, enough);
    body.run(NEXT_SLICE.of(meter).with(Value.TRAPS, Math.max(1, scope.line())));
  }

  void leave() {
    if (countsDepth) {
      body.run(SET_DEPTH.of(meter, Bits.binary(Opcodes.IADD, depthInside, Constant.of(1))));
    }
  }

  /** The calls that an exception ended did not count themselves out. */
  void afterCatch() {
    if (countsDepth) {
      body.run(SET_DEPTH.of(meter, depthInside));
    }
  }
}
