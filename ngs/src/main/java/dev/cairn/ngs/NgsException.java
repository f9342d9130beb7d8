package dev.cairn.ngs;

import dev.cairn.core.GuestException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The guest threw a value that it did not catch, or halted. */
public final class NgsException extends GuestException {
  private final transient @Nullable NgsValue thrown;

  /** An error for a host's function to raise. The guest catches the message as a string. */
  public NgsException(String message) {
    this(message, null);
  }

  NgsException(String message, @Nullable NgsValue thrown) {
    super(message, null);
    this.thrown = thrown;
  }

  /** The value that the guest threw. An error of the machine or a built-in is a string. */
  public Optional<NgsValue> thrown() {
    return Optional.ofNullable(thrown);
  }
}
