package dev.cairn.avm2;

import dev.cairn.core.GuestException;
import org.jspecify.annotations.Nullable;

/** A value that the guest threw and did not catch. The message is its text. */
public final class Avm2Exception extends GuestException {
  private final int errorId;
  private final transient @Nullable Object value;
  final transient @Nullable Avm2Instance origin;

  /** For a host function to throw. The guest sees an {@code Error} with this message. */
  public Avm2Exception(String message) {
    this(message, 0, message, null);
  }

  Avm2Exception(
      String message, int errorId, @Nullable Object value, @Nullable Avm2Instance origin) {
    super(message, null);
    this.errorId = errorId;
    this.value = value;
    this.origin = origin;
  }

  /** The {@code errorID} of an Error, such as 1009, and otherwise 0. */
  public int errorId() {
    return errorId;
  }

  /** What was thrown. An Error is an {@link Avm2Object}. */
  public @Nullable Object value() {
    return value;
  }
}
