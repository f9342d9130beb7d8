package dev.cairn.emscripten.files;

import dev.cairn.core.files.BlockingInput;
import dev.cairn.core.files.Budget;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.Handle;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.wasm.Memory;
import java.io.IOException;

/** {@code poll} and {@code select}. */
final class Readiness {
  private static final int IN = 1;
  private static final int URGENT = 2;
  private static final int OUT = 4;
  private static final int HUNG_UP = 16;
  private static final int INVALID = 32;
  private static final int MOST_DESCRIPTORS = 1024;
  private static final long LOOK_AGAIN_NANOS = 2_000_000;

  private final Guest guest;

  Readiness(Guest guest) {
    this.guest = guest;
  }

  long poll(long list, long count, int millis) throws IOException {
    if (count > MOST_DESCRIPTORS) {
      throw Errno.INVAL.failure();
    }
    Memory memory = guest.memory();
    long end = millis < 0 ? Long.MAX_VALUE : guest.age() + millis * 1_000_000L;
    while (true) {
      int ready = 0;
      for (long at = list; at < list + 8 * count; at += 8) {
        int fd = memory.readInt(at);
        int events = fd < 0 ? 0 : events(fd, memory.readShort(at + 4));
        memory.writeShort(at + 6, (short) events);
        ready += events != 0 ? 1 : 0;
      }
      if (ready > 0 || !waitBefore(end)) {
        return ready;
      }
    }
  }

  /** Takes a count, the sets to read, to write and of exceptions, and two longs of time. */
  long select(long[] a) throws IOException {
    if (a[0] > MOST_DESCRIPTORS) {
      throw Errno.INVAL.failure();
    }
    long end = Long.MAX_VALUE;
    if (a[4] != 0) {
      end = guest.age() + guest.readPointer(a[4]) * 1_000_000_000;
      end += guest.readPointer(a[4] + 4) * 1000;
    }
    int[] kinds = {IN, OUT, URGENT};
    byte[][] results = new byte[kinds.length][((int) a[0] + 7) / 8];
    int ready = 0;
    do {
      for (int set = 0; set < kinds.length; set++) {
        ready += a[set + 1] == 0 ? 0 : scan(a[set + 1], (int) a[0], kinds[set], results[set]);
      }
    } while (ready == 0 && waitBefore(end));
    for (int set = 0; set < kinds.length; set++) {
      if (a[set + 1] != 0) {
        guest.memory().write(a[set + 1], results[set]);
      }
    }
    return ready;
  }

  private int scan(long set, int count, int kind, byte[] result) throws IOException {
    int ready = 0;
    for (int fd = 0; fd < count; fd++) {
      int bit = 1 << (fd % 8);
      int events = (guest.memory().readByte(set + fd / 8) & bit) == 0 ? 0 : events(fd, kind);
      if (events == INVALID) {
        throw Errno.BADF.failure();
      } else if (events != 0 && kind != URGENT) {
        result[fd / 8] = (byte) (result[fd / 8] | bit);
        ready++;
      }
    }
    return ready;
  }

  private int events(int fd, int wanted) throws IOException {
    guest.charge(Budget.NAME_BYTES);
    Handle handle;
    try {
      handle = guest.wasi.descriptors().handle(fd);
    } catch (IOException closed) {
      return INVALID;
    }
    BlockingInput input = handle.input();
    int events = handle.isWritable() ? OUT : 0;
    if (handle instanceof Pipe.End pipe) {
      events |=
          (pipe.isReadable() && pipe.available() > 0 ? IN : 0) | (pipe.isAlone() ? HUNG_UP : 0);
    } else if (handle.isReadable() && (wanted & IN) != 0 && (input == null || input.await(0))) {
      events |= IN;
    }
    return events & (wanted | HUNG_UP);
  }

  private boolean waitBefore(long end) {
    long left = end - guest.age();
    if (left > 0) {
      guest.nap(Math.min(left, LOOK_AGAIN_NANOS));
    }
    return left > 0;
  }
}
