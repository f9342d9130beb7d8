package dev.cairn.wasm;

import dev.cairn.wasm.runtime.Shape;
import org.jspecify.annotations.Nullable;

/** A host function that takes its numeric arguments as an array. */
abstract class SlotCallable extends HostCallable {
  private final int count;

  /** Null while a call uses it. Only a call nested in another of this function allocates. */
  private long @Nullable [] spare;

  SlotCallable(Caller caller, Shape shape) {
    super(caller, shape);
    count = shape.numericParams;
  }

  /** Makes the call, and returns the first numeric result. */
  abstract long invoke(long[] arguments);

  final long[] take() {
    long[] arguments = spare;
    spare = null;
    return arguments != null ? arguments : new long[count];
  }

  final long run(long[] arguments) {
    beforeCall();
    try {
      return invoke(arguments);
    } catch (RuntimeException | OutOfMemoryError thrown) {
      throw escape(thrown);
    } finally {
      spare = arguments;
    }
  }

  final long runFromScratch() {
    long[] arguments = take();
    System.arraycopy(context.numbers, 0, arguments, 0, count);
    return run(arguments);
  }

  @Override
  public long call0() {
    long[] arguments = take();
    return run(arguments);
  }

  @Override
  public long call1(long a) {
    long[] arguments = take();
    arguments[0] = a;
    return run(arguments);
  }

  @Override
  public long call2(long a, long b) {
    long[] arguments = take();
    arguments[0] = a;
    arguments[1] = b;
    return run(arguments);
  }

  @Override
  public long call3(long a, long b, long c) {
    long[] arguments = take();
    arguments[0] = a;
    arguments[1] = b;
    arguments[2] = c;
    return run(arguments);
  }

  @Override
  public long call4(long a, long b, long c, long d) {
    long[] arguments = take();
    arguments[0] = a;
    arguments[1] = b;
    arguments[2] = c;
    arguments[3] = d;
    return run(arguments);
  }

  @Override
  public long call5(long a, long b, long c, long d, long e) {
    long[] arguments = take();
    arguments[0] = a;
    arguments[1] = b;
    arguments[2] = c;
    arguments[3] = d;
    arguments[4] = e;
    return run(arguments);
  }

  @Override
  public long call6(long a, long b, long c, long d, long e, long f) {
    long[] arguments = take();
    arguments[0] = a;
    arguments[1] = b;
    arguments[2] = c;
    arguments[3] = d;
    arguments[4] = e;
    arguments[5] = f;
    return run(arguments);
  }

  @Override
  public long call7(long a, long b, long c, long d, long e, long f, long g) {
    long[] arguments = take();
    arguments[0] = a;
    arguments[1] = b;
    arguments[2] = c;
    arguments[3] = d;
    arguments[4] = e;
    arguments[5] = f;
    arguments[6] = g;
    return run(arguments);
  }

  @Override
  public long call8(long a, long b, long c, long d, long e, long f, long g, long h) {
    long[] arguments = take();
    arguments[0] = a;
    arguments[1] = b;
    arguments[2] = c;
    arguments[3] = d;
    arguments[4] = e;
    arguments[5] = f;
    arguments[6] = g;
    arguments[7] = h;
    return run(arguments);
  }

  @Override
  public long call9(long a, long b, long c, long d, long e, long f, long g, long h, long i) {
    long[] arguments = take();
    arguments[0] = a;
    arguments[1] = b;
    arguments[2] = c;
    arguments[3] = d;
    arguments[4] = e;
    arguments[5] = f;
    arguments[6] = g;
    arguments[7] = h;
    arguments[8] = i;
    return run(arguments);
  }

  @Override
  public long call10(
      long a, long b, long c, long d, long e, long f, long g, long h, long i, long j) {
    long[] arguments = take();
    arguments[0] = a;
    arguments[1] = b;
    arguments[2] = c;
    arguments[3] = d;
    arguments[4] = e;
    arguments[5] = f;
    arguments[6] = g;
    arguments[7] = h;
    arguments[8] = i;
    arguments[9] = j;
    return run(arguments);
  }

  @Override
  public long call11(
      long a, long b, long c, long d, long e, long f, long g, long h, long i, long j, long k) {
    long[] arguments = take();
    arguments[0] = a;
    arguments[1] = b;
    arguments[2] = c;
    arguments[3] = d;
    arguments[4] = e;
    arguments[5] = f;
    arguments[6] = g;
    arguments[7] = h;
    arguments[8] = i;
    arguments[9] = j;
    arguments[10] = k;
    return run(arguments);
  }

  @Override
  public long call12(
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      long g,
      long h,
      long i,
      long j,
      long k,
      long l) {
    long[] arguments = take();
    arguments[0] = a;
    arguments[1] = b;
    arguments[2] = c;
    arguments[3] = d;
    arguments[4] = e;
    arguments[5] = f;
    arguments[6] = g;
    arguments[7] = h;
    arguments[8] = i;
    arguments[9] = j;
    arguments[10] = k;
    arguments[11] = l;
    return run(arguments);
  }
}
