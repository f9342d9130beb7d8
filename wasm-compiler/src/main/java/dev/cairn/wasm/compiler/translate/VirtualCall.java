package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.Shape;
import java.util.ArrayList;
import java.util.List;

/** Both sides of a call through a {@code Callable}, for one {@link Shape}. */
public final class VirtualCall {
  public static final Helper CONTEXT_OF = Helper.getter("~Callable", "context", Helper.CONTEXT);

  private static final int MIXED_EACH = 4;

  public final String name;
  public final String descriptor;
  private final Shape shape;
  private final Helper method;

  /** How many references and longs the method takes, in that order. */
  private final int references;

  private final int numbers;

  VirtualCall(Shape shape) {
    this.shape = shape;
    boolean mixed = shape.kind == Shape.Kind.MIXED || shape.kind == Shape.Kind.MIXED_REF;
    references = mixed ? MIXED_EACH : 0;
    numbers = mixed ? MIXED_EACH : shape.kind == Shape.Kind.NUMERIC ? shape.numericParams : 0;
    name =
        switch (shape.kind) {
          case NUMERIC -> "call" + numbers;
          case MIXED -> "callMixed";
          case MIXED_REF -> "callMixedRef";
          case SCRATCH -> "callScratch";
        };
    Kind result =
        shape.kind == Shape.Kind.SCRATCH
            ? Kind.VOID
            : shape.kind == Shape.Kind.MIXED_REF ? Kind.REF : Kind.LONG;
    descriptor =
        "("
            + Kind.REF.descriptor.repeat(references)
            + "J".repeat(numbers)
            + ")"
            + result.descriptor;
    method = Helper.method("~Callable", name, descriptor);
  }

  /** Whether a call is one expression, with at most one result. */
  public boolean isExpression() {
    ValType[] results = shape.type.results();
    return shape.kind != Shape.Kind.SCRATCH
        && (results.length == 0 || (results.length == 1 && results[0] != ValType.V128));
  }

  /** The call itself. The callee is evaluated first. Arguments for the scratch are written now. */
  Operation call(Value callee, Value[] arguments, Scope scope) {
    if (shape.kind == Shape.Kind.SCRATCH) {
      scope.write(arguments, Scope.scratch(CONTEXT_OF.of(callee)));
      return method.of(callee);
    }
    List<Value> operands = new ArrayList<>();
    List<Value> longs = new ArrayList<>();
    operands.add(callee);
    for (Value part : scope.parts(arguments)) {
      (part.kind == Kind.REF ? operands : longs).add(Bits.toSlot(part));
    }
    while (operands.size() <= references) {
      operands.add(Constant.NULL);
    }
    while (longs.size() < numbers) {
      longs.add(Constant.of(0L));
    }
    operands.addAll(longs);
    return method.of(operands.toArray(new Value[0]));
  }

  /** Writes a call now, and returns its results in temporaries. */
  Value[] results(Value call, Value callee, Scope scope) {
    Slots scratch = Scope.scratch(CONTEXT_OF.of(callee));
    if (call.kind == Kind.VOID) {
      scope.body.run(call);
      return scope.read(shape.type.results(), scratch);
    }
    Value first = scope.temporaries.copy(call);
    return scope.read(
        shape.type.results(),
        new Slots() {
          @Override
          Value get(boolean isReference, int index) {
            if (isReference != (first.kind == Kind.REF)) {
              return scratch.get(isReference, index);
            }
            return index == 0 ? first : scratch.get(isReference, index - 1);
          }
        });
  }

  /** The arguments, inside the callee's method. */
  public Value[] arguments(Scope scope) {
    if (shape.kind == Shape.Kind.SCRATCH) {
      return scope.read(shape.type.params(), Scope.scratch(scope.context));
    }
    return new Slots() {
      @Override
      Value get(boolean isReference, int index) {
        return isReference
            ? new Variable(Kind.REF, 1 + index)
            : new Variable(Kind.LONG, 1 + references + index);
      }
    }.values(shape.type.params());
  }

  /** Returns from the callee's method. */
  public void returnValues(Value[] results, Scope scope) {
    Slots scratch = Scope.scratch(scope.context);
    Value first = null;
    for (Value part : scope.parts(results)) {
      if (first == null && method.result == (part.kind == Kind.REF ? Kind.REF : Kind.LONG)) {
        first = Bits.toSlot(part);
      } else {
        scope.body.run(scratch.put(part));
      }
    }
    boolean lacksResult = first == null && method.result != Kind.VOID;
    scope.body.returnValue(lacksResult ? new Constant(method.result, 0) : first);
  }
}
