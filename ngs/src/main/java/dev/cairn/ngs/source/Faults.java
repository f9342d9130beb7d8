package dev.cairn.ngs.source;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;

/**
 * The compiler's messages. Each starts with the original's words, which programs print and compare.
 * What Cairn has to add comes after a colon.
 */
public final class Faults {
  static final String OPEN_STRING = "unterminated string constant";

  private Faults() {}

  static InputException syntax(SourceText source, int at, String detail) {
    return source.malformed(at, "syntax error: " + detail);
  }

  static InputException tooLarge(SourceText source, int at, String what, String limit) {
    return new InputException(
        InputException.Kind.TOO_LARGE,
        source.diagnostic(at, what + " is past the limit of " + limit));
  }

  /** The string that {@code eval} and {@code load} throw for a fault. */
  public static String forGuest(Diagnostic fault) {
    String place = fault.file() + ":" + fault.line() + ": ";
    String message = fault.message();
    int detail = message.indexOf(": ");
    return message.equals(OPEN_STRING)
        ? place + message + "\n" + place + "possible real start of " + message
        : place + (detail < 0 ? message : message.substring(0, detail));
  }
}
