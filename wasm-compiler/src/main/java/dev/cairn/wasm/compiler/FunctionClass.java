package dev.cairn.wasm.compiler;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import dev.cairn.jvm.ClassBuilder;
import dev.cairn.jvm.Code;
import dev.cairn.jvm.Label;
import dev.cairn.wasm.format.CodeFacts;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The class of one function: its body as a static method, and what makes it a {@code Callable}. */
final class FunctionClass {
  private static final String CALLABLE = Helper.expand("~Callable");
  private static final String CONSTRUCTOR = Helper.expand("(" + Scope.CONTEXT + ")V");
  private static final Helper SUPER_CONSTRUCTOR =
      new Helper(Opcodes.INVOKESPECIAL, CALLABLE, "<init>", "(" + Scope.CONTEXT + "I)V");
  private static final Helper PENDING = Helper.getter("~Context", "pendingTail", "L~Callable;");
  private static final Helper SET_PENDING = Helper.setter("~Context", "pendingTail", "L~Callable;");
  private static final Helper FINISH_TAIL_CALLS =
      Helper.function(CALLABLE, "finishTailCalls", "(" + Scope.CONTEXT + ")" + Scope.CONTEXT);
  private static final Variable THIS = new Variable(Kind.REF, 0);

  private final ModuleScope owner;
  private final int index;
  private final Signature signature;

  FunctionClass(ModuleScope owner, int index) {
    this.owner = owner;
    this.index = index;
    this.signature = owner.signatureOf(index);
  }

  /** The parameter whose jumps are threaded. See {@link DispatchLoop}. */
  int selector() {
    return signature.argumentsInScratch || owner.makesTailCalls(index)
        ? DispatchLoop.NONE
        : DispatchLoop.selectorOf(owner.module, index);
  }

  Map<String, byte[]> build() {
    ClassBuilder builder = new ClassBuilder(owner.budget, owner.classOf(index), CALLABLE);
    addBody(builder, ModuleScope.BODY, selector());
    Code constructor = builder.method(ACC_PUBLIC, "<init>", CONSTRUCTOR);
    SUPER_CONSTRUCTOR.of(THIS, new Variable(Kind.REF, 1), Constant.of(index)).emit(constructor);
    constructor.returnValue();
    addVirtualCall(builder);
    if (owner.makesTailCalls(index)) {
      addTrampoline(builder);
      addStep(builder);
    }
    return builder.build();
  }

  Map<String, byte[]> buildLiteral() {
    String name = owner.classOf(index) + ModuleScope.LITERAL_SUFFIX;
    ClassBuilder builder = new ClassBuilder(owner.budget, name, "java/lang/Object");
    addBody(builder, ModuleScope.LITERAL_BODY, DispatchLoop.NONE);
    return builder.build();
  }

  private void addBody(ClassBuilder builder, String name, int selector) {
    @Nullable LaneShape[] shapes = null;
    if (owner.facts.has(index, CodeFacts.USES_V128)) {
      // A trial run finds out in which lanes each vector local is used.
      ClassBuilder discarded = new ClassBuilder(owner.budget, name, CALLABLE);
      shapes = translate(discarded, name, selector, null).wantedShapes;
    }
    translate(builder, name, selector, shapes);
  }

  private GuestLocals translate(
      ClassBuilder builder, String name, int selector, @Nullable LaneShape @Nullable [] shapes) {
    Code code = builder.method(ACC_PUBLIC | ACC_STATIC, name, signature.descriptor);
    FunctionScope scope = new FunctionScope(owner, index, code, shapes);
    new FunctionCompiler(scope, selector).compile();
    return scope.locals;
  }

  private void addVirtualCall(ClassBuilder builder) {
    VirtualCall form = owner.virtualCall(owner.module.functionTypeIndex(index));
    Scope scope = instanceMethod(builder, form.name, form.descriptor);
    Value call = signature.call(owner.entryOf(index), form.arguments(scope), scope);
    boolean direct = signature.result != Kind.VOID && form.isExpression();
    form.returnValues(direct ? new Value[] {call} : signature.results(call, scope), scope);
  }

  private void addTrampoline(ClassBuilder builder) {
    Code code =
        builder.method(ACC_PUBLIC | ACC_STATIC, ModuleScope.TRAMPOLINE, signature.descriptor);
    Scope scope = new Scope(code, signature.context());
    Label pending = code.newLabel();
    signature.returnValues(runBody(signature.arguments(), pending, scope), scope);
    code.bind(pending);
    Variable last = new Variable(Kind.REF, code.newVariable(Helper.expand(Scope.CONTEXT)));
    last.assign(FINISH_TAIL_CALLS.of(scope.context), code);
    signature.returnValues(scope.read(signature.type.results(), Scope.scratch(last)), scope);
  }

  /** Overrides the step of a chain of tail calls, to run the body without a trampoline. */
  private void addStep(ClassBuilder builder) {
    Scope scope = instanceMethod(builder, "callAsTail", "()V");
    Label pending = scope.code.newLabel();
    Value[] arguments = scope.read(signature.type.params(), Scope.scratch(scope.context));
    scope.write(runBody(arguments, pending, scope), Scope.scratch(scope.context));
    scope.code.bind(pending);
    scope.code.returnValue();
  }

  /** Returns the body's results, or jumps if it ended in a tail call. */
  private Value[] runBody(Value[] arguments, Label pending, Scope scope) {
    // An overflow of the stack may have left one pending, if the host had called another instance.
    SET_PENDING.of(scope.context, Constant.NULL).emit(scope.code);
    Value call = signature.call(owner.bodyOf(index), arguments, scope);
    Value[] results = signature.results(call, scope);
    Comparison.branch(Comparison.isZero(PENDING.of(scope.context)), false, pending, scope.code);
    return results;
  }

  private static Scope instanceMethod(ClassBuilder builder, String name, String descriptor) {
    return new Scope(builder.method(ACC_PUBLIC, name, descriptor), VirtualCall.CONTEXT_OF.of(THIS));
  }
}
