package dev.cairn.wasm.runtime;

import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The interpreted calls on one thread's stack. Their JVM frames all look alike, so this says which
 * function each runs, for traces and profiles.
 */
public final class Activations {
  /** The position of a call that compiled code has taken over. */
  public static final int HIDDEN = -1;

  private static final String INTERPRETER = ".interpret.Interpreter";
  private static final ThreadLocal<Activations> OF_THREAD = new ThreadLocal<>();

  /** For a profiler. It guards itself. */
  private static final Map<Thread, Activations> ALL = new WeakHashMap<>();

  /** An interpreted function. */
  public interface Code {
    /** The frame that its compiled form would have at a position. */
    StackTraceElement frameAt(int position);
  }

  public int depth;

  /** The instructions that the innermost call has run since it last reported them. */
  public int stint;

  public int[] positions = new int[64];

  /** The failure that has most recently ended a call, and how deep the stack was when it began. */
  public @Nullable Throwable unwinding;

  public int depthAtFailure;
  private @Nullable Code[] codes = new Code[64];

  /** Holds the thread at its next call or return, while a profiler reads its stack. */
  private volatile boolean sampled;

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

  private void prepare() {
    while (sampled) {
      Thread.onSpinWait();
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
      stack.reveal(trace, stack.unwinding == failure ? stack.depthAtFailure : stack.depth);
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
    stack.sampled = true;
    try {
      StackTraceElement[] trace = thread.getStackTrace();
      int calls = 0;
      for (StackTraceElement frame : trace) {
        calls += isCall(frame) ? 1 : 0;
      }
      // The innermost call may be just beginning. A very deep trace has lost its outermost.
      stack.reveal(trace, calls >= stack.depth - 1 ? calls : stack.depth);
      return trace;
    } finally {
      stack.sampled = false;
    }
  }

  private static boolean isCall(StackTraceElement frame) {
    return frame.getMethodName().equals("enter") && frame.getClassName().endsWith(INTERPRETER);
  }

  private void reveal(StackTraceElement[] trace, int calls) {
    @Nullable Code[] known = codes;
    int[] at = positions;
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
