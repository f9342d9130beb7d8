package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.LaneShape;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.format.CodeFacts;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;
import org.jspecify.annotations.Nullable;

/** Translates one valid body, handing each instruction to the part that knows it. */
public final class Translator {
  private static final Helper UNREACHABLE =
      Helper.function("~Traps", "unreachable", "()Ljava/lang/RuntimeException;");

  final FunctionScope scope;
  private final CodeReader in;
  final OperandStack stack;
  private final int selector;
  private final Metering metering;
  private final DispatchLoop dispatch;
  final ControlFlow control;
  private final Exceptions exceptions;
  final Calls calls;
  final MemoryInstructions memory;
  final InstanceInstructions instance;
  private final BasicBlock restart;

  /** See {@link DispatchLoop} for the selector. */
  private Translator(FunctionScope scope, int selector) {
    this.scope = scope;
    this.in = scope.in;
    this.stack = scope.stack;
    this.selector = selector;
    this.restart = new BasicBlock();
    this.metering = new Metering(scope, selector != DispatchLoop.NONE);
    this.dispatch = new DispatchLoop(scope, selector);
    this.control = new ControlFlow(scope, metering, dispatch);
    this.exceptions = new Exceptions(scope, control, metering);
    this.calls = new Calls(scope, control, metering, restart);
    this.memory = new MemoryInstructions(scope);
    this.instance = new InstanceInstructions(scope);
  }

  /**
   * Translates a function as the static method {@code name}.
   *
   * @param threaded whether to thread the jumps of a {@link DispatchLoop}
   * @param whole whether to keep vectors whole, in objects of the JDK's Vector API
   */
  public static Body translate(
      ModuleScope owner, int index, String name, boolean threaded, boolean whole) {
    int selector = threaded ? owner.selectorOf(index) : DispatchLoop.NONE;
    @Nullable LaneShape[] shapes = null;
    if (owner.facts.has(index, CodeFacts.USES_V128)) {
      // A trial run finds out in which lanes each vector local is used.
      shapes = translate(owner, index, name, selector, null, whole).locals.wantedShapes;
    }
    FunctionScope scope = translate(owner, index, name, selector, shapes, whole);
    scope.body.guestLocals = scope.locals.variables();
    scope.body.tidy();
    if (scope.lanes.count() > 0) {
      scope.finishLanes();
    }
    return scope.body;
  }

  private static FunctionScope translate(
      ModuleScope owner,
      int index,
      String name,
      int selector,
      @Nullable LaneShape @Nullable [] shapes,
      boolean whole) {
    Body body = new Body(name, owner.signatureOf(index).descriptor, true);
    FunctionScope scope = new FunctionScope(owner, index, body, shapes, whole);
    new Translator(scope, selector).compile();
    return scope;
  }

  private void compile() {
    Value[] arguments = scope.signature.arguments();
    if (selector != DispatchLoop.NONE) {
      resumeUnlessZero(arguments);
    }
    for (int i = 0; i < arguments.length; i++) {
      scope.locals.receive(i, arguments[i]);
    }
    metering.enter();
    BasicBlock start = scope.body.start;
    // A tail call of the function itself comes back here.
    control.join(start);
    metering.chargeCall();
    while (!control.isFinished()) {
      control.betweenInstructions();
      Opcode opcode = control.reachable ? in.next() : in.skipDeadCode();
      scope.body.offset = in.position();
      Step.of(opcode).take(this, opcode);
    }
    if (calls.restarts) {
      // What a return left beneath its results must not be evaluated here.
      stack.truncate(0);
      scope.body.bind(restart);
      scope.locals.clearFrom(arguments.length);
      scope.body.jump(start);
    }
  }

  private void resumeUnlessZero(Value[] arguments) {
    BasicBlock zero = new BasicBlock();
    scope.body.branch(arguments[selector], false, zero);
    Helper literal = scope.owner.literalOf(scope.index);
    if (scope.owner.resumesInInterpreter(scope.index)) {
      calls.returnFromInterpreter(arguments);
    } else {
      scope.body.returnValue(scope.signature.call(literal, arguments, scope).calling(0));
    }
    scope.body.bind(zero);
  }

  void compileControl(Opcode opcode) {
    switch (opcode) {
      case DROP -> stack.run(stack.pop());
      case SELECT, SELECT_TYPED -> control.select();

      case LOOP -> control.openLoop();
      case IF -> control.openIf();
      case ELSE -> control.beginElse();

      case BR -> control.branch(control.at(in.index()));
      case BR_IF -> control.branchIf(stack.pop(), control.at(in.index()));
      default -> control.returnFromFunction();
    }
  }

  void compileRare(Opcode opcode) {
    switch (opcode) {
      case NOP -> {}
      case BR_TABLE -> control.branchByTable();
      case UNREACHABLE -> {
        scope.raise(UNREACHABLE.of().with(Value.TRAPS, scope.line()));
        control.reachable = false;
      }

      default -> compileByAction(opcode);
    }
  }

  private void compileByAction(Opcode opcode) {
    switch (opcode.action()) {
      case TAIL_CALL -> calls.tailCall(opcode);
      case EXCEPTION -> exceptions.compile(opcode);
      case ON_MEMORY -> memory.compile(opcode);
      case ON_TABLE -> instance.table(opcode);
      case ON_STRUCT -> new HeapInstructions(scope).struct(opcode);
      case ON_ARRAY -> new HeapInstructions(scope).array(opcode);
      case ON_REFERENCE -> new ReferenceInstructions(scope, control).compile(opcode);
      default -> new AtomicInstructions(scope).compile(opcode);
    }
  }

  void setLocal(boolean keeps) {
    Value value = stack.pop();
    scope.locals.set(in.index(), value);
    dispatch.noteSet(in.index(), value);
    if (keeps) {
      stack.push(value instanceof Constant ? value : scope.locals.get(in.index()));
    }
  }

  void end() {
    Opcode opened = control.at(0).opcode;
    if (opened == Opcode.TRY || opened == Opcode.TRY_TABLE) {
      exceptions.endTry();
    }
    control.end();
  }
}
