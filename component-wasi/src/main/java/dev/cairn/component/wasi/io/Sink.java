package dev.cairn.component.wasi.io;

import dev.cairn.component.runtime.Store;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@code output-stream}. */
public abstract class Sink implements Callee, Pollable {
  /** What {@link #room} gives when it has any. */
  public static final int PERMIT = 1 << 16;

  /** What {@link #room} gives when nothing more can be written. */
  public static final int CLOSED = -1;

  protected final Poller poller;
  private boolean closed;

  protected Sink(Poller poller) {
    this.poller = poller;
  }

  /** {@link #PERMIT}, 0 or {@link #CLOSED}. */
  protected int room() throws IOException {
    return PERMIT;
  }

  /** Takes the bytes, and may keep the array. It does not wait for a peer. */
  protected abstract void put(byte[] bytes) throws IOException;

  protected void flush() throws IOException {}

  @Override
  public final boolean isReady() {
    try {
      return closed || room() != 0;
    } catch (IOException reportedByTheNextCall) {
      return true;
    }
  }

  @Override
  public final @Nullable Object call(String name, Arguments arguments) {
    if (name.equals("subscribe")) {
      return poller.subscribe(this);
    }
    try {
      return perform(name, arguments);
    } catch (IOException e) {
      closed = true;
      throw StreamError.failed(e);
    }
  }

  private @Nullable Object perform(String name, Arguments arguments) throws IOException {
    boolean waits = name.startsWith("blocking-");
    switch (name) {
      case "check-write" -> {
        return (long) permit(false);
      }
      case "splice", "blocking-splice" -> {
        long most = Math.min(permit(waits), arguments.number(1));
        byte[] bytes = arguments.get(0, Source.class).read(most, waits);
        put(bytes);
        flush();
        return (long) bytes.length;
      }
      case "write", "blocking-write-and-flush" -> write(arguments.bytes(0), waits);
      case "write-zeroes", "blocking-write-zeroes-and-flush" ->
          write(new byte[checkLength(arguments.number(0))], waits);
      case "flush", "blocking-flush" -> write(new byte[0], waits);
      default -> throw Callee.unknown(name);
    }
    return null;
  }

  private int permit(boolean waits) throws IOException {
    if (waits) {
      poller.await(this);
    }
    int room = closed ? CLOSED : room();
    if (room == CLOSED) {
      throw StreamError.closed();
    }
    return room;
  }

  private static int checkLength(long length) {
    if (length > PERMIT) {
      throw Store.trap("a write of " + length + " bytes is more than check-write permits");
    }
    return (int) length;
  }

  private void write(byte[] bytes, boolean waits) throws IOException {
    if (!waits && checkLength(bytes.length) > permit(false)) {
      throw Store.trap("a write of " + bytes.length + " bytes is more than check-write permits");
    }
    for (int start = 0; start < bytes.length; start += PERMIT) {
      permit(waits);
      int end = Math.min(bytes.length, start + PERMIT);
      put(end - start == bytes.length ? bytes : Arrays.copyOfRange(bytes, start, end));
    }
    flush();
    if (waits) {
      poller.await(this);
      room();
    }
  }
}
