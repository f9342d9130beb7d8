package dev.cairn.core.files;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Something that a guest has open. What does not apply to it fails as in POSIX. Callers charge for
 * the bytes that they move, and move at most some tens of KiB at a time.
 */
public abstract class Handle {
  /** The {@link Open#STATUS} bits, which a guest may change. */
  public volatile int flags;

  private final int access;

  /** Takes the bits of {@link Open}. */
  protected Handle(int how) {
    this.flags = how & Open.STATUS;
    this.access = how;
  }

  public final boolean isReadable() {
    return (access & Open.READ) != 0;
  }

  public final boolean isWritable() {
    return (access & Open.WRITE) != 0;
  }

  public abstract FileType type();

  public abstract Stat stat() throws IOException;

  /** Returns the count, which is zero at the end. A stream gives what has arrived. */
  public int read(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    throw Errno.BADF.failure();
  }

  /** Writes all of the bytes. Call {@link #flush} after the last write of a guest's call. */
  public void write(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    throw Errno.BADF.failure();
  }

  /**
   * As {@link #write}, but a handle that is {@link Open#NONBLOCK} may take fewer bytes, or give
   * {@code AGAIN} for none. Returns the count.
   */
  public int writeSome(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    write(budget, bytes, offset, length);
    return length;
  }

  public void flush() throws IOException {}

  /** The input that a read may have to wait for, or null if a read never waits. */
  public @Nullable BlockingInput input() {
    return null;
  }

  /** Reads without moving the position. */
  public int readAt(long position, byte[] bytes, int offset, int length) throws IOException {
    throw noPosition();
  }

  /** Writes without moving the position, and there even in a file that appends, as POSIX says. */
  public void writeAt(long position, byte[] bytes, int offset, int length) throws IOException {
    throw noPosition();
  }

  public long position() throws IOException {
    throw noPosition();
  }

  public long size() throws IOException {
    throw noPosition();
  }

  protected void moveTo(long position) throws IOException {
    throw noPosition();
  }

  /** Moves from the start (0), the position (1) or the end (2), and returns the new position. */
  public final synchronized long seek(long offset, int whence) throws IOException {
    long position = position();
    long from =
        switch (whence) {
          case 0 -> 0;
          case 1 -> position;
          case 2 -> size();
          default -> throw Errno.INVAL.failure();
        };
    if (offset > Long.MAX_VALUE - from) {
      throw Errno.OVERFLOW.failure();
    }
    if (from + offset != position) {
      moveTo(notNegative(from + offset));
    }
    return from + offset;
  }

  /** Cuts the file, or extends it with zeros. The position stays where it is. */
  public void resize(long size) throws IOException {
    throw Errno.INVAL.failure();
  }

  public void setTimes(Times times) throws IOException {
    throw Errno.BADF.failure();
  }

  /** Sets the nine permission bits. */
  public void setPermissions(int permissions) throws IOException {
    throw Errno.BADF.failure();
  }

  public void sync(boolean metadata) throws IOException {
    throw Errno.INVAL.failure();
  }

  /** May be called more than once. */
  public void close() throws IOException {}

  private IOException noPosition() {
    return (type() == FileType.DIRECTORY ? Errno.BADF : Errno.SPIPE).failure();
  }

  /** Gives {@code INVAL} for a negative position or size. */
  public static long notNegative(long value) throws IOException {
    if (value < 0) {
      throw Errno.INVAL.failure();
    }
    return value;
  }

  static void requireAccess(boolean granted) throws IOException {
    if (!granted) {
      throw Errno.BADF.failure();
    }
  }
}
