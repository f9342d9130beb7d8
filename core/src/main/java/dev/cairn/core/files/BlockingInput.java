package dev.cairn.core.files;

import dev.cairn.core.internal.Meter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.PipedInputStream;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A host's input stream, whose reader can stop waiting. Most streams ignore {@link
 * Thread#interrupt}, so a read that may block is made on a daemon thread. What that thread gets
 * after the reader gave up is kept for the next read of the stream, by any guest, so a stream never
 * has two such threads. It asks for no more than its reader did, and for one byte to answer a poll.
 */
public final class BlockingInput {
  /** What is shared by the readers of each stream. The value must not hold its key. */
  private static final Map<InputStream, Pending> PENDING = new WeakHashMap<>();

  private static final long CANCEL_NANOS = 1_000_000_000;

  private static final class Pending {
    @Nullable Fetch fetch;
    int waiters;
  }

  private final InputStream source;
  private final Pending pending;

  public BlockingInput(InputStream source) {
    this.source = source;
    synchronized (PENDING) {
      Pending known = PENDING.get(source);
      if (known == null) {
        known = new Pending();
        PENDING.put(source, known);
      }
      pending = known;
    }
  }

  /** A view whose reads throw at the meter's deadline, and when the thread is interrupted. */
  public InputStream stoppedBy(Meter meter) {
    Budget budget = Budget.of(meter);
    return new BulkInput() {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = BlockingInput.this.read(budget, bytes, offset, length);
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }

  /**
   * Waits until a read would not block: there is data, the end or an error. Returns false if the
   * time passes first, or the thread is interrupted; its flag then stays set.
   */
  public boolean await(long nanos) throws IOException {
    return await(nanos, 1);
  }

  private boolean await(long nanos, int wanted) throws IOException {
    Fetch fetch;
    long patience = nanos;
    synchronized (pending) {
      fetch = pending.fetch;
      if (fetch == null) {
        if (isReady()) {
          return true;
        }
        fetch = new Fetch(source, wanted);
        fetch.start();
        pending.fetch = fetch;
        // Only a read finds the end of a stream, and one that does so returns at once.
        patience = Math.max(nanos, Fetch.GLANCE_NANOS);
      }
      pending.waiters++;
    }
    try {
      return fetch.await(patience);
    } finally {
      synchronized (pending) {
        pending.waiters--;
      }
    }
  }

  private boolean isReady() throws IOException {
    return source instanceof ByteArrayInputStream || source.available() > 0;
  }

  /** The bytes that can be read at once. */
  public int available() throws IOException {
    synchronized (pending) {
      Fetch fetch = pending.fetch;
      if (fetch == null) {
        return source.available();
      }
      int kept = fetch.await(0) ? fetch.end - fetch.start : 0;
      return kept <= 0 ? 0 : (int) Math.min(Integer.MAX_VALUE, (long) kept + source.available());
    }
  }

  /** After {@link #await} has returned true, whether the next read finds the end. */
  public boolean isAtEnd() throws IOException {
    synchronized (pending) {
      Fetch fetch = pending.fetch;
      return fetch == null
          ? source instanceof ByteArrayInputStream && source.available() == 0
          : fetch.await(0) && fetch.end < 0;
    }
  }

  /** Waits for at least one byte, and returns the count: zero at the end. */
  public int read(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    return read(budget, budget.canStop(), bytes, offset, length);
  }

  /** As {@link #read}, but never blocks in the source, which an interrupt would close. */
  int readAside(Budget budget, byte[] bytes, int offset, int length) throws IOException {
    return read(budget, true, bytes, offset, length);
  }

  private int read(Budget budget, boolean aside, byte[] bytes, int offset, int length)
      throws IOException {
    while (length > 0) {
      boolean mayBlock;
      synchronized (pending) {
        mayBlock = pending.fetch == null && !aside;
        int count = mayBlock ? -1 : take(bytes, offset, length);
        if (count >= 0) {
          return count;
        }
      }
      if (mayBlock) {
        return Math.max(0, source.read(bytes, offset, length));
      }
      if (!await(Math.min(budget.nanosLeft(), Errand.PATIENCE_NANOS), length)) {
        Errand.requireUnstopped(budget);
      }
    }
    return 0;
  }

  /** As {@link #read}, but gives {@code AGAIN} where that would wait. */
  public int readNow(byte[] bytes, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    int count = await(0, length) ? take(bytes, offset, length) : -1;
    if (count < 0) {
      throw Errno.AGAIN.failure();
    }
    return count;
  }

  /** Reads what is there, or returns -1. Under the lock, so that no other reader takes it first. */
  private int take(byte[] bytes, int offset, int length) throws IOException {
    synchronized (pending) {
      Fetch fetch = pending.fetch;
      if (fetch == null) {
        return isReady() ? Math.max(0, source.read(bytes, offset, length)) : -1;
      }
      if (!fetch.await(0)) {
        return -1;
      }
      int count = Math.max(0, Math.min(length, fetch.end - fetch.start));
      System.arraycopy(fetch.bytes, fetch.start, bytes, offset, count);
      fetch.start += count;
      if (fetch.start >= fetch.end) {
        // This goes for the end too: a terminal can be read again after it.
        pending.fetch = null;
        if (fetch.cancelled && fetch.failure() != null) {
          return -1;
        }
        fetch.requireSuccess();
        if (count > 0 && count < length && fetch.bytes.length == 1 && isReady()) {
          count += Math.max(0, source.read(bytes, offset + count, length - count));
        }
      }
      return count;
    }
  }

  /**
   * Ends the thread of a read that nobody waits for, if it is waiting in Java. One in a system call
   * is left: it would ignore the interrupt, or close the host's channel.
   */
  public void abandon() {
    synchronized (pending) {
      Fetch fetch = pending.fetch;
      if (fetch == null || pending.waiters > 0 || !fetch.isWaitingInJava()) {
        return;
      }
      fetch.cancelled = true;
      fetch.interrupt();
      if (fetch.awaitUninterruptibly(CANCEL_NANOS) && fetch.failure() != null) {
        pending.fetch = null;
        if (source instanceof PipedInputStream) {
          becomeReaderOfPipe();
        }
      }
    }
  }

  /** A pipe refuses writes once its last reader's thread has ended, so this thread reads last. */
  private void becomeReaderOfPipe() {
    Fetch last = new Fetch(source, 1);
    boolean interrupted = Thread.currentThread().isInterrupted();
    Thread.currentThread().interrupt();
    last.perform();
    Thread.interrupted();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (!(last.failure() instanceof InterruptedIOException)) {
      pending.fetch = last;
    }
  }

  private static final class Fetch extends Errand {
    static final long GLANCE_NANOS = 2_000_000;

    final byte[] bytes;
    int start;

    /** Negative at the end of the stream. */
    int end;

    boolean cancelled;
    private @Nullable InputStream source;

    Fetch(InputStream source, int wanted) {
      super("cairn-input");
      this.source = source;
      this.bytes = new byte[wanted];
    }

    @Override
    void work() throws IOException {
      InputStream in = Objects.requireNonNull(source);
      source = null;
      end = in.read(bytes, 0, bytes.length);
    }

    boolean isWaitingInJava() {
      State state = getState();
      return state == State.WAITING || state == State.TIMED_WAITING;
    }
  }
}
