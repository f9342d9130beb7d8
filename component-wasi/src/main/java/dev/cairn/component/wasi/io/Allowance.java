package dev.cairn.component.wasi.io;

import dev.cairn.core.MemoryLimitException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The heap that the host may hold for one guest between its calls: headers, and bodies on their
 * way.
 */
public final class Allowance {
  private static final long MOST_BYTES = 64 << 20;

  private final long limit;
  private final AtomicLong held = new AtomicLong();

  public Allowance(long guestLimit) {
    limit = Math.min(guestLimit, MOST_BYTES);
  }

  /**
   * Counts bytes on the guest's thread, and stops the guest if all that is held is past the limit.
   */
  public void take(long bytes) {
    add(bytes);
    check();
  }

  /** Counts bytes on a thread that cannot stop the guest. Its next {@link #take} does that. */
  public void add(long bytes) {
    held.addAndGet(bytes);
  }

  public void check() {
    if (held.get() > limit) {
      throw new MemoryLimitException(
          "the headers and bodies that the guest holds are past the limit of " + limit + " bytes");
    }
  }

  /** Whether the host should stop reading ahead of the guest. */
  public boolean isTight() {
    return held.get() > limit / 2;
  }

  /** How many of something with buffers of its own fit in the limit, within a range. */
  public int share(int bytesEach, int least, int most) {
    return (int) Math.max(least, Math.min(most, limit / bytesEach));
  }

  public void giveBack(long bytes) {
    held.addAndGet(-bytes);
  }
}
