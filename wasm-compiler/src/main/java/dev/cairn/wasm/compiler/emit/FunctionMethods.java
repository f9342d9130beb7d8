package dev.cairn.wasm.compiler.emit;

import dev.cairn.jvm.ClassBuilder;
import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Profile;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.compiler.passes.Pass;
import dev.cairn.wasm.compiler.passes.Unit;
import dev.cairn.wasm.compiler.translate.ModuleScope;
import dev.cairn.wasm.compiler.translate.Scope;
import dev.cairn.wasm.compiler.translate.Signature;
import dev.cairn.wasm.compiler.translate.Translator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Adds one function to a class: its body, and the methods that lead to it. */
public final class FunctionMethods {
  private static final Helper PENDING = Helper.getter("~Context", "pendingTail", "L~Callable;");
  private static final Helper SET_PENDING = Helper.setter("~Context", "pendingTail", "L~Callable;");
  private static final Helper FINISH_TAIL_CALLS =
      Helper.function("~Callable", "finishTailCalls", "(" + Helper.CONTEXT + ")" + Helper.CONTEXT);
  private static final Helper HOLD_FRAME = Helper.method("~Context", "holdFrame", "(I)V");
  private static final Helper RELEASE_FRAME = Helper.method("~Context", "releaseFrame", "(I)V");

  /** With fewer variables, a call takes about as much of the stack as of the heap. */
  private static final int FEWEST_COUNTED_VARIABLES = 32;

  /** Is shown each body: as translated, where the pass is null, and after each pass. */
  public interface Observer {
    void saw(@Nullable Pass pass, Body body);
  }

  final ModuleScope owner;
  final int index;
  final Signature signature;
  private @Nullable Profile profile;
  private int[] resumable = {};
  private @Nullable Observer observer;
  private boolean isRival;

  public FunctionMethods(ModuleScope owner, int index) {
    this.owner = owner;
    this.index = index;
    this.signature = owner.signatureOf(index);
  }

  /** Compiles by what the interpreter saw, with a way in at each of these loops. */
  public FunctionMethods guidedBy(Profile seen, int[] loops) {
    profile = seen;
    resumable = loops;
    return this;
  }

  /** Makes it the rival translation, which uses the JDK's Vector API. */
  public FunctionMethods onWholeVectors() {
    isRival = true;
    return this;
  }

  public FunctionMethods observedBy(Observer watcher) {
    observer = watcher;
    return this;
  }

  int[] resumable() {
    return resumable;
  }

  /** Adds the static methods by which compiled code calls the function. */
  void addTo(ClassBuilder builder, String className, boolean threaded) {
    String name = owner.bodyName(index);
    if (isRival) {
      name += "$0";
    } else if (owner.linkage.races(index)) {
      Scope entry = staticMethod(name);
      name += "$0";
      Helper usual = Helper.function(className, name, signature.descriptor);
      Helper rival = Helper.function(owner.rivalClassOf(index), name, signature.descriptor);
      RaceEntry.write(entry, builder, index, usual, rival);
      emit(entry, builder);
    }
    Body body = Translator.translate(owner, index, name, threaded, isRival);
    // In a caller, C2 would have fewer nodes left for the API's layers.
    body.isNeverInlined = isRival;
    Unit unit =
        new Unit(
            body,
            signature.context(),
            owner.module,
            owner.options,
            owner.linkage.hasExactArray(),
            profile,
            resumable);
    show(null, body);
    for (Pass pass : Pass.values()) {
      pass.run(unit);
      show(pass, body);
    }
    if (!isRival && keepsVariablesOnHeap(body)) {
      body.name = name + "$0";
      addFrameCounter(builder, name, Helper.function(className, body.name, body.descriptor), body);
    }
    new Emitter(body, signature.context(), owner, builder).emit(profile);
    if (owner.makesTailCalls(index)) {
      addTrampoline(builder);
    }
    if (!body.statics.isEmpty()) {
      addStatics(builder, className, body.statics);
    }
  }

  /** Only a rival has any, and it is alone in its class. */
  private void addStatics(ClassBuilder builder, String className, Map<String, Body.Static> all) {
    Scope scope = new Scope(new Body("<clinit>", "()V", true), Constant.NULL);
    for (Map.Entry<String, Body.Static> field : all.entrySet()) {
      String type = field.getValue().descriptor();
      builder.field(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, field.getKey(), type);
      Helper put = new Helper(Opcodes.PUTSTATIC, className, field.getKey(), type);
      scope.body.run(put.of(field.getValue().value()));
    }
    scope.body.returnValue(null);
    emit(scope, builder);
  }

  private void show(@Nullable Pass pass, Body body) {
    if (observer != null) {
      observer.saw(pass, body);
    }
  }

  /** Whether the method may be split, and so shares its variables through an object. */
  private boolean keepsVariablesOnHeap(Body body) {
    int size = 0;
    for (int i = 0;
        body.variables.size() >= FEWEST_COUNTED_VARIABLES && i < body.blocks.size();
        i++) {
      size += body.blocks.get(i).size();
    }
    return size > owner.budget.limit() / 4;
  }

  /** Counts the frame for as long as the call lasts, so that a recursion cannot fill the heap. */
  private void addFrameCounter(ClassBuilder builder, String name, Helper inner, Body counted) {
    Scope scope = staticMethod(name);
    Body body = scope.body;
    Value bytes = Constant.of(Long.BYTES * counted.variables.size());
    Value[] parameters = body.parameters();
    BasicBlock failed = new BasicBlock();
    body.run(HOLD_FRAME.of(scope.context, bytes));
    body.setHandler(failed);
    Value result = inner.result == Kind.VOID ? null : scope.temporaries.copy(inner.of(parameters));
    if (result == null) {
      body.run(inner.of(parameters));
    }
    body.setHandler(null);
    body.run(RELEASE_FRAME.of(scope.context, bytes));
    body.returnValue(result);
    Variable thrown = body.newVariable("Ljava/lang/Throwable;");
    body.bindHandler(failed, thrown);
    body.run(RELEASE_FRAME.of(scope.context, bytes));
    body.raise(thrown);
    emit(scope, builder);
  }

  private void addTrampoline(ClassBuilder builder) {
    Scope scope = staticMethod(owner.trampolineName(index));
    BasicBlock pending = new BasicBlock();
    signature.returnValues(runBody(signature.arguments(), pending, scope), scope);
    scope.body.bind(pending);
    Variable last = scope.body.newVariable(Helper.CONTEXT);
    scope.body.assign(last, FINISH_TAIL_CALLS.of(scope.context));
    signature.returnValues(scope.read(signature.type.results(), Scope.scratch(last)), scope);
    emit(scope, builder);
  }

  /** Returns the body's results, or jumps if it ended in a tail call. */
  Value[] runBody(Value[] arguments, BasicBlock pending, Scope scope) {
    // An overflow of the stack may have left one pending, if the host had called another instance.
    scope.body.run(SET_PENDING.of(scope.context, Constant.NULL));
    Value call = signature.call(owner.bodyOf(index), arguments, scope);
    Value[] results = signature.results(call, scope);
    scope.body.branch(Comparison.isZero(PENDING.of(scope.context)), false, pending);
    return results;
  }

  private Scope staticMethod(String name) {
    return new Scope(new Body(name, signature.descriptor, true), signature.context());
  }

  void emit(Scope scope, ClassBuilder builder) {
    scope.body.tidy();
    new Emitter(scope.body, scope.context, owner, builder).emit(null);
  }
}
