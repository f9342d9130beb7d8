package dev.cairn.core.internal;

import java.util.concurrent.atomic.AtomicLong;

/** Fuel or allocation on which several threads draw. */
final class Pool {
  private final AtomicLong left;
  private final boolean limited;

  Pool(boolean limited, long units) {
    this.limited = limited;
    left = new AtomicLong(units);
  }

  long left() {
    return left.get();
  }

  void set(long units) {
    left.set(units);
  }

  /**
   * Takes back what a thread has not used, and gives it at most {@code most}.
   *
   * @param unused negative for a debt
   * @return negative if the pool could not pay the debt, and is now empty
   */
  long draw(long unused, long most) {
    while (true) {
      long before = left.get();
      if (isEndless(before)) {
        return most;
      }
      long all = unused > Meter.UNLIMITED - before ? Meter.UNLIMITED : before + unused;
      long given = Math.min(all, most);
      if (left.compareAndSet(before, all - given)) {
        return given;
      }
    }
  }

  /** Takes all of these units or none, and says which. */
  boolean take(long units) {
    while (true) {
      long before = left.get();
      if (isEndless(before) || units > before || left.compareAndSet(before, before - units)) {
        return units <= before;
      }
    }
  }

  private boolean isEndless(long units) {
    return !limited && units == Meter.UNLIMITED;
  }

  /** Holds back all but {@code most}, for a caller whose limit is the tighter. */
  Cap cap(long most) {
    while (true) {
      long before = left.get();
      Cap cap = new Cap(before, Math.min(before, most));
      if (left.compareAndSet(before, cap.allowed)) {
        return cap;
      }
    }
  }

  final class Cap {
    private final long before;
    private final long allowed;

    private Cap(long before, long allowed) {
      this.before = before;
      this.allowed = allowed;
    }

    /** Puts back what was held back, and returns what was used meanwhile. */
    long lift() {
      long used = allowed - left();
      if (isEndless(before)) {
        set(before);
      } else {
        draw(before - allowed, 0);
      }
      return used;
    }
  }
}
