package dev.cairn.avm2.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import java.util.List;

/** A fault in an ABC file, with what is needed to raise Adobe's VerifyError for it in a guest. */
public final class AbcException extends RuntimeException {
  static final int ILLEGAL_NAMESPACE = 1080;
  static final int METHOD_RANGE = 1027;
  static final int POOL_RANGE = 1032;
  static final int POOL_KIND = 1033;
  static final int VERSION = 1042;
  static final int CODE_LENGTH = 1043;
  static final int TRAIT_KIND = 1045;
  static final int CLASS_RANGE = 1060;
  static final int CORRUPT = 1107;

  private final int errorId;
  private final int offset;
  private final List<String> arguments;

  AbcException(int errorId, int offset, String message, int... arguments) {
    super(message);
    this.errorId = errorId;
    this.offset = offset;
    String[] texts = new String[arguments.length];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = Integer.toString(arguments[i]);
    }
    this.arguments = List.of(texts);
  }

  static AbcException outOfRange(int errorId, int offset, String what, int index, int count) {
    String message = what + " " + Integer.toUnsignedString(index) + " is out of range " + count;
    return new AbcException(errorId, offset, message, index, count);
  }

  /** Adobe's number for this fault. */
  public int errorId() {
    return errorId;
  }

  /** What stands for %1, %2 and so on in Adobe's message. */
  public List<String> arguments() {
    return arguments;
  }

  /** This fault as the host sees it. */
  InputException toInputException(String context) {
    String message = context + getMessage() + " (#" + errorId + ")";
    return new InputException(
        InputException.Kind.MALFORMED,
        offset < 0 ? Diagnostic.of(message) : Diagnostic.atOffset(offset, message));
  }
}
