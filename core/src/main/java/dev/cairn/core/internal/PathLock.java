package dev.cairn.core.internal;

import java.io.IOException;

/**
 * Java has no {@code openat}, so a guest's path is checked and then used. Between the two, this
 * keeps every other guest in the JVM, of any language, from moving a link into that path.
 *
 * <p>It is a read-write lock made of monitors. A guest chooses how much stack is left when it
 * calls, and an overflow inside {@code Lock.lock} or {@code unlock} leaves such a lock held for
 * ever.
 */
public final class PathLock {
  /** What may put a link in a path: a rename, or the making of a link. */
  public interface Change {
    void make() throws IOException;
  }

  private static final Object[] MONITORS = new Object[32];

  static {
    for (int i = 0; i < MONITORS.length; i++) {
      MONITORS[i] = new Object();
    }
  }

  private PathLock() {}

  /** The monitor to hold from the check of a path to its use. Few threads share one. */
  public static Object forUse() {
    return MONITORS[(int) (Thread.currentThread().getId() % MONITORS.length)];
  }

  /** Makes a change while no path is in use. The caller must not hold {@link #forUse}. */
  public static void exclusively(Change change) throws IOException {
    holdingFrom(0, change);
  }

  private static void holdingFrom(int first, Change change) throws IOException {
    if (first == MONITORS.length) {
      change.make();
      return;
    }
    synchronized (MONITORS[first]) {
      holdingFrom(first + 1, change);
    }
  }
}
