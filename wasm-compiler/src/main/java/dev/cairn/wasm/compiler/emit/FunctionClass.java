package dev.cairn.wasm.compiler.emit;

import dev.cairn.jvm.ClassBuilder;
import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.compiler.translate.ModuleScope;
import dev.cairn.wasm.compiler.translate.Scope;
import dev.cairn.wasm.compiler.translate.Signature;
import dev.cairn.wasm.compiler.translate.VirtualCall;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Opcodes;

/**
 * A class of functions. Each is a static method. An object of the class is a {@code Callable} for
 * one of them, whose index its constructor takes.
 */
public final class FunctionClass {
  private static final String CALLABLE = Helper.expand("~Callable");
  private static final String CONSTRUCTOR = Helper.expand("(" + Helper.CONTEXT + "I)V");
  private static final Helper SUPER_CONSTRUCTOR =
      new Helper(Opcodes.INVOKESPECIAL, CALLABLE, "<init>", CONSTRUCTOR);
  private static final Helper INDEX = Helper.getter("~Callable", "index", "I");
  private static final Helper LAST_STEP = Helper.method("~Callable", "callAsLastStep", "()V");
  private static final Variable THIS = new Variable(Kind.REF, 0);

  private final ModuleScope owner;
  private final String name;
  private final ClassBuilder builder;

  /** The functions that each method of {@code Callable} leads to. */
  private final Map<String, List<FunctionMethods>> entries = new LinkedHashMap<>();

  private final List<FunctionMethods> tailCallers = new ArrayList<>();
  private boolean isLiteral;

  public FunctionClass(ModuleScope owner, String internalName) {
    this.owner = owner;
    this.name = internalName;
    this.builder = new ClassBuilder(owner.budget, internalName, CALLABLE);
  }

  /** Makes it a class beside the usual one, whose jumps are not threaded. */
  public FunctionClass literal() {
    isLiteral = true;
    return this;
  }

  /** Adds a function. Only one that is {@code callable} can be reached from outside its module. */
  public FunctionClass add(FunctionMethods function, boolean callable) {
    function.addTo(builder, name, !isLiteral);
    if (callable) {
      String method = form(function).name;
      entries.putIfAbsent(method, new ArrayList<>());
      Objects.requireNonNull(entries.get(method)).add(function);
      if (owner.makesTailCalls(function.index)) {
        tailCallers.add(function);
      }
    }
    if (function.resumable().length > 0) {
      addResumesAt(function);
    }
    return this;
  }

  /** The class files, by internal name. A function that is split has further classes. */
  public Map<String, byte[]> build() {
    Scope constructor = method("<init>", CONSTRUCTOR);
    constructor.body.run(
        SUPER_CONSTRUCTOR.of(THIS, new Variable(Kind.REF, 1), new Variable(Kind.INT, 2)));
    constructor.body.returnValue(null);
    emit(constructor);
    for (List<FunctionMethods> functions : entries.values()) {
      addVirtualCall(functions);
    }
    if (!tailCallers.isEmpty()) {
      addTailStep();
    }
    return builder.build();
  }

  private VirtualCall form(FunctionMethods function) {
    return owner.virtualCall(owner.module.functionTypeIndex(function.index));
  }

  private void addVirtualCall(List<FunctionMethods> functions) {
    Scope scope = method(form(functions.get(0)).name, form(functions.get(0)).descriptor);
    for (FunctionMethods function : functions) {
      BasicBlock other = new BasicBlock();
      if (function != functions.get(functions.size() - 1)) {
        unlessItIs(function, other, scope);
      }
      VirtualCall form = form(function);
      Signature signature = function.signature;
      Helper entry =
          isLiteral
              ? Helper.function(name, owner.bodyName(function.index), signature.descriptor)
              : owner.entryOf(function.index);
      Value call = signature.call(entry, form.arguments(scope), scope);
      boolean direct = signature.result != Kind.VOID && form.isExpression();
      form.returnValues(direct ? new Value[] {call} : signature.results(call, scope), scope);
      scope.body.bind(other);
    }
    emit(scope);
  }

  /** Overrides the step of a chain of tail calls, to run the body without a trampoline. */
  private void addTailStep() {
    Scope scope = method("callAsTail", "()V");
    for (FunctionMethods function : tailCallers) {
      BasicBlock other = new BasicBlock();
      BasicBlock pending = new BasicBlock();
      unlessItIs(function, other, scope);
      Value[] arguments =
          scope.read(function.signature.type.params(), Scope.scratch(scope.context));
      scope.write(function.runBody(arguments, pending, scope), Scope.scratch(scope.context));
      scope.body.bind(pending);
      scope.body.returnValue(null);
      scope.body.bind(other);
    }
    // Not a call to super, which a piece in another class could not make.
    scope.body.run(LAST_STEP.of(THIS));
    scope.body.returnValue(null);
    emit(scope);
  }

  private static void unlessItIs(FunctionMethods function, BasicBlock other, Scope scope) {
    Value index = Constant.of(function.index);
    scope.body.branch(Comparison.of(Comparison.UNEQUAL, INDEX.of(THIS), index), true, other);
  }

  private void addResumesAt(FunctionMethods function) {
    Scope scope = method("resumesAt", "(I)Z");
    BasicBlock yes = new BasicBlock();
    for (int loop : function.resumable()) {
      Value same = Comparison.of(Comparison.EQUAL, new Variable(Kind.INT, 1), Constant.of(loop));
      scope.body.branch(same, true, yes);
    }
    scope.body.returnValue(Constant.of(0));
    scope.body.bind(yes);
    scope.body.returnValue(Constant.of(1));
    emit(scope);
  }

  private static Scope method(String methodName, String descriptor) {
    return new Scope(new Body(methodName, descriptor, false), VirtualCall.CONTEXT_OF.of(THIS));
  }

  private void emit(Scope scope) {
    scope.body.tidy();
    Emitter emitter = new Emitter(scope.body, scope.context, owner, builder);
    emitter.emit(null);
  }
}
