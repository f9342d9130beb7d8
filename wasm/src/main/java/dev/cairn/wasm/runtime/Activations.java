package dev.cairn.wasm.runtime;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The interpreted calls on one thread's stack. Their JVM frames all look alike, so this says which
 * function each runs, for traces and profiles.
 */
public final class Activations {
  /** The position of a call that compiled code has taken over. */
  public static final int HIDDEN = -1;

  private static final String INTERPRETER = ".interpret.Interpreter";

  /** HotSpot's default for the frames that an exception records. */
  private static final int LONGEST_TRACE = 1024;

  private static final long PATIENCE_NANOS = 50_000;
  private static final ThreadLocal<Activations> OF_THREAD = new ThreadLocal<>();

  /** For a profiler. It guards itself. */
  private static final Map<Thread, Activations> ALL = new WeakHashMap<>();

  /** An interpreted function. */
  public interface Code {
    /** The frame that its compiled form would have at a position. */
    StackTraceElement frameAt(int position);
  }

  private record Answer(Throwable trace, @Nullable Code[] codes, int[] positions) {}

  public int depth;

  /** The instructions that the innermost call has run since it last reported them. */
  public int stint;

  public int[] positions = new int[64];

  /** The failure that has most recently ended a call, and how deep the stack was when it began. */
  public @Nullable Throwable unwinding;

  public int depthAtFailure;
  private @Nullable Code[] codes = new Code[64];

  /** A profiler is reading this stack, and must know of the next call or return. */
  private volatile boolean sampled;

  /** The stack as it was at that call or return. */
  private volatile @Nullable Answer answer;

  /** Whether the thread waits there instead, since an exception's trace would be cut short. */
  private volatile boolean waits;

  private Activations() {}

  public static Activations ofThisThread() {
    Activations stack = OF_THREAD.get();
    if (stack == null) {
      stack = new Activations();
      OF_THREAD.set(stack);
      synchronized (ALL) {
        ALL.put(Thread.currentThread(), stack);
      }
    }
    return stack;
  }

  public void push(Code code) {
    if (sampled || depth == codes.length) {
      prepare();
    }
    codes[depth] = code;
    positions[depth++] = 0;
  }

  public void pop(int toDepth) {
    if (sampled) {
      prepare();
    }
    codes[toDepth] = null;
    depth = toDepth;
  }

  @SuppressWarnings("ThreadPriorityCheck") // The profiler may need this very processor.
  private void prepare() {
    while (sampled && waits) {
      Thread.yield();
    }
    if (sampled) {
      answer =
          new Answer(new Throwable(), Arrays.copyOf(codes, depth), Arrays.copyOf(positions, depth));
      sampled = false;
    }
    if (depth == codes.length) {
      positions = Arrays.copyOf(positions, 2 * depth);
      codes = Arrays.copyOf(codes, 2 * depth);
    }
  }

  /** The trace of a failure on this thread, with interpreted calls shown as compiled ones. */
  static StackTraceElement[] traceOf(Throwable failure) {
    StackTraceElement[] trace = failure.getStackTrace();
    Activations stack = OF_THREAD.get();
    if (stack != null) {
      int calls = stack.unwinding == failure ? stack.depthAtFailure : stack.depth;
      reveal(trace, calls, stack.codes, stack.positions);
    }
    return trace;
  }

  /** Lets go of the calls that a failure has ended, which would keep their module alive. */
  static void forgetFailure() {
    Activations stack = OF_THREAD.get();
    if (stack != null && stack.unwinding != null) {
      stack.unwinding = null;
      Arrays.fill(stack.codes, stack.depth, stack.codes.length, null);
    }
  }

  /** The stack of another thread, with interpreted calls shown as compiled ones. */
  static StackTraceElement[] sample(Thread thread) {
    Activations stack;
    synchronized (ALL) {
      stack = ALL.get(thread);
    }
    if (stack == null) {
      return thread.getStackTrace();
    }
    StackTraceElement[] trace = stack.read(thread);
    if (trace.length >= LONGEST_TRACE && !stack.waits) {
      stack.waits = true;
      trace = stack.read(thread);
    }
    stack.waits = trace.length >= LONGEST_TRACE;
    return trace;
  }

  /**
   * A thread that interprets soon answers by itself. That is far cheaper than stopping the JVM, and
   * than holding the thread until this one has had its turn on a processor.
   */
  private StackTraceElement[] read(Thread thread) {
    answer = null;
    sampled = true;
    try {
      LockSupport.parkNanos(PATIENCE_NANOS);
      if (answer == null) {
        StackTraceElement[] trace = thread.getStackTrace();
        reveal(trace, depthOf(trace, depth), codes, positions);
        VarHandle.acquireFence();
        if (answer == null) {
          return trace;
        }
      }
      Answer own = Objects.requireNonNull(answer);
      StackTraceElement[] trace = own.trace().getStackTrace();
      reveal(trace, depthOf(trace, own.codes().length), own.codes(), own.positions());
      return trace;
    } finally {
      sampled = false;
      answer = null;
    }
  }

  /** The innermost call may be just beginning. A very deep trace has lost its outermost. */
  private static int depthOf(StackTraceElement[] trace, int depth) {
    int calls = 0;
    for (StackTraceElement frame : trace) {
      calls += isCall(frame) ? 1 : 0;
    }
    return calls >= depth - 1 ? calls : depth;
  }

  private static boolean isCall(StackTraceElement frame) {
    return frame.getMethodName().equals("enter") && frame.getClassName().endsWith(INTERPRETER);
  }

  private static void reveal(
      StackTraceElement[] trace, int calls, @Nullable Code[] known, int[] at) {
    int next = calls;
    for (int i = 0; i < trace.length && next > 0; i++) {
      if (isCall(trace[i]) && --next < Math.min(known.length, at.length)) {
        Code code = known[next];
        if (code != null && at[next] != HIDDEN) {
          trace[i] = code.frameAt(at[next]);
        }
      }
    }
  }
}
