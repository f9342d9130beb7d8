package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies of i32 globals, which hold until the next call or join. A compiler such as GHC keeps its
 * registers in globals, and reads one for each access. From a variable, that is a third of the
 * code, and the accesses can share their checks.
 */
final class KnownGlobals {
  private static final class Copy {
    final Variable variable;
    int stretch;
    int calls;

    Copy(Variable variable) {
      this.variable = variable;
    }
  }

  private final FunctionScope scope;
  private final Map<Integer, Copy> copies = new HashMap<>();
  private int calls;

  KnownGlobals(FunctionScope scope) {
    this.scope = scope;
  }

  @Nullable Variable valueOf(int global) {
    Copy copy = copies.get(global);
    return copy != null && copy.stretch == scope.stretch && copy.calls == calls
        ? copy.variable
        : null;
  }

  /** Evaluates what a global holds from now on. */
  Variable keep(int global, Value value) {
    Copy copy = copies.get(global);
    if (copy == null) {
      copy = new Copy(scope.body.newVariable(Kind.INT));
      // It changes as a local does, and shares the bit of one that few functions have.
      copy.variable.locals = Long.MIN_VALUE >>> global;
      copies.put(global, copy);
    }
    scope.stack.prepare(value.effects, copy.variable.locals);
    scope.body.assign(copy.variable, value);
    copy.stretch = scope.stretch;
    copy.calls = calls;
    return copy.variable;
  }

  void forget() {
    calls++;
  }
}
