package dev.cairn.emscripten.files;

import dev.cairn.core.files.Budget;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.FileType;
import dev.cairn.core.files.Handle;
import dev.cairn.core.files.Open;
import dev.cairn.core.files.Stat;
import java.io.IOException;
import java.util.Arrays;

/** A pipe within one guest. As in Emscripten, it gives {@code AGAIN} where it would wait. */
final class Pipe {
  /** What all the pipes of a guest may hold. It is also their lock. */
  static final class Room {
    private int bytes = 4 << 20;
  }

  final End reader = new End(Open.READ);
  final End writer = new End(Open.WRITE);

  private final Room room;
  private byte[] buffer = new byte[0];
  private int start;
  private int end;

  Pipe(Room room) {
    this.room = room;
  }

  final class End extends Handle {
    private volatile boolean closed;

    private End(int how) {
      super(how);
    }

    int available() {
      synchronized (room) {
        return end - start;
      }
    }

    boolean isAlone() {
      return (this == reader ? writer : reader).closed;
    }

    @Override
    public FileType type() {
      return FileType.PIPE;
    }

    @Override
    public Stat stat() {
      return Stat.synthetic(12, type(), available());
    }

    @Override
    public int read(Budget budget, byte[] bytes, int offset, int length) throws IOException {
      synchronized (room) {
        return take(bytes, offset, length);
      }
    }

    private int take(byte[] bytes, int offset, int length) throws IOException {
      if (this != reader) {
        throw Errno.BADF.failure();
      } else if (available() == 0 && !isAlone()) {
        throw Errno.AGAIN.failure();
      }
      int count = Math.min(length, available());
      System.arraycopy(buffer, start, bytes, offset, count);
      start += count;
      if (start == end) {
        setCapacity(0);
      }
      return count;
    }

    @Override
    public void write(Budget budget, byte[] bytes, int offset, int length) throws IOException {
      synchronized (room) {
        put(budget, bytes, offset, length);
      }
    }

    private void put(Budget budget, byte[] bytes, int offset, int length) throws IOException {
      if (this != writer) {
        throw Errno.BADF.failure();
      } else if (isAlone()) {
        throw Errno.PIPE.failure();
      }
      if (length > buffer.length - end) {
        int most = room.bytes + buffer.length;
        if (length > most - available()) {
          throw Errno.AGAIN.failure();
        }
        budget.charge(available());
        setCapacity(Math.min(most, 2 * available() + length));
      }
      System.arraycopy(bytes, offset, buffer, end, length);
      end += length;
    }

    @Override
    public void close() {
      closed = true;
      if (this == reader) {
        synchronized (room) {
          start = end;
          setCapacity(0);
        }
      }
    }

    private void setCapacity(int capacity) {
      room.bytes += buffer.length - capacity;
      buffer = Arrays.copyOfRange(buffer, start, start + capacity);
      end -= start;
      start = 0;
    }
  }
}
