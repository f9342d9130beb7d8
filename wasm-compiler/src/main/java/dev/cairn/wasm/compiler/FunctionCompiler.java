package dev.cairn.wasm.compiler;

import dev.cairn.jvm.Label;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;

/** Translates one valid body, handing each instruction to the part that knows it. */
final class FunctionCompiler {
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
  private final Label restart;

  /** See {@link DispatchLoop} for the selector. */
  FunctionCompiler(FunctionScope scope, int selector) {
    this.scope = scope;
    this.in = scope.in;
    this.stack = scope.stack;
    this.selector = selector;
    this.restart = scope.code.newLabel();
    this.metering = new Metering(scope, selector != DispatchLoop.NONE);
    this.dispatch = new DispatchLoop(scope, selector);
    this.control = new ControlFlow(scope, metering, dispatch);
    this.exceptions = new Exceptions(scope, control, metering);
    this.calls = new Calls(scope, control, metering, restart);
    this.memory = new MemoryInstructions(scope);
    this.instance = new InstanceInstructions(scope);
  }

  static boolean opensBlock(Opcode opcode) {
    return opcode == Opcode.BLOCK
        || opcode == Opcode.LOOP
        || opcode == Opcode.IF
        || opcode == Opcode.TRY
        || opcode == Opcode.TRY_TABLE;
  }

  void compile() {
    Value[] arguments = scope.signature.arguments();
    if (selector != DispatchLoop.NONE) {
      resumeUnlessZero(arguments);
    }
    for (int i = 0; i < arguments.length; i++) {
      scope.locals.receive(i, arguments[i]);
    }
    metering.enter();
    Label start = scope.code.newLabel();
    scope.code.bind(start);
    metering.chargeCall();
    while (!control.isFinished()) {
      control.betweenInstructions();
      Opcode opcode = control.reachable ? in.next() : skipDeadCode();
      Step.of(opcode).take(this, opcode);
    }
    if (calls.restarts) {
      scope.code.bind(restart);
      scope.locals.clearFrom(arguments.length);
      scope.code.jump(start);
    }
  }

  private void resumeUnlessZero(Value[] arguments) {
    Label zero = scope.code.newLabel();
    Comparison.branch(arguments[selector], false, zero, scope.code);
    scope.signature.call(scope.owner.literalOf(scope.index), arguments, scope).emit(scope.code);
    scope.code.returnValue();
    scope.code.bind(zero);
  }

  /** Returns the instruction that ends the innermost block's arm. */
  private Opcode skipDeadCode() {
    for (int depth = 0; ; ) {
      Opcode opcode = in.next();
      boolean closes = opcode == Opcode.END || opcode == Opcode.DELEGATE;
      boolean divides =
          opcode == Opcode.ELSE || opcode == Opcode.CATCH || opcode == Opcode.CATCH_ALL;
      if (depth == 0 && (closes || divides)) {
        return opcode;
      }
      depth += opensBlock(opcode) ? 1 : closes ? -1 : 0;
    }
  }

  void compileControl(Opcode opcode) {
    switch (opcode) {
      case DROP -> stack.run(stack.pop());
      case SELECT, SELECT_TYPED -> control.select();

      case LOOP -> {
        memory.enterLoop();
        control.openLoop();
      }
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

      case RETURN_CALL, RETURN_CALL_INDIRECT, RETURN_CALL_REF -> calls.tailCall(opcode);
      case TRY, TRY_TABLE, CATCH, CATCH_ALL, DELEGATE, THROW, THROW_REF, RETHROW ->
          exceptions.compile(opcode);
      default -> compileByFamily(opcode);
    }
  }

  private void compileByFamily(Opcode opcode) {
    switch (Family.of(opcode)) {
      case MEMORY -> memory.compile(opcode);
      case ATOMIC -> new AtomicInstructions(scope, memory).compile(opcode);
      case TABLE -> instance.table(opcode);
      case VECTOR -> new VectorInstructions(scope, memory).compile(opcode);
      case STRUCT -> new HeapInstructions(scope).struct(opcode);
      case ARRAY -> new HeapInstructions(scope).array(opcode);
      default -> new ReferenceInstructions(scope, control).compile(opcode);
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
