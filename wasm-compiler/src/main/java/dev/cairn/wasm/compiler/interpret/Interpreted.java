package dev.cairn.wasm.compiler.interpret;

import dev.cairn.wasm.runtime.Activations;
import dev.cairn.wasm.runtime.Callable;
import dev.cairn.wasm.runtime.Context;
import dev.cairn.wasm.runtime.Shape;

/** A function that the interpreter runs, until its compiled code is ready. */
final class Interpreted extends Callable {
  final Routine routine;
  private final boolean stays;

  Interpreted(Routine routine, Context context, boolean stays) {
    super(context, routine.function);
    this.routine = routine;
    this.stays = stays;
  }

  @Override
  public boolean isTemporary() {
    return true;
  }

  /** The arguments are in the scratch. */
  private long call(int count) {
    long[] arguments = context.numbers;
    if (routine.promoted && !stays) {
      return invoke(context.rebind(index), arguments, count);
    }
    long[] frame = new long[routine.slots];
    for (int i = 0; i < count; i++) {
      frame[i] = (routine.narrowParameters & 1 << i) != 0 ? (int) arguments[i] : arguments[i];
    }
    return Interpreter.enter(routine, frame, context, Activations.ofThisThread());
  }

  /** Calls a function that has only numbers, and at most one result. */
  static long invoke(Callable callee, long[] arguments, int count) {
    if (count <= Shape.MAX_NUMERIC_PARAMS) {
      return callee.callNumeric(arguments, count);
    }
    System.arraycopy(arguments, 0, callee.context.numbers, 0, count);
    callee.callScratch();
    return callee.context.numbers[0];
  }

  @Override
  public void callScratch() {
    context.numbers[0] = call(type.params().length);
  }

  private long callWith(long... arguments) {
    System.arraycopy(arguments, 0, context.numbers, 0, arguments.length);
    return call(arguments.length);
  }

  @Override
  public long call0() {
    return call(0);
  }

  @Override
  public long call1(long a) {
    long[] n = context.numbers;
    n[0] = a;
    return call(1);
  }

  @Override
  public long call2(long a, long b) {
    long[] n = context.numbers;
    n[0] = a;
    n[1] = b;
    return call(2);
  }

  @Override
  public long call3(long a, long b, long c) {
    long[] n = context.numbers;
    n[0] = a;
    n[1] = b;
    n[2] = c;
    return call(3);
  }

  @Override
  public long call4(long a, long b, long c, long d) {
    long[] n = context.numbers;
    n[0] = a;
    n[1] = b;
    n[2] = c;
    n[3] = d;
    return call(4);
  }

  @Override
  public long call5(long a, long b, long c, long d, long e) {
    return callWith(a, b, c, d, e);
  }

  @Override
  public long call6(long a, long b, long c, long d, long e, long f) {
    return callWith(a, b, c, d, e, f);
  }

  @Override
  public long call7(long a, long b, long c, long d, long e, long f, long g) {
    return callWith(a, b, c, d, e, f, g);
  }

  @Override
  public long call8(long a, long b, long c, long d, long e, long f, long g, long h) {
    return callWith(a, b, c, d, e, f, g, h);
  }

  @Override
  public long call9(long a, long b, long c, long d, long e, long f, long g, long h, long i) {
    return callWith(a, b, c, d, e, f, g, h, i);
  }

  @Override
  public long call10(
      long a, long b, long c, long d, long e, long f, long g, long h, long i, long j) {
    return callWith(a, b, c, d, e, f, g, h, i, j);
  }

  @Override
  public long call11(
      long a, long b, long c, long d, long e, long f, long g, long h, long i, long j, long k) {
    return callWith(a, b, c, d, e, f, g, h, i, j, k);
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
    return callWith(a, b, c, d, e, f, g, h, i, j, k, l);
  }
}
