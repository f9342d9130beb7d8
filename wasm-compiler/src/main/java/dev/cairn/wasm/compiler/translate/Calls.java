package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * Calls and tail calls. A tail call to the function itself is a jump, and one to a function that
 * makes no tail calls is a call. Any other is left in the context for the caller's trampoline.
 */
final class Calls {
  private static final String CALLABLE = "L~Callable;";
  private static final Helper IMPORTS = Helper.getter("~Context", "imports", "[" + CALLABLE);
  private static final Helper TABLE_0 = Helper.getter("~Context", "table0", "L~TableStore;");
  private static final Helper SET_PENDING = Helper.setter("~Context", "pendingTail", CALLABLE);
  private static final Helper BY_KEY =
      Helper.function("~TableOps", "callee", "(IL~TableStore;I" + Helper.CONTEXT + "I)" + CALLABLE)
          .weighing(40);
  private static final Helper BY_TYPE =
      Helper.function("~TableOps", "callee", "(J" + Helper.CONTEXT + "II)" + CALLABLE);
  private static final Helper OWN_FUNCTION =
      Helper.method("~Context", "callee", "(I)" + CALLABLE).weighing(30);
  private static final Helper INTERPRETED = Helper.method("~Context", "resumer", "(I)" + CALLABLE);
  private static final Helper OF_REFERENCE =
      Helper.method("~FuncRef", "callableFrom", "(" + Helper.CONTEXT + ")" + CALLABLE);

  private final FunctionScope scope;
  private final ModuleScope owner;
  private final OperandStack stack;
  private final CodeReader in;
  private final ControlFlow control;
  private final Metering metering;
  private final BasicBlock restart;
  private @Nullable Variable heldCallee;

  /** Whether there was a tail call to the function itself. */
  boolean restarts;

  /** A self tail call jumps to {@code restart}. */
  Calls(FunctionScope scope, ControlFlow control, Metering metering, BasicBlock restart) {
    this.scope = scope;
    this.owner = scope.owner;
    this.stack = scope.stack;
    this.in = scope.in;
    this.control = control;
    this.metering = metering;
    this.restart = restart;
  }

  void call(Opcode opcode) {
    scope.globals.forget();
    if (opcode == Opcode.CALL && owner.callsDirectly(in.index())) {
      callDirectly(in.index());
      return;
    }
    int typeIndex = typeIndex(opcode == Opcode.CALL);
    DefinedType type = scope.module.type(typeIndex);
    VirtualCall form = owner.virtualCall(typeIndex);
    // The JVM wants the callee first, though it is the last operand.
    Value callee = popCallee(opcode, type.params().length);
    Value[] arguments = stack.popSimple(type.params().length);
    if (!form.isExpression()) {
      stack.prepare(Value.ACTS, 0);
      callee = hold(callee);
    }
    Value call = form.call(callee, arguments, scope).calling(scope.line());
    if (!form.isExpression()) {
      stack.push(form.results(call, callee, scope));
    } else if (type.results().length == 0) {
      stack.run(call);
    } else {
      stack.push(Bits.fromSlot(call, Kind.of(type.results()[0])));
    }
  }

  private int typeIndex(boolean direct) {
    return direct ? scope.module.functionTypeIndex(in.index()) : in.index();
  }

  private void callDirectly(int function) {
    Signature signature = owner.signatureOf(function);
    int count = signature.type.params().length;
    boolean isExpression = signature.result != Kind.VOID && !signature.argumentsInScratch;
    Value[] arguments = signature.argumentsInScratch ? stack.popSimple(count) : stack.pop(count);
    if (!isExpression) {
      stack.prepare(Value.ACTS, 0);
    }
    Value call = signature.call(owner.entryOf(function), arguments, scope).calling(scope.line());
    if (isExpression) {
      stack.push(call);
    } else {
      stack.push(signature.results(call, scope));
    }
  }

  /** Makes the arguments simple, and returns the lookup of the callee. */
  private Value popCallee(Opcode opcode, int arguments) {
    int index = in.index();
    if (opcode == Opcode.CALL || opcode == Opcode.RETURN_CALL) {
      return index < scope.module.importedFunctionCount()
          ? scope.element(IMPORTS, index)
          : OWN_FUNCTION.of(scope.context, Constant.of(index)).with(Value.ACTS, scope.line());
    }
    Value operand = stack.pop();
    stack.simplify(arguments);
    if (opcode == Opcode.CALL_REF || opcode == Opcode.RETURN_CALL_REF) {
      return callable(ReferenceInstructions.nonNull(operand, scope));
    }
    int key = owner.layout.shape(index).key;
    if (key == 0 || operand.kind == Kind.LONG || in.secondIndex() != 0) {
      Value[] operands = {Bits.unsigned(operand)};
      return scope.runtimeCall(BY_TYPE, Value.ACTS, operands, in.secondIndex(), index);
    }
    Value[] operands = {operand, TABLE_0.of(scope.context), Constant.of(key)};
    return scope.runtimeCall(BY_KEY, Value.ACTS, operands, index);
  }

  private Value callable(Value reference) {
    return OF_REFERENCE
        .of(Operation.cast("~FuncRef", reference), scope.context)
        .with(Value.ACTS, scope.line());
  }

  private Value hold(Value callee) {
    Variable held = heldCallee != null ? heldCallee : scope.body.newVariable(CALLABLE);
    heldCallee = held;
    scope.body.assign(held, callee);
    return held;
  }

  /** Hands this function's own call, whose arguments are simple, to the interpreter. */
  void returnFromInterpreter(Value[] arguments) {
    VirtualCall form = owner.virtualCall(scope.module.functionTypeIndex(scope.index));
    Value callee = hold(INTERPRETED.of(scope.context, Constant.of(scope.index)));
    Value call = form.call(callee, arguments, scope).calling(0);
    scope.signature.returnValues(form.results(call, callee, scope), scope);
  }

  void tailCall(Opcode opcode) {
    int function = in.index();
    boolean direct = opcode == Opcode.RETURN_CALL;
    int count = scope.module.type(typeIndex(direct)).params().length;
    if (direct && function == scope.index) {
      stack.settleAll();
      Value[] arguments = stack.pop(count);
      for (int i = 0; i < count; i++) {
        scope.locals.set(i, arguments[i]);
      }
      scope.body.jump(restart);
      restarts = true;
    } else if (direct
        && function >= scope.module.importedFunctionCount()
        && !owner.makesTailCalls(function)) {
      callAndReturn(function, stack.popSimple(count));
    } else {
      Value lookup = popCallee(opcode, count);
      Value[] arguments = stack.popSimple(count);
      stack.prepareJump(lookup.effects);
      Value callee = hold(lookup);
      scope.write(arguments, Scope.scratch(VirtualCall.CONTEXT_OF.of(callee)));
      scope.body.run(SET_PENDING.of(scope.context, callee));
      metering.leave();
      scope.signature.returnNothing(scope.body);
    }
    control.reachable = false;
  }

  /** The callee takes this function's place, so this function's handlers do not cover it. */
  private void callAndReturn(int function, Value[] arguments) {
    Signature signature = owner.signatureOf(function);
    stack.prepareJump(0);
    scope.body.setHandler(null);
    metering.leave();
    scope.body.returnValue(
        signature.call(owner.entryOf(function), arguments, scope).calling(scope.line()));
    scope.body.setHandler(control.at(0).handler);
  }
}
