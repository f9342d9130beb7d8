package dev.cairn.core.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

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
  interface Change {
    void make() throws IOException;
  }

  private static final Object[] MONITORS = new Object[32];
  private static final List<Path> PINNED = new ArrayList<>();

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
  static void exclusively(Change change) throws IOException {
    try {
      holdingFrom(0, change);
    } catch (RuntimeException e) {
      throw Errno.refusal(e);
    }
  }

  /**
   * Keeps a checked path as it is, for a use that may block and so cannot hold the lock. Call it
   * under the lock. Until {@link #unpin}, no guest can remove or rename any part of the path.
   */
  static void pin(Path path) {
    synchronized (PINNED) {
      PINNED.add(path);
    }
  }

  static void unpin(Path path) {
    synchronized (PINNED) {
      PINNED.remove(path);
    }
  }

  static void requireUnpinned(Path entry) throws IOException {
    synchronized (PINNED) {
      for (Path pinned : PINNED) {
        if (pinned.startsWith(entry)) {
          throw Errno.BUSY.failure();
        }
      }
    }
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
