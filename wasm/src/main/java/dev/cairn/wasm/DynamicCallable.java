package dev.cairn.wasm;

import dev.cairn.wasm.runtime.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls a {@link HostFunction.DynamicBody} of any shape, by way of the scratch arrays. */
final class DynamicCallable extends SlotCallable {
  private final HostFunction.DynamicBody body;
  private final Shape shape;

  DynamicCallable(Caller caller, Shape shape, HostFunction.DynamicBody body) {
    super(caller, shape);
    this.body = body;
    this.shape = shape;
  }

  @Override
  long invoke(long[] arguments) {
    long[] numbers = context.numbers;
    List<? extends @Nullable Object> results =
        body.call(caller, Values.read(type.params(), arguments, context.refs));
    Values.write(
        type.results(), results.toArray(), numbers, context.refs, "host function result", context);
    long first = numbers[0];
    boolean returnsNumber = shape.kind == Shape.Kind.NUMERIC || shape.kind == Shape.Kind.MIXED;
    if (returnsNumber && shape.numericResults > 1) {
      System.arraycopy(numbers, 1, numbers, 0, shape.numericResults - 1);
    }
    return first;
  }

  @Override
  public long callMixed(
      @Nullable Object p,
      @Nullable Object q,
      @Nullable Object r,
      @Nullable Object s,
      long a,
      long b,
      long c,
      long d) {
    @Nullable Object[] refs = context.refs;
    refs[0] = p;
    refs[1] = q;
    refs[2] = r;
    refs[3] = s;
    return runWith(a, b, c, d);
  }

  private long runWith(long a, long b, long c, long d) {
    long[] numbers = context.numbers;
    numbers[0] = a;
    numbers[1] = b;
    numbers[2] = c;
    numbers[3] = d;
    return runFromScratch();
  }

  @Override
  public @Nullable Object callMixedRef(
      @Nullable Object p,
      @Nullable Object q,
      @Nullable Object r,
      @Nullable Object s,
      long a,
      long b,
      long c,
      long d) {
    callMixed(p, q, r, s, a, b, c, d);
    Object first = context.refs[0];
    System.arraycopy(context.refs, 1, context.refs, 0, shape.refResults - 1);
    return first;
  }

  @Override
  public void callScratch() {
    runFromScratch();
  }
}
