package dev.cairn.wasm;

import dev.cairn.core.internal.Jump;
import dev.cairn.wasm.runtime.Callable;
import dev.cairn.wasm.runtime.Context;
import dev.cairn.wasm.runtime.Failures;
import dev.cairn.wasm.runtime.FuncRef;
import dev.cairn.wasm.runtime.Shape;
import dev.cairn.wasm.runtime.Thrown;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function of an instance. A call ends with its results, a {@link Trap}, a {@link WasmException},
 * a {@link dev.cairn.core.LimitException}, or whatever a host function threw.
 */
public final class WasmFunction {
  final FuncRef reference;

  /** What {@link Instance#wrap} made this of. */
  @Nullable HostFunction wrapped;

  private final Context context;
  private final Shape shape;
  private final FunctionType type;

  /** The count of arguments, if they all fit one call of the {@link Callable}; otherwise -1. */
  private final int directArity;

  private WasmFunction(FuncRef reference) {
    this.reference = reference;
    context = reference.context;
    shape = reference.shape;
    type = new FunctionType(reference.type);
    directArity = type.isScalar() && shape.kind == Shape.Kind.NUMERIC ? shape.numericParams : -1;
  }

  static WasmFunction of(FuncRef reference) {
    if (reference.handle instanceof WasmFunction known) {
      return known;
    }
    WasmFunction handle = new WasmFunction(reference);
    reference.handle = handle;
    return handle;
  }

  public FunctionType type() {
    return type;
  }

  /**
   * Calls the function with the objects that {@link ValueType} describes. An {@code Integer} also
   * serves as an i64.
   *
   * @throws IllegalArgumentException if the arguments do not fit the type
   */
  public List<@Nullable Object> call(@Nullable Object... arguments) {
    // The scratch is the running thread's, so a second thread is refused before it is touched.
    int entered = context.enter();
    try {
      Values.write(type.parameters, arguments, context.numbers, context.refs, "argument", context);
      callThroughScratch();
      List<@Nullable Object> results = Values.read(type.results, context.numbers, context.refs);
      Arrays.fill(context.refs, 0, Math.max(shape.refParams, shape.refResults), null);
      return results;
    } finally {
      context.exit(entered);
    }
  }

  /**
   * Calls a function that has only i32, i64, f32 and f64, and at most one result, without boxing.
   * An i32 is the low half of its long, and a float is its raw bits. The array is read before the
   * guest runs, so it can be used again.
   *
   * @return the result, or anything if there is none
   */
  public long callRaw(long... arguments) {
    if (arguments.length != directArity) {
      return callWide(arguments);
    }
    int entered = context.enter();
    try {
      return reference.inside().callNumeric(arguments, arguments.length);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError thrown) {
      throw failure(thrown, context);
    } finally {
      context.exit(entered);
    }
  }

  private long callWide(long[] arguments) {
    if (!type.isScalar() || arguments.length != shape.numericParams) {
      throw new IllegalArgumentException(
          type + " cannot be called with " + arguments.length + " raw arguments");
    }
    int entered = context.enter();
    try {
      System.arraycopy(arguments, 0, context.numbers, 0, arguments.length);
      callThroughScratch();
      return context.numbers[0];
    } finally {
      context.exit(entered);
    }
  }

  private void callThroughScratch() {
    try {
      reference.inside().callThroughScratch(shape);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError thrown) {
      throw failure(thrown, context);
    }
  }

  static RuntimeException failure(Throwable thrown, Context context) {
    if (!(thrown instanceof Thrown || thrown instanceof Jump)) {
      if (context.threads != null) {
        context.threads.callFailed();
      }
      context.meter.endEnteredCrews();
    }
    return thrown instanceof Thrown exception
        ? WasmException.of(exception)
        : Failures.translate(thrown, context);
  }

  @Override
  public String toString() {
    return (reference.index == FuncRef.WRAPPED ? "host function" : "function " + reference.index)
        + " "
        + type;
  }
}
