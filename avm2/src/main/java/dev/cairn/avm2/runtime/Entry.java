package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** The generated way into a method for a caller that does not know its signature. */
public abstract class Entry {
  public static final String CALL_DESCRIPTOR =
      "("
          + Method.class.descriptorString()
          + FunctionObject.class.descriptorString()
          + "Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object;";

  /** The most arguments that can be passed without an array. */
  public static final int MOST_SPREAD = 5;

  /** Checks and coerces the arguments, and runs the method. The array is never changed. */
  public abstract @Nullable Object call(
      Method method,
      @Nullable FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object[] arguments);

  // A compiled method overrides the one for its own number of parameters, and so needs no array.

  public @Nullable Object call0(
      Method method, @Nullable FunctionObject callee, @Nullable Object receiver) {
    return call(method, callee, receiver, Values.NO_ARGUMENTS);
  }

  public @Nullable Object call1(
      Method method,
      @Nullable FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object a) {
    return call(method, callee, receiver, new @Nullable Object[] {a});
  }

  public @Nullable Object call2(
      Method method,
      @Nullable FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object a,
      @Nullable Object b) {
    return call(method, callee, receiver, new @Nullable Object[] {a, b});
  }

  public @Nullable Object call3(
      Method method,
      @Nullable FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c) {
    return call(method, callee, receiver, new @Nullable Object[] {a, b, c});
  }

  public @Nullable Object call4(
      Method method,
      @Nullable FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d) {
    return call(method, callee, receiver, new @Nullable Object[] {a, b, c, d});
  }

  public @Nullable Object call5(
      Method method,
      @Nullable FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d,
      @Nullable Object e) {
    return call(method, callee, receiver, new @Nullable Object[] {a, b, c, d, e});
  }
}
