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
  public static final int MOST_SPREAD = 6;

  /** Checks and coerces the arguments, and runs the method. The array is never changed. */
  public abstract @Nullable Object call(
      Method method,
      @Nullable FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object[] arguments);

  // These take and answer Mixed pairs. A compiled method overrides the one for its own number of
  // parameters, and so needs no array and no box.

  public @Nullable Object call0(FunctionObject callee, @Nullable Object receiver) {
    return callBoxed(callee, receiver, Values.NO_ARGUMENTS);
  }

  public @Nullable Object call1(
      FunctionObject callee, @Nullable Object receiver, @Nullable Object a, double aNumber) {
    return callBoxed(callee, receiver, Mixed.value(a, aNumber));
  }

  public @Nullable Object call2(
      FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object a,
      double aNumber,
      @Nullable Object b,
      double bNumber) {
    return callBoxed(callee, receiver, Mixed.value(a, aNumber), Mixed.value(b, bNumber));
  }

  public @Nullable Object call3(
      FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object a,
      double aNumber,
      @Nullable Object b,
      double bNumber,
      @Nullable Object c,
      double cNumber) {
    return callBoxed(
        callee,
        receiver,
        Mixed.value(a, aNumber),
        Mixed.value(b, bNumber),
        Mixed.value(c, cNumber));
  }

  public @Nullable Object call4(
      FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object a,
      double aNumber,
      @Nullable Object b,
      double bNumber,
      @Nullable Object c,
      double cNumber,
      @Nullable Object d,
      double dNumber) {
    return callBoxed(
        callee,
        receiver,
        Mixed.value(a, aNumber),
        Mixed.value(b, bNumber),
        Mixed.value(c, cNumber),
        Mixed.value(d, dNumber));
  }

  public @Nullable Object call5(
      FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object a,
      double aNumber,
      @Nullable Object b,
      double bNumber,
      @Nullable Object c,
      double cNumber,
      @Nullable Object d,
      double dNumber,
      @Nullable Object e,
      double eNumber) {
    return callBoxed(
        callee,
        receiver,
        Mixed.value(a, aNumber),
        Mixed.value(b, bNumber),
        Mixed.value(c, cNumber),
        Mixed.value(d, dNumber),
        Mixed.value(e, eNumber));
  }

  public @Nullable Object call6(
      FunctionObject callee,
      @Nullable Object receiver,
      @Nullable Object a,
      double aNumber,
      @Nullable Object b,
      double bNumber,
      @Nullable Object c,
      double cNumber,
      @Nullable Object d,
      double dNumber,
      @Nullable Object e,
      double eNumber,
      @Nullable Object f,
      double fNumber) {
    return callBoxed(
        callee,
        receiver,
        Mixed.value(a, aNumber),
        Mixed.value(b, bNumber),
        Mixed.value(c, cNumber),
        Mixed.value(d, dNumber),
        Mixed.value(e, eNumber),
        Mixed.value(f, fNumber));
  }

  public final @Nullable Object callBoxed(
      FunctionObject callee, @Nullable Object receiver, @Nullable Object... arguments) {
    return callee.method.avm.carry(call(callee.method, callee, receiver, arguments));
  }
}
