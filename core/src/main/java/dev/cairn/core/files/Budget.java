package dev.cairn.core.files;

import dev.cairn.core.internal.Meter;

/** The limits of the guest on whose behalf an operation works or waits. */
public interface Budget {
  /** What a look at one entry of a directory costs, in bytes. */
  int NAME_BYTES = 256;

  /** Counts bytes that are about to be handled, and throws if the guest must stop. */
  void charge(long bytes);

  /** How long the guest may still wait, or {@code Long.MAX_VALUE}. */
  long nanosLeft();

  /**
   * Whether anything may end a wait. If so, a wait calls {@link #charge} at the deadline, when its
   * thread is interrupted, and some twenty times a second. If not, it blocks in the host's stream.
   */
  boolean canStop();

  /** The deadline and the interrupts of a meter. It is charged no fuel. */
  static Budget of(Meter meter) {
    return new Budget() {
      @Override
      public void charge(long bytes) {
        if (canStop()) {
          meter.poll();
        }
      }

      @Override
      public long nanosLeft() {
        return meter.nanosLeft();
      }

      @Override
      public boolean canStop() {
        return meter.isInterruptible();
      }
    };
  }
}
