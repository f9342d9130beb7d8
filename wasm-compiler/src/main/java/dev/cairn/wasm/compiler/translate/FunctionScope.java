package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.LaneShape;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Vector;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.runtime.Positions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The state that the parts of the compiler share while they translate one function's body. */
final class FunctionScope extends Scope {

  final ModuleScope owner;
  final DecodedModule module;
  final int index;
  final boolean keepsVectorsWhole;
  final Signature signature;
  final CodeReader in;
  final OperandStack stack;
  final GuestLocals locals;
  final KnownGlobals globals = new KnownGlobals(this);
  final LaneValues lanes = new LaneValues(this);
  final LaneShaping shaping;
  private final Positions positions;

  /**
   * Counts the places where control flow joins. What was learned in a stretch holds until its end.
   */
  int stretch = 1;

  FunctionScope(
      ModuleScope owner,
      int index,
      Body body,
      @Nullable LaneShape @Nullable [] shapes,
      boolean keepsVectorsWhole) {
    super(body, owner.signatureOf(index).context());
    this.owner = owner;
    this.keepsVectorsWhole = keepsVectorsWhole;
    this.module = owner.module;
    this.index = index;
    this.shaping = new LaneShaping(lanes, new WholeValues(lanes, body, owner.rivalClassOf(index)));
    this.signature = owner.signatureOf(index);
    this.in = module.code(index);
    this.positions = new Positions(module, index);
    this.stack = new OperandStack(body, temporaries);
    this.locals = new GuestLocals(this, module.locals(index), shapes);
  }

  @Override
  Value[] halves(Vector vector) {
    if (vector.shape == LaneShape.I64 && !vector.isWhole()) {
      return super.halves(vector);
    }
    Value[] halves = shaping.as(LaneShape.I64, vector).lanes;
    // This may be on one arm of a select or of a table, which the code after it need not have run.
    lanes.forgetSteps();
    return halves;
  }

  /** Completes the body of a function that has vectors. */
  void finishLanes() {
    shaping.placeLoads(body);
    LaneAllocation.run(body, DeadLanes.drop(body, lanes.count(), locals.vectorHomes));
  }

  /** The JVM line number that stands for the current instruction. */
  int line() {
    return positions.lineOf(in.offset());
  }

  /**
   * A call to the runtime with operands from the stack, one letter each: I an int, J an int or a
   * long as an unsigned long, S any number as a slot, V a vector as two longs, A a reference. The
   * rest of the descriptor follows the context.
   */
  Value popCall(
      String type, String name, String operands, String rest, int effects, int... immediates) {
    int count = operands.length();
    Value[] values = operands.contains("V") ? stack.popSimple(count) : stack.pop(count);
    StringBuilder descriptor = new StringBuilder("(");
    for (int i = 0; i < count; i++) {
      char letter = operands.charAt(i);
      values[i] =
          letter == 'J'
              ? Bits.unsigned(values[i])
              : letter == 'S' ? Bits.toSlot(values[i]) : values[i];
      descriptor.append(values[i].kind.descriptor);
    }
    Helper helper = Helper.function(type, name, descriptor + Helper.CONTEXT + rest);
    return runtimeCall(helper, effects, parts(values).toArray(Block.NO_VALUES), immediates);
  }

  /** A call to the runtime, which takes the operands, the context and then the immediates. */
  Operation runtimeCall(Helper helper, int effects, Value[] operands, int... immediates) {
    Value[] all = Arrays.copyOf(operands, operands.length + 1 + immediates.length);
    all[operands.length] = context;
    for (int i = 0; i < immediates.length; i++) {
      all[operands.length + 1 + i] = Constant.of(immediates[i]);
    }
    return helper.of(all).with(effects, line());
  }

  /** Throws what a value evaluates to. */
  void raise(Value exception) {
    stack.prepareJump(exception.effects);
    body.raise(exception);
  }
}
