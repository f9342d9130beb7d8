package dev.cairn.wmlscript.runtime;

import dev.cairn.core.GuestException;
import org.jspecify.annotations.Nullable;

/** A fatal error on its way to the {@link Host}, which gives it the type of the API. */
public final class Fatal extends GuestException {
  // The codes of WAP-193, 12.3.
  static final int VERIFICATION_FAILED = 1;
  public static final int LIBRARY_FUNCTION_ERROR = 2;
  static final int INVALID_ARGUMENTS = 3;
  static final int FUNCTION_NOT_FOUND = 4;
  static final int UNABLE_TO_LOAD = 5;
  static final int ACCESS_VIOLATION = 6;
  static final int STACK_UNDERFLOW = 7;
  public static final int PROGRAMMED_ABORT = 8;

  public final int code;

  public Fatal(int code, String detail, @Nullable Throwable cause) {
    super(detail, cause);
    this.code = code;
  }
}
