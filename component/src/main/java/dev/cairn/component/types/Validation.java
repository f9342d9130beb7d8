package dev.cairn.component.types;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;

/** Where validation has got to, and how much work it may still spend on types. */
public final class Validation {
  private static final long BASE_WORK = 4_000_000;
  private static final long WORK_PER_BYTE = 16;

  private long workLeft;
  private int offset;

  public Validation(int inputBytes) {
    workLeft = BASE_WORK + WORK_PER_BYTE * inputBytes;
  }

  /** Says that errors from now on are those of the definition at an offset. */
  public void at(int definition) {
    offset = definition;
  }

  public int offset() {
    return offset;
  }

  /** Counts work. Types share their parts, so a few bytes could otherwise ask for any amount. */
  public void spend(int units) {
    workLeft -= units;
    if (workLeft < 0) {
      throw error(
          InputException.Kind.TOO_LARGE,
          "the types are past the limit of "
              + BASE_WORK
              + " steps to compare, and "
              + WORK_PER_BYTE
              + " more for each byte");
    }
  }

  public void check(ComponentLimit limit, long count) {
    if (count > limit.most()) {
      throw error(InputException.Kind.TOO_LARGE, limit.message());
    }
  }

  /** Returns a new type, unless it is too deep or too large. */
  public <T extends TypeDef> T bounded(T type) {
    check(ComponentLimit.NESTING, type.depth());
    check(ComponentLimit.TYPE_SIZE, type.weight());
    return type;
  }

  public InputException invalid(String message) {
    return error(InputException.Kind.INVALID, message);
  }

  private InputException error(InputException.Kind kind, String message) {
    return new InputException(kind, Diagnostic.atOffset(offset, message));
  }
}
