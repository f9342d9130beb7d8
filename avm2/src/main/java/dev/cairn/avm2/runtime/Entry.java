package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** The generated way into a method for a caller that does not know its signature. */
public abstract class Entry {
  public static final String CALL_DESCRIPTOR =
      "("
          + Method.class.descriptorString()
          + FunctionObject.class.descriptorString()
          + "Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object;";

  /** Checks and coerces the arguments, and runs the method. The array is never changed. */
  public abstract @Nullable Object call(
      Method method,
      @Nullable FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object[] arguments);
}
