package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.DefinedType;
import org.jspecify.annotations.Nullable;

/**
 * A function bound to its instance. There is one method per {@link Shape}, not per signature, and a
 * subclass overrides only the method of its own shape.
 */
public abstract class Callable {
  /** A chain of tail calls is a loop that no generated code sees as one. */
  static final int STEPS_PER_POLL = 1024;

  public final Context context;
  public final DefinedType type;

  /** {@link Shape#key} of the type. Two equal keys other than 0 mean the same type. */
  public final int key;

  /** The function's index in its module, or -1 if it is only known by its shape. */
  public final int index;

  private final Shape shape;

  protected Callable(Context context, int function) {
    this(context, context.layout.functionShape(function), function);
  }

  protected Callable(Context context, Shape shape) {
    this(context, shape, -1);
  }

  private Callable(Context context, Shape shape, int index) {
    this.index = index;
    this.shape = shape;
    this.context = context;
    this.type = shape.type;
    this.key = shape.key;
  }

  /** Whether faster code may come to take its place, so that it is not worth remembering. */
  public boolean isTemporary() {
    return false;
  }

  /** Whether it can go on with an interpreted call at the loop at this offset of the module. */
  public boolean resumesAt(int loop) {
    return false;
  }

  public long call0() {
    throw wrongShape();
  }

  public long call1(long a) {
    throw wrongShape();
  }

  public long call2(long a, long b) {
    throw wrongShape();
  }

  public long call3(long a, long b, long c) {
    throw wrongShape();
  }

  public long call4(long a, long b, long c, long d) {
    throw wrongShape();
  }

  public long call5(long a, long b, long c, long d, long e) {
    throw wrongShape();
  }

  public long call6(long a, long b, long c, long d, long e, long f) {
    throw wrongShape();
  }

  public long call7(long a, long b, long c, long d, long e, long f, long g) {
    throw wrongShape();
  }

  public long call8(long a, long b, long c, long d, long e, long f, long g, long h) {
    throw wrongShape();
  }

  public long call9(long a, long b, long c, long d, long e, long f, long g, long h, long i) {
    throw wrongShape();
  }

  public long call10(
      long a, long b, long c, long d, long e, long f, long g, long h, long i, long j) {
    throw wrongShape();
  }

  public long call11(
      long a, long b, long c, long d, long e, long f, long g, long h, long i, long j, long k) {
    throw wrongShape();
  }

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
    throw wrongShape();
  }

  public long callMixed(
      @Nullable Object p,
      @Nullable Object q,
      @Nullable Object r,
      @Nullable Object s,
      long a,
      long b,
      long c,
      long d) {
    throw wrongShape();
  }

  public @Nullable Object callMixedRef(
      @Nullable Object p,
      @Nullable Object q,
      @Nullable Object r,
      @Nullable Object s,
      long a,
      long b,
      long c,
      long d) {
    throw wrongShape();
  }

  public void callScratch() {
    throw wrongShape();
  }

  /** Calls the method of a numeric shape that has {@code count} slots. */
  public final long callNumeric(long[] n, int count) {
    return switch (count) {
      case 0 -> call0();
      case 1 -> call1(n[0]);
      case 2 -> call2(n[0], n[1]);
      case 3 -> call3(n[0], n[1], n[2]);
      case 4 -> call4(n[0], n[1], n[2], n[3]);
      default -> callMany(n, count);
    };
  }

  /** Apart from {@link #callNumeric}, which must stay small enough for the JIT to inline. */
  private long callMany(long[] n, int count) {
    return switch (count) {
      case 5 -> call5(n[0], n[1], n[2], n[3], n[4]);
      case 6 -> call6(n[0], n[1], n[2], n[3], n[4], n[5]);
      case 7 -> call7(n[0], n[1], n[2], n[3], n[4], n[5], n[6]);
      case 8 -> call8(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7]);
      case 9 -> call9(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8]);
      case 10 -> call10(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8], n[9]);
      case 11 -> call11(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8], n[9], n[10]);
      case 12 -> call12(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8], n[9], n[10], n[11]);
      default -> throw wrongShape();
    };
  }

  /**
   * Calls a function of any shape as if it had the scratch shape: all arguments and then all
   * results are in this function's context, numbers and references each from index 0.
   */
  public final void callThroughScratch(Shape shape) {
    long[] n = context.numbers;
    @Nullable Object[] r = context.refs;
    if (shape.kind == Shape.Kind.SCRATCH) {
      callScratch();
    } else if (shape.kind == Shape.Kind.MIXED_REF) {
      Object first = callMixedRef(r[0], r[1], r[2], r[3], n[0], n[1], n[2], n[3]);
      System.arraycopy(r, 0, r, 1, shape.refResults - 1);
      r[0] = first;
    } else {
      long first =
          shape.kind == Shape.Kind.NUMERIC
              ? callNumeric(n, shape.numericParams)
              : callMixed(r[0], r[1], r[2], r[3], n[0], n[1], n[2], n[3]);
      if (shape.numericResults > 1) {
        System.arraycopy(n, 0, n, 1, shape.numericResults - 1);
      }
      n[0] = first;
    }
  }

  /**
   * One step of a chain of tail calls. The arguments are in the scratch; afterwards the results
   * are, unless {@link Context#pendingTail} names the next step.
   */
  public void callAsTail() {
    callThroughScratch(shape);
  }

  /** As {@link #callAsTail}, for a function that makes no tail call but shares a class with one. */
  public final void callAsLastStep() {
    callThroughScratch(shape);
  }

  /** Makes the pending tail calls. Returns the context whose scratch holds the results. */
  public static Context finishTailCalls(Context first) {
    Context last = first;
    int steps = 0;
    for (Callable next = last.pendingTail; next != null; next = last.pendingTail) {
      if (next instanceof Crossing) {
        return Crossing.finishTailCalls(first, last);
      }
      last.pendingTail = null;
      if (++steps % STEPS_PER_POLL == 0) {
        last.poll();
      }
      next.callAsTail();
      last = next.context;
    }
    return last;
  }

  protected final IllegalStateException wrongShape() {
    return new IllegalStateException("a function of type " + type + " has another shape");
  }
}
