package dev.cairn.wmlscript.runtime;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.wmlscript.FatalError;
import dev.cairn.wmlscript.WmlException;

/** Makes the exceptions for fatal errors. */
public final class Failures {
  private Failures() {}

  public static WmlException underflow() {
    return new WmlException(FatalError.STACK_UNDERFLOW, "an instruction lacks an operand", null);
  }

  /** What to throw for an exception from one of the host's services. */
  public static GuestException fromHost(FatalError error, String what, RuntimeException cause) {
    return cause instanceof GuestException own
        ? own
        : new WmlException(error, what + ": " + cause, cause);
  }

  /** A limit keeps the type that it has in every format, and its message gains the code. */
  static GuestException withCode(GuestException failure) {
    String message = FatalError.of(failure).description() + ": " + failure.getMessage();
    if (failure instanceof StackExhaustedException) {
      return new StackExhaustedException(message);
    } else if (failure instanceof MemoryLimitException) {
      return new MemoryLimitException(message);
    } else if (failure instanceof AllocationLimitException) {
      return new AllocationLimitException(message);
    } else if (failure instanceof GuestInterruptedException) {
      return new GuestInterruptedException(message);
    } else if (failure instanceof FuelExhaustedException) {
      return new FuelExhaustedException(message);
    } else if (failure instanceof DeadlineExceededException) {
      return new DeadlineExceededException(message);
    }
    return failure;
  }
}
