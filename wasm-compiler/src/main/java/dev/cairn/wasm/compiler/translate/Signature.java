package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.compiler.ir.Vector;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.ValType;
import java.util.List;

/**
 * How a direct call passes values: as JVM arguments with the context last, and as the JVM result.
 * Many arguments, and results that are more than one scalar, go through the context's scratch.
 */
public final class Signature {
  /** The JIT does not compile calls with many more arguments than this. */
  private static final int MOST_ARGUMENTS = 32;

  public final DefinedType type;
  public final String descriptor;
  public final boolean argumentsInScratch;

  /** The JVM result, which is VOID if the results are in the scratch. */
  public final Kind result;

  private final int contextIndex;

  Signature(DefinedType type) {
    this.type = type;
    StringBuilder parameters = new StringBuilder();
    int count = 0;
    for (ValType parameter : type.params()) {
      parameters.append(Kind.of(parameter).descriptor);
      count += parameter == ValType.V128 ? 2 : 1;
    }
    ValType[] results = type.results();
    argumentsInScratch = count > MOST_ARGUMENTS;
    contextIndex = argumentsInScratch ? 0 : count;
    result = results.length == 1 && results[0] != ValType.V128 ? Kind.of(results[0]) : Kind.VOID;
    descriptor =
        Helper.expand("(" + (argumentsInScratch ? "" : parameters) + Helper.CONTEXT + ")")
            + result.descriptor;
  }

  /** The context, inside a method of this signature. */
  public Variable context() {
    return new Variable(Kind.REF, contextIndex);
  }

  /** The arguments, inside a method of this signature. They must be read before any call. */
  public Value[] arguments() {
    if (argumentsInScratch) {
      return Scope.scratch(context()).values(type.params());
    }
    Value[] arguments = new Value[type.params().length];
    int id = 0;
    for (int i = 0; i < arguments.length; i++) {
      Kind kind = Kind.of(type.params()[i]);
      arguments[i] =
          kind == Kind.VECTOR
              ? Vector.ofHalves(new Variable(Kind.LONG, id++), new Variable(Kind.LONG, id++))
              : new Variable(kind, id++);
    }
    return arguments;
  }

  /** A call. If the arguments go through the scratch, they are written there now. */
  public Operation call(Helper method, Value[] arguments, Scope scope) {
    if (argumentsInScratch) {
      scope.write(arguments, Scope.scratch(scope.context));
      return method.of(scope.context);
    }
    List<Value> operands = scope.parts(arguments);
    operands.add(scope.context);
    return method.of(operands.toArray(new Value[0]));
  }

  /** Writes a call now, and returns its results in temporaries. */
  public Value[] results(Value call, Scope scope) {
    if (result != Kind.VOID) {
      return new Value[] {scope.temporaries.copy(call)};
    }
    scope.body.run(call);
    return scope.read(type.results(), Scope.scratch(scope.context));
  }

  /** Returns from a method of this signature. */
  public void returnValues(Value[] results, Scope scope) {
    if (result != Kind.VOID) {
      scope.body.returnValue(results[0]);
    } else {
      scope.write(results, Scope.scratch(scope.context));
      scope.body.returnValue(null);
    }
  }

  /** Returns without results, since a pending tail call will give them. */
  void returnNothing(Body body) {
    body.returnValue(result == Kind.VOID ? null : new Constant(result, 0));
  }
}
