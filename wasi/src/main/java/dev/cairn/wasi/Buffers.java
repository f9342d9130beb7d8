package dev.cairn.wasi;

import dev.cairn.core.files.Errno;
import dev.cairn.wasm.Memory;
import java.io.IOException;

/** The buffers of an {@code iovec} array, as one run of bytes that is read or filled in order. */
final class Buffers {
  /** POSIX's {@code IOV_MAX}, as wasi-libc defines it. */
  private static final int MOST_BUFFERS = 1024;

  private final Memory memory;

  /** Copied first, since a read may overwrite the array itself. */
  private final long[] starts;

  private final long[] ends;
  private int current;
  private long remaining;

  Buffers(Guest guest, long array, long count) throws IOException {
    if (count > MOST_BUFFERS) {
      throw Errno.INVAL.failure();
    }
    memory = guest.memory(array, 8 * count);
    starts = new long[(int) count];
    ends = new long[(int) count];
    for (int i = 0; i < count; i++) {
      starts[i] = Integer.toUnsignedLong(memory.readInt(array + 8L * i));
      long length = Integer.toUnsignedLong(memory.readInt(array + 8L * i + 4));
      if (length > 0) {
        guest.require(starts[i], length);
      }
      ends[i] = starts[i] + length;
      remaining += length;
    }
    // The count that a call returns must fit the guest's ssize_t.
    remaining = Math.min(remaining, Integer.MAX_VALUE);
  }

  /** How many bytes to move next: zero at the end. */
  int nextChunk() {
    return (int) Math.min(remaining, Guest.CHUNK_BYTES);
  }

  void gather(byte[] bytes, int length) {
    move(bytes, length, false);
  }

  void scatter(byte[] bytes, int length) {
    move(bytes, length, true);
  }

  private void move(byte[] bytes, int length, boolean toGuest) {
    remaining -= length;
    for (int done = 0; done < length; ) {
      int count = (int) Math.min(length - done, ends[current] - starts[current]);
      if (count == 0) {
        current++;
        continue;
      }
      if (toGuest) {
        memory.write(starts[current], bytes, done, count);
      } else {
        memory.read(starts[current], bytes, done, count);
      }
      starts[current] += count;
      done += count;
    }
  }
}
