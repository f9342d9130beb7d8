package dev.cairn.wmlscript.runtime;

import dev.cairn.core.GuestException;

/** Makes the exceptions for fatal errors. */
public final class Failures {
  private Failures() {}

  public static Fatal underflow() {
    return new Fatal(Fatal.STACK_UNDERFLOW, "an instruction lacks an operand", null);
  }

  /** Stands for a call of a library that Cairn lacks, and never returns. */
  public static Object missingLibrary(int function, int library) {
    String detail = "function " + function + " of library " + library + " is not available";
    throw new Fatal(Fatal.LIBRARY_FUNCTION_ERROR, detail, null);
  }

  /** What to throw for an exception from one of the host's services. */
  public static GuestException fromHost(int code, String what, RuntimeException cause) {
    return cause instanceof GuestException own ? own : new Fatal(code, what + ": " + cause, cause);
  }
}
