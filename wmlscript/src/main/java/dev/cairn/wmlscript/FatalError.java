package dev.cairn.wmlscript;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.GuestException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import java.util.Locale;

/** The fatal errors of WAP-193, 12.3, in the order of their codes. */
public enum FatalError {
  VERIFICATION_FAILED,
  FATAL_LIBRARY_FUNCTION_ERROR,
  INVALID_FUNCTION_ARGUMENTS,
  EXTERNAL_FUNCTION_NOT_FOUND,
  UNABLE_TO_LOAD_COMPILATION_UNIT,
  ACCESS_VIOLATION,
  STACK_UNDERFLOW,
  PROGRAMMED_ABORT,
  STACK_OVERFLOW,
  OUT_OF_MEMORY,
  /** The thread was interrupted. */
  USER_INITIATED,
  /** Fuel or time ran out. */
  SYSTEM_INITIATED;

  /** The error that ended a call: a {@link WmlException}'s own, or the one for a limit. */
  public static FatalError of(GuestException failure) {
    if (failure instanceof WmlException fatal) {
      return fatal.error();
    }
    if (failure instanceof StackExhaustedException) {
      return STACK_OVERFLOW;
    }
    if (failure instanceof MemoryLimitException || failure instanceof AllocationLimitException) {
      return OUT_OF_MEMORY;
    }
    return failure instanceof GuestInterruptedException ? USER_INITIATED : SYSTEM_INITIATED;
  }

  /** The specification's code, from 1 to 12. */
  public int code() {
    return ordinal() + 1;
  }

  /** The code and the name, as in {@code fatal error 6 (access violation)}. */
  public String description() {
    return "fatal error " + code() + " (" + name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")";
  }
}
