package dev.cairn.component.wasi.io;

import java.io.IOException;
import java.util.Arrays;

/** {@code input-stream}. */
public abstract class Source extends Stream {
  /** What {@link #take} gives when no more will come. */
  public static final int END = -1;

  private static final int MOST_BYTES = 1 << 16;

  protected Source(Poller poller) {
    super(poller);
  }

  /**
   * Moves what has arrived to the start of a buffer, without waiting. Returns the count or {@link
   * #END}.
   */
  protected abstract int take(byte[] buffer, int most) throws IOException;

  /** Whether {@link #take} would give anything but 0. */
  protected abstract boolean hasNews();

  @Override
  public final boolean isReady() {
    return closed || hasNews();
  }

  @Override
  public final Object call(String name, Arguments arguments) {
    boolean waits = name.startsWith("blocking-");
    return switch (name) {
      case "read", "blocking-read" -> read(arguments.number(0), waits);
      case "skip", "blocking-skip" -> (long) read(arguments.number(0), waits).length;
      case "subscribe" -> poller.subscribe(this);
      default -> throw Callee.unknown(name);
    };
  }

  final byte[] read(long most, boolean waits) {
    byte[] buffer = new byte[(int) Math.min(most, MOST_BYTES)];
    int count = read(buffer, buffer.length, waits);
    return count == buffer.length ? buffer : Arrays.copyOf(buffer, count);
  }

  final int read(byte[] buffer, int most, boolean waits) {
    while (!closed) {
      int count;
      try {
        count = take(buffer, most);
      } catch (IOException e) {
        throw fail(e);
      }
      closed = count == END;
      if (!closed && (count > 0 || !waits || most == 0)) {
        return count;
      }
      poller.await(this);
    }
    throw atEnd();
  }
}
