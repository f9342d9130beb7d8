package dev.cairn.ngs.io;

import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Realm;
import java.io.IOException;
import java.util.Arrays;

/** An open file as the guest reads it: with read-ahead, pushed-back bytes and an end flag. */
public abstract class Stream {
  static final int BUFFER_BYTES = 4096;

  // What the guest's properties of these names show.
  public boolean autoFlush;
  public int bufferSize = BUFFER_BYTES;
  public int error;

  private byte[] ahead = new byte[0];
  private int next;
  private int end;
  private boolean atEnd;

  /** Reads some bytes, or returns -1 at the end. */
  abstract int fetch(byte[] bytes) throws IOException;

  public abstract void write(byte[] bytes, int length) throws IOException;

  public abstract void flush() throws IOException;

  void close() throws IOException {
    flush();
  }

  public long position() throws IOException {
    throw new Errno(Errno.SPIPE);
  }

  public long length() throws IOException {
    throw new Errno(Errno.SPIPE);
  }

  public void seek(long position) throws IOException {
    throw new Errno(Errno.SPIPE);
  }

  /** Whether a read has met the end. */
  public final boolean isAtEnd() {
    return atEnd;
  }

  final int unread() {
    return end - next;
  }

  final void forgetInput() {
    next = end;
    atEnd = false;
  }

  private boolean hasInput() throws IOException {
    while (next == end && !atEnd) {
      if (ahead.length < BUFFER_BYTES) {
        ahead = new byte[BUFFER_BYTES];
      }
      // A failure ends the input too, or a loop that waits for the end would never stop.
      atEnd = true;
      int count = fetch(ahead);
      atEnd = count < 0;
      next = 0;
      end = Math.max(0, count);
    }
    return next < end;
  }

  public final int readByte() throws IOException {
    return hasInput() ? ahead[next++] & 0xff : -1;
  }

  public final void read(Realm realm, JsString into, int count) throws IOException {
    while (into.length() < count && hasInput()) {
      take(realm, into, next + Math.min(unread(), count - into.length()));
    }
  }

  /** Reads a line, and drops its line feed and the carriage returns before that. */
  public final void readLine(Realm realm, JsString into) throws IOException {
    boolean ended = false;
    while (!ended && hasInput()) {
      int stop = next;
      while (stop < end && ahead[stop] != '\n') {
        stop++;
      }
      take(realm, into, stop);
      ended = stop < end;
      next += ended ? 1 : 0;
    }
    while (into.length() > 0 && into.at(into.length() - 1) == '\r') {
      into.truncate(into.length() - 1);
    }
  }

  private void take(Realm realm, JsString into, int stop) {
    into.append(realm, ahead, next, stop);
    next = stop;
  }

  public final void pushBack(Realm realm, int b) {
    if (next == 0) {
      int room = Math.max(16, end);
      realm.allocate((long) room + end);
      byte[] larger = Arrays.copyOf(ahead, Math.addExact(room, end));
      System.arraycopy(ahead, 0, larger, room, end);
      ahead = larger;
      next = room;
      end += room;
    }
    ahead[--next] = (byte) b;
  }
}
