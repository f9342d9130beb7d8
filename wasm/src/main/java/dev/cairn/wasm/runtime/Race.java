package dev.cairn.wasm.runtime;

/**
 * Chooses, for each call of a function, between its usual translation and a rival that gives the
 * same results. Some calls are timed, until it is known which is faster. A call takes a ticket from
 * {@link #begin}, and hands it to {@link #end} if it returns.
 */
public abstract class Race {
  /** The bit of a ticket that sends the call to the rival. */
  public static final int RIVAL = 1;

  /** The bit of a ticket whose call is timed. The bits above it are the subclass's. */
  protected static final int TIMED = 2;

  /** The untimed calls before the next timed one. Threads may lose each other's counts. */
  protected int countdown;

  /** The ticket of every call once the race is over, and negative until then. */
  protected int result = -1;

  protected Race() {}

  public final long begin() {
    int known = result;
    return known >= 0 ? known : --countdown >= 0 ? 0 : startTiming(OutOfLine.DETOURS);
  }

  public final void end(long ticket) {
    if ((ticket & TIMED) != 0) {
      stopTiming(ticket, OutOfLine.DETOURS);
    }
  }

  private long startTiming(int detours) {
    return detours > 0 ? startTiming(detours - 1) : startTiming();
  }

  private void stopTiming(long ticket, int detours) {
    if (detours > 0) {
      stopTiming(ticket, detours - 1);
    } else {
      stopTiming(ticket);
    }
  }

  protected abstract long startTiming();

  protected abstract void stopTiming(long ticket);
}
