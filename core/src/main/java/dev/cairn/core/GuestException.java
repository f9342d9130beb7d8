package dev.cairn.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A running guest was ended: by a trap, an error that it did not catch, or a limit. */
public abstract class GuestException extends CairnException {
  private List<String> guestStack = List.of();

  protected GuestException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The guest's frames under the guest's names, innermost first. Empty if they are unknown. */
  public List<String> guestStack() {
    return guestStack;
  }

  /** Records the guest's frames. A runtime calls this; only the first non-empty list is kept. */
  public void initGuestStack(List<String> frames) {
    if (guestStack.isEmpty()) {
      guestStack = List.copyOf(frames);
    }
  }
}
