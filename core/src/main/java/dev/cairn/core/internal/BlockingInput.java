package dev.cairn.core.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A host's input stream, whose reader can stop waiting. Most streams ignore {@link
 * Thread#interrupt}, so a read that may block is made on a daemon thread. What that thread gets
 * after the reader gave up is kept for the next read.
 */
public final class BlockingInput extends InputStream {
  private static final int FETCH_BYTES = 1 << 16;

  private final InputStream source;
  private final Object lock = new Object();
  private byte[] fetched = new byte[0];
  private int start;
  private int end;
  private boolean fetching;
  private boolean ended;
  private @Nullable Exception failure;

  public BlockingInput(InputStream source) {
    this.source = source;
  }

  /** A view whose reads throw at the meter's deadline, and when the thread is interrupted. */
  public InputStream stoppedBy(Meter meter) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        return readOne(this);
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        while (meter.limits().interruptible() && !await(meter.nanosLeft())) {
          meter.poll();
        }
        return BlockingInput.this.read(bytes, offset, length);
      }
    };
  }

  /**
   * Waits until a read would not block: there is data, the end or an error. Returns false if the
   * time passes first, or the thread is interrupted; its flag then stays set.
   */
  public boolean await(long nanos) throws IOException {
    synchronized (lock) {
      if (!fetching) {
        if (hasResult() || source instanceof ByteArrayInputStream || source.available() > 0) {
          return true;
        }
        fetching = true;
        new Fetch().start();
      }
      long began = System.nanoTime();
      try {
        for (long left = nanos; fetching && left > 0; left = nanos - (System.nanoTime() - began)) {
          TimeUnit.NANOSECONDS.timedWait(lock, left);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return !fetching;
    }
  }

  @Override
  public int available() throws IOException {
    synchronized (lock) {
      return fetching || hasResult() ? end - start : source.available();
    }
  }

  @Override
  public int read() throws IOException {
    return readOne(this);
  }

  /** Blocks like the source, unless {@link #await} has just returned true. */
  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    synchronized (lock) {
      while (fetching) {
        if (!await(Long.MAX_VALUE)) {
          throw new InterruptedIOException();
        }
      }
      if (hasResult()) {
        return takeResult(bytes, offset, length);
      }
    }
    return source.read(bytes, offset, length);
  }

  private boolean hasResult() {
    return start < end || ended || failure != null;
  }

  private int takeResult(byte[] bytes, int offset, int length) throws IOException {
    Exception failed = failure;
    failure = null;
    if (failed instanceof IOException e) {
      throw e;
    }
    if (failed instanceof RuntimeException e) {
      throw e;
    }
    if (ended) {
      // A terminal can be read again after its end.
      ended = false;
      return -1;
    }
    int count = Math.min(length, end - start);
    System.arraycopy(fetched, start, bytes, offset, count);
    start += count;
    return count;
  }

  private static int readOne(InputStream in) throws IOException {
    byte[] one = new byte[1];
    return in.read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  private final class Fetch extends Thread {
    Fetch() {
      super("cairn-input");
      setDaemon(true);
    }

    @Override
    public void run() {
      byte[] bytes = new byte[FETCH_BYTES];
      int count = 0;
      Exception failed = null;
      try {
        count = source.read(bytes, 0, bytes.length);
      } catch (IOException | RuntimeException e) {
        failed = e;
      } finally {
        synchronized (lock) {
          fetched = bytes;
          start = 0;
          end = Math.max(0, count);
          ended = count < 0;
          failure = failed;
          fetching = false;
          lock.notifyAll();
        }
      }
    }
  }
}
