package dev.cairn.core.internal;

/** Finds out how much of the thread's stack is free, by using it. */
public final class StackRoom {
  /** A frame of {@link #descend} is this large when compiled, and over twice that interpreted. */
  private static final int FRAME_BYTES = 200;

  private static final int ENOUGH_BYTES = 25 << 10;

  private StackRoom() {}

  /**
   * Throws {@link StackOverflowError} unless there is room for work that may initialise classes. It
   * takes about a microsecond. See {@link Priming}.
   */
  public static void require() {
    require(ENOUGH_BYTES);
  }

  public static boolean has() {
    return has(ENOUGH_BYTES);
  }

  private static void require(int bytes) {
    int frames = bytes / FRAME_BYTES;
    descend(frames, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  }

  /** Whether about this many bytes are free. */
  public static boolean has(int bytes) {
    try {
      require(bytes);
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
