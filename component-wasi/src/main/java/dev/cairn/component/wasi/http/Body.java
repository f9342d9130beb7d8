package dev.cairn.component.wasi.http;

import dev.cairn.component.wasi.io.Allowance;
import dev.cairn.component.wasi.io.Poller;
import dev.cairn.component.wasi.io.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A message's body on its way between the guest's thread and one of the host's. The guest's side
 * never blocks here: it waits in its poller, which is woken at every change.
 */
public final class Body {
  /** A writer waits while this much is unread, once there is a reader. */
  private static final int WINDOW = 128 << 10;

  private static final int CHUNK_OVERHEAD = 32;

  private final Deque<byte[]> chunks = new ArrayDeque<>();
  private final @Nullable Allowance allowance;
  private volatile @Nullable Poller poller;
  private int offset;
  private long buffered;
  private boolean hasReader;
  private boolean abandoned;
  private boolean ended;
  private @Nullable HttpFailure failure;
  private List<Map.Entry<String, String>> trailers = List.of();

  /** A body that the host writes. */
  public Body() {
    allowance = null;
    hasReader = true;
  }

  /** A body that the host reads ahead for a guest, which can have any number of them. */
  Body(Allowance allowance) {
    this.allowance = allowance;
    hasReader = true;
  }

  /** A body that the guest writes, and that is kept whole until its message is sent. */
  Body(Allowance allowance, Poller poller) {
    this.allowance = allowance;
    this.poller = poller;
  }

  static Body empty() {
    Body body = new Body();
    body.end(List.of());
    return body;
  }

  void wake(Poller guest) {
    poller = guest;
  }

  private void changed() {
    notifyAll();
    Poller guest = poller;
    if (guest != null) {
      guest.wake();
    }
  }

  synchronized void attachReader() {
    hasReader = true;
  }

  synchronized boolean isFull() {
    return hasReader && buffered + (long) CHUNK_OVERHEAD * chunks.size() >= WINDOW;
  }

  synchronized boolean isAbandoned() {
    return abandoned;
  }

  synchronized void put(byte[] bytes, int start, int length) {
    if (length > 0 && !abandoned && !ended) {
      if (allowance != null) {
        allowance.add(length + (long) CHUNK_OVERHEAD);
      }
      chunks.add(Arrays.copyOfRange(bytes, start, start + length));
      buffered += length;
      changed();
    }
  }

  /** Copies from a stream until it ends, or until nobody reads any more. Returns which. */
  public boolean fillFrom(InputStream in) throws IOException, InterruptedException {
    byte[] buffer = new byte[16 << 10];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      synchronized (this) {
        while (isFull() || (buffered > 0 && allowance != null && allowance.isTight())) {
          wait();
        }
        if (abandoned) {
          return false;
        }
        put(buffer, 0, count);
      }
    }
    return true;
  }

  public synchronized void end(List<Map.Entry<String, String>> finalFields) {
    if (!ended) {
      ended = true;
      trailers = abandoned ? List.of() : finalFields;
      if (allowance != null) {
        allowance.add(Fields.heapBytes(trailers));
      }
      changed();
    }
  }

  /** Ends the body as broken, unless it has ended well. */
  public synchronized void fail(HttpFailure cause) {
    if (!ended) {
      failure = cause;
      end(List.of());
    }
  }

  /** Says that nobody will read the rest. */
  public synchronized void abandon() {
    abandoned = true;
    giveBack(Fields.heapBytes(trailers));
    trailers = List.of();
    dropChunks();
  }

  private void dropChunks() {
    while (!chunks.isEmpty()) {
      dropChunk();
    }
    buffered = 0;
    changed();
  }

  private void dropChunk() {
    int length = chunks.remove().length;
    offset = 0;
    giveBack(length + (long) CHUNK_OVERHEAD);
  }

  private void giveBack(long bytes) {
    if (allowance != null) {
      allowance.giveBack(bytes);
    }
  }

  public synchronized boolean hasNews() {
    return buffered > 0 || ended || abandoned;
  }

  /** Moves what has arrived to the start of a buffer. Returns the count, or {@link Source#END}. */
  synchronized int take(byte[] buffer, int most) throws HttpFailure {
    if (buffered == 0 && (ended || abandoned)) {
      requireIntact();
      return Source.END;
    }
    int total = (int) Math.min(most, buffered);
    for (int filled = 0; filled < total; ) {
      byte[] chunk = chunks.element();
      int count = Math.min(chunk.length - offset, total - filled);
      System.arraycopy(chunk, offset, buffer, filled, count);
      filled += count;
      offset += count;
      if (offset == chunk.length) {
        dropChunk();
      }
    }
    buffered -= total;
    // Otherwise a guest that looks for bytes while it waits would wake itself.
    if (total > 0) {
      changed();
    }
    return total;
  }

  /** Drops what has arrived, and returns whether that was all. */
  synchronized boolean skip() {
    if (buffered > 0) {
      dropChunks();
    }
    return ended || abandoned;
  }

  /** Waits for more of the body; null at the end. */
  public synchronized byte @Nullable [] next() throws HttpFailure, InterruptedException {
    while (!hasNews()) {
      wait();
    }
    byte[] bytes = new byte[(int) Math.min(buffered, WINDOW)];
    return take(bytes, bytes.length) == Source.END ? null : bytes;
  }

  /** Waits a while for the end, or for a full window. Returns the whole length if it has ended. */
  public synchronized OptionalLong awaitEnd(long millis) throws HttpFailure, InterruptedException {
    long deadline = System.nanoTime() + millis * 1_000_000;
    for (long left = millis * 1_000_000;
        !ended && !isFull() && left > 0;
        left = deadline - System.nanoTime()) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    requireIntact();
    return ended ? OptionalLong.of(buffered) : OptionalLong.empty();
  }

  public synchronized boolean hasBytes() {
    return buffered > 0;
  }

  synchronized boolean hasEnded() {
    return ended;
  }

  synchronized List<Map.Entry<String, String>> trailers() throws HttpFailure {
    requireIntact();
    return trailers;
  }

  private void requireIntact() throws HttpFailure {
    if (failure != null) {
      throw failure;
    }
  }
}
