package dev.cairn.component.wasi.io;

import dev.cairn.core.MemoryLimitException;
import java.util.concurrent.atomic.AtomicLong;

/** The heap that the host may hold for one guest between its calls: headers, and unsent bodies. */
public final class Allowance {
  private static final long MOST_BYTES = 64 << 20;

  private final long limit;
  private final AtomicLong held = new AtomicLong();

  public Allowance(long guestLimit) {
    limit = Math.min(guestLimit, MOST_BYTES);
  }

  public void take(long bytes) {
    if (held.addAndGet(bytes) > limit) {
      held.addAndGet(-bytes);
      throw new MemoryLimitException(
          "the headers and bodies that the guest holds are past the limit of " + limit + " bytes");
    }
  }

  public void giveBack(long bytes) {
    held.addAndGet(-bytes);
  }
}
