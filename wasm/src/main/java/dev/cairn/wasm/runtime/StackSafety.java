package dev.cairn.wasm.runtime;

import dev.cairn.wasm.Trap;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps a guest from making the JVM initialise a class on a nearly full stack. If an initialiser
 * overflows, its class is lost to every thread for good: one bad access at the right depth would
 * otherwise break {@code String.format} for the whole service.
 */
public final class StackSafety {
  /** Enough frames of {@link #descend} for 25 KiB when compiled, and 60 KiB when interpreted. */
  private static final int PROBE_FRAMES = 128;

  private static volatile boolean rehearsed;

  private StackSafety() {}

  /** For a JVM that runs one guest and ends. It has nobody to protect, and starts sooner. */
  public static void skipRehearsal() {
    rehearsed = true;
  }

  /** Does, before any guest runs, what compiled code may do for the first time at any depth. */
  static void rehearse() {
    if (rehearsed) {
      return;
    }
    try {
      for (Class<?> type :
          List.of(
              Trap.Kind.class,
              Thrown.class,
              TableStore.class,
              MemoryImage.class,
              PagedMemory.class,
              Shape.Kind.class,
              // The compiler waits for its own thread with these.
              FutureTask.class,
              LockSupport.class)) {
        MethodHandles.lookup().ensureInitialized(type);
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("the runtime cannot reach its own classes", e);
    }
    byte[] bytes = new byte[8];
    // The JDK formats the message of each failed check.
    for (int check = 0; check < 5; check++) {
      try {
        access(check, bytes, 0);
        access(check, bytes, bytes.length);
      } catch (IndexOutOfBoundsException expected) {
        // Making it was the point.
      }
    }
    rehearsed = true;
  }

  private static void access(int check, byte[] bytes, int index) {
    switch (check) {
      case 0 -> LinearMemory.SHORTS.set(bytes, 0, (short) LinearMemory.SHORTS.get(bytes, index));
      case 1 -> LinearMemory.INTS.set(bytes, 0, (int) LinearMemory.INTS.get(bytes, index));
      case 2 -> LinearMemory.LONGS.set(bytes, 0, (long) LinearMemory.LONGS.get(bytes, index));
      case 3 -> bytes[Objects.checkIndex(index, bytes.length)] = 0;
      default ->
          bytes[(int) Objects.checkIndex((long) index, bytes.length)] =
              (byte) Math.rint(Math.sqrt(Math.floor(index)));
    }
  }

  /** Throws {@link StackOverflowError} unless the stack has room for a host function's work. */
  public static void requireRoom() {
    descend(PROBE_FRAMES, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  }

  static boolean hasRoom() {
    try {
      requireRoom();
      return true;
    } catch (StackOverflowError e) {
      return false;
    }
  }

  /** The arguments go on the stack, so that a compiled frame is large too. */
  private static long descend(
      int left,
      long a,
      long b,
      long c,
      long d,
      long e,
      long f,
      long g,
      long h,
      long i,
      long j,
      long k,
      long l,
      long m,
      long n,
      long o,
      long p,
      long q,
      long r,
      long s,
      long t,
      long u,
      long v,
      long w,
      long x) {
    return left == 0
        ? a
        : descend(left - 1, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, a)
            + 1;
  }
}
