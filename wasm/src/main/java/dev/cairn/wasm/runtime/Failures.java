package dev.cairn.wasm.runtime;

import dev.cairn.core.GuestException;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.core.internal.StackRoom;
import dev.cairn.wasm.Trap;

/**
 * Turns what compiled code throws into what the host sees. Compiled code lets the JVM's own checks
 * fail and has no handlers for them. Only the class of such an exception is relied on, since
 * HotSpot throws a shared one without a trace from hot code.
 */
public final class Failures {
  private Failures() {}

  /** Whether {@link #translate} would take this for a fault of the guest. */
  public static boolean looksLikeTrap(Throwable thrown) {
    return thrown instanceof IndexOutOfBoundsException
        || thrown instanceof ArithmeticException
        || thrown instanceof NullPointerException
        || thrown instanceof OutOfMemoryError;
  }

  /** The exception to throw when a call into {@code context} has ended with {@code thrown}. */
  public static RuntimeException translate(Throwable thrown, Context context) {
    try {
      return describe(thrown, context);
    } finally {
      Activations.forgetFailure();
    }
  }

  private static RuntimeException describe(Throwable thrown, Context context) {
    context.pendingTail = null;
    if (thrown instanceof HostFailure carrier) {
      if (carrier.original instanceof Error error) {
        throw error;
      }
      return (RuntimeException) carrier.original;
    }
    GuestException failure;
    if (thrown instanceof GuestException known) {
      failure = known;
    } else if (thrown instanceof IndexOutOfBoundsException) {
      failure = new Trap(Trap.Kind.MEMORY_OUT_OF_BOUNDS);
    } else if (thrown instanceof ArithmeticException) {
      failure = new Trap(Trap.Kind.DIVISION_BY_ZERO);
    } else if (thrown instanceof NullPointerException) {
      failure = new Trap(Trap.Kind.NULL_REFERENCE);
    } else if (thrown instanceof StackOverflowError) {
      failure = new StackExhaustedException("call stack exhausted");
    } else if (thrown instanceof OutOfMemoryError) {
      failure = new MemoryLimitException(shortage(String.valueOf(thrown.getMessage())));
    } else {
      return (RuntimeException) thrown;
    }
    // A call that a host function made can fail on a nearly full stack.
    if (failure.guestStack().isEmpty() && StackRoom.has()) {
      try {
        GuestStack.attach(failure, thrown, context);
      } catch (StackOverflowError | OutOfMemoryError noRoom) {
        // The failure matters more than its frames.
      }
    }
    return failure;
  }

  /** Names what ran out, from the message of the JVM's error. */
  private static String shortage(String message) {
    if (message.contains("Metaspace") || message.contains("class space")) {
      return "the guest's code does not fit in the JVM's Metaspace";
    }
    return message.contains("thread") || message.contains("direct buffer")
        ? "the JVM has no room for the guest: " + message
        : "the guest's memory does not fit in the JVM's heap";
  }
}
