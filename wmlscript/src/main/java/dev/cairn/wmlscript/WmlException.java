package dev.cairn.wmlscript;

import dev.cairn.core.GuestException;
import org.jspecify.annotations.Nullable;

/**
 * A fatal error with a code from 1 to 8. Codes 9 to 12 are limits, and arrive as the {@link
 * dev.cairn.core.LimitException} that every format throws: see {@link FatalError#of}.
 */
public final class WmlException extends GuestException {
  private final FatalError error;
  private final String detail;

  public WmlException(FatalError error, String detail, @Nullable Throwable cause) {
    super(error.description() + ": " + detail, cause);
    this.error = error;
    this.detail = detail;
  }

  public FatalError error() {
    return error;
  }

  /** The message without the code. After {@code Lang.abort}, it is the script's own text. */
  public String detail() {
    return detail;
  }
}
