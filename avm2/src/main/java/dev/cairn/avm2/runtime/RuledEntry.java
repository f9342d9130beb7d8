package dev.cairn.avm2.runtime;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The entry of a built-in member that has a {@link Behaviour}. It needs no generated class. */
final class RuledEntry extends Entry {
  private final Behaviour behaviour;

  RuledEntry(Behaviour behaviour) {
    this.behaviour = behaviour;
  }

  @Override
  public @Nullable Object call(
      Method method,
      @Nullable FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object[] arguments) {
    method.checkCount(arguments);
    int declared = method.parameterCount();
    @Nullable Object[] coerced = Arrays.copyOf(arguments, Math.max(declared, arguments.length));
    for (int i = 0; i < declared; i++) {
      coerced[i] = method.coercedArgument(arguments, i);
    }
    Object result = behaviour.run((ScriptObject) Objects.requireNonNull(receiver), coerced);
    return Values.coerce(result, method.returnType());
  }
}
