package dev.cairn.component.wasi.io;

import dev.cairn.component.runtime.Store;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** {@code output-stream}. */
public abstract class Sink extends Stream {
  /** What {@link #room} gives when it has any. */
  public static final int PERMIT = 1 << 16;

  /** What {@link #room} gives when nothing more can be written. */
  public static final int CLOSED = -1;

  /** What {@code check-write} has promised for the next write, whatever room is left by then. */
  private int promised;

  protected Sink(Poller poller) {
    super(poller);
  }

  /** {@link #PERMIT}, 0 or {@link #CLOSED}. */
  protected int room() throws IOException {
    return PERMIT;
  }

  /** Takes at least one byte, and does not keep the array. It does not wait for a peer. */
  protected abstract void put(byte[] bytes, int offset, int length) throws IOException;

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
    boolean waits = name.startsWith("blocking-");
    if (name.equals("subscribe") || name.equals("check-write")) {
      return name.equals("subscribe") ? poller.subscribe(this) : Long.valueOf(checkWrite());
    }
    byte[] bytes =
        switch (name) {
          case "write", "blocking-write-and-flush" -> arguments.bytes(0);
          case "write-zeroes", "blocking-write-zeroes-and-flush" ->
              new byte[permitted(arguments.number(0), PERMIT)];
          case "flush", "blocking-flush" -> new byte[0];
          case "splice", "blocking-splice" ->
              arguments
                  .get(0, Source.class)
                  .read(Math.min(permit(waits), arguments.number(1)), waits);
          default -> throw Callee.unknown(name);
        };
    boolean splices = name.endsWith("splice");
    write(bytes, bytes.length, waits && !splices);
    return splices ? Long.valueOf(bytes.length) : null;
  }

  final long checkWrite() {
    promised = permit(false);
    return promised;
  }

  private int permit(boolean waits) {
    if (waits) {
      poller.await(this);
    }
    int room;
    try {
      room = closed ? CLOSED : room();
    } catch (IOException e) {
      throw fail(e);
    }
    if (room == CLOSED) {
      throw atEnd();
    }
    return room;
  }

  private static int permitted(long length, int permit) {
    if (length > permit) {
      throw Store.trap("a write of " + length + " bytes is more than check-write permits");
    }
    return (int) length;
  }

  /** Writes the start of an array, and flushes. */
  final void write(byte[] bytes, int length, boolean waits) {
    int room = Math.max(permit(waits), promised);
    if (!waits) {
      permitted(length, room);
    }
    try {
      for (int start = 0; start < length; start += PERMIT) {
        if (start > 0) {
          permit(true);
        }
        promised = 0;
        put(bytes, start, Math.min(length - start, PERMIT));
      }
      flush();
      if (waits) {
        poller.await(this);
        room();
      }
    } catch (IOException e) {
      throw fail(e);
    }
  }
}
