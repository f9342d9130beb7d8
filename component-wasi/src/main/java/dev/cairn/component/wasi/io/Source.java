package dev.cairn.component.wasi.io;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@code input-stream}. */
public abstract class Source implements Callee, Pollable {
  private static final int MOST_BYTES = 1 << 16;
  protected static final byte[] NOTHING = new byte[0];

  protected final Poller poller;
  private boolean closed;

  protected Source(Poller poller) {
    this.poller = poller;
  }

  /** What has arrived, up to a count; null at the end. It does not wait. */
  protected abstract byte @Nullable [] take(int most) throws IOException;

  /** Whether {@link #take} would give anything but an empty array. */
  protected abstract boolean hasNews();

  @Override
  public final boolean isReady() {
    return closed || hasNews();
  }

  @Override
  public final Object call(String name, Arguments arguments) {
    return switch (name) {
      case "read" -> read(arguments.number(0), false);
      case "blocking-read" -> read(arguments.number(0), true);
      case "skip" -> (long) read(arguments.number(0), false).length;
      case "blocking-skip" -> (long) read(arguments.number(0), true).length;
      case "subscribe" -> poller.subscribe(this);
      default -> throw Callee.unknown(name);
    };
  }

  final byte[] read(long most, boolean waits) {
    while (!closed) {
      byte[] bytes;
      try {
        bytes = take((int) Math.min(most, MOST_BYTES));
      } catch (IOException e) {
        closed = true;
        throw StreamError.failed(e);
      }
      closed = bytes == null;
      if (bytes != null && (bytes.length > 0 || !waits || most == 0)) {
        return bytes;
      }
      poller.await(this);
    }
    throw StreamError.closed();
  }

  protected static byte[] firstOf(byte[] bytes, int count) {
    return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
  }
}
