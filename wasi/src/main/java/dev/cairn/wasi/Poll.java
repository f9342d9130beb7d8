package dev.cairn.wasi;

import dev.cairn.core.files.BlockingInput;
import dev.cairn.core.files.Errno;
import dev.cairn.core.files.Handle;
import dev.cairn.wasm.Memory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of {@code poll_oneoff}. Only clocks, standard input and pipes ever make it wait. */
final class Poll {
  private static final int CLOCK = 0;
  private static final int READ = 1;
  private static final int WRITE = 2;
  private static final int ABSOLUTE_TIME = 1;
  private static final int SUBSCRIPTION_BYTES = 48;
  private static final int EVENT_BYTES = 32;
  private static final int MOST_SUBSCRIPTIONS = 1 << 16;
  private static final int HANGUP = 1;

  /** The longest wait for one input, when there are others to look at. */
  private static final long TURN_NANOS = 5_000_000;

  /** Nothing wakes a sleeper when another thread ends the guest, so it looks this often. */
  private static final long NAP_NANOS = 25_000_000;

  private static final long FOREVER = Long.MAX_VALUE;

  /** A subscription, which becomes its event. */
  private static final class Subscription {
    long userData;
    int type;
    int error;
    long bytes;

    /** The time until it is due. */
    long nanos;

    @Nullable BlockingInput input;
    boolean hasInput;
  }

  private final Guest guest;
  private final Descriptors descriptors;
  private final Clocks clocks;
  private final long longestSleep;
  private final List<Subscription> readers = new ArrayList<>();

  Poll(Guest guest, Descriptors descriptors, Clocks clocks, boolean hasThreads) {
    this.longestSleep = hasThreads && guest.budget().canStop() ? NAP_NANOS : FOREVER;
    this.guest = guest;
    this.descriptors = descriptors;
    this.clocks = clocks;
  }

  void run(long in, long out, long count, long result) throws IOException {
    if (count == 0 || count > MOST_SUBSCRIPTIONS) {
      throw Errno.INVAL.failure();
    }
    int size = SUBSCRIPTION_BYTES + identifierBytes();
    Memory memory = guest.memory(in, count * size);
    guest.require(out, count * EVENT_BYTES);
    guest.require(result, 4);
    guest.charge(count * SUBSCRIPTION_BYTES);
    List<Subscription> subscriptions = new ArrayList<>();
    long wait = FOREVER;
    for (long i = 0; i < count; i++) {
      Subscription subscription = read(memory, in + i * size);
      subscriptions.add(subscription);
      wait = Math.min(wait, subscription.nanos);
    }
    boolean hasInput = await(wait);
    long waited = hasInput ? 0 : wait;
    long events = 0;
    for (Subscription subscription : subscriptions) {
      if (subscription.input != null ? subscription.hasInput : subscription.nanos <= waited) {
        write(subscription, memory, out + events++ * EVENT_BYTES);
      }
    }
    guest.writeInt(result, events);
  }

  /** The older version begins a clock's subscription with a number that nothing uses. */
  private int identifierBytes() {
    return guest.version() == Version.UNSTABLE ? 8 : 0;
  }

  private Subscription read(Memory memory, long address) throws IOException {
    Subscription subscription = new Subscription();
    subscription.userData = memory.readLong(address);
    subscription.type = memory.readByte(address + 8) & 0xff;
    if (subscription.type > WRITE) {
      throw Errno.INVAL.failure();
    }
    long body = address + 16 + (subscription.type == CLOCK ? identifierBytes() : 0);
    long subject = Integer.toUnsignedLong(memory.readInt(body));
    try {
      if (subscription.type == CLOCK) {
        long now = clocks.now(subject);
        long time = memory.readLong(body + 8);
        boolean absolute = (memory.readShort(body + 24) & ABSOLUTE_TIME) != 0;
        subscription.nanos = time < 0 ? FOREVER : absolute ? Math.max(0, time - now) : time;
      } else {
        watch(subscription, subject);
      }
    } catch (IOException e) {
      subscription.error = Errno.of(e).code;
    }
    return subscription;
  }

  private void watch(Subscription subscription, long fd) throws IOException {
    boolean reads = subscription.type == READ;
    Handle handle = descriptors.handle(fd, reads ? Rights.FD_READ : Rights.FD_WRITE);
    if (reads && handle.input() != null) {
      subscription.input = handle.input();
      subscription.nanos = FOREVER;
      readers.add(subscription);
    } else if (reads) {
      subscription.bytes = Math.max(0, handle.size() - handle.position());
    }
  }

  /** Waits this long, or until there is input, and says whether there is. */
  private boolean await(long nanos) throws IOException {
    long left = nanos;
    do {
      long step = Math.max(0, Math.min(left, guest.budget().nanosLeft()));
      if (readers.isEmpty()) {
        step = Math.min(step, longestSleep);
        sleep(step);
      } else {
        long began = System.nanoTime();
        if (awaitInput(Math.min(step, readers.size() > 1 ? TURN_NANOS : NAP_NANOS))) {
          return true;
        }
        step = System.nanoTime() - began;
      }
      guest.charge(0);
      left -= step;
    } while (left > 0);
    return false;
  }

  private boolean awaitInput(long nanos) throws IOException {
    boolean any = false;
    long patience = nanos;
    for (Subscription reader : readers) {
      reader.hasInput = reader.input != null && reader.input.await(patience);
      any |= reader.hasInput;
      patience = 0;
    }
    return any;
  }

  private void sleep(long nanos) {
    try {
      if (nanos > 0) {
        clocks.source.sleep(nanos);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void write(Subscription event, Memory memory, long address) throws IOException {
    memory.writeLong(address, event.userData);
    memory.writeLong(address + 8, event.error | (long) event.type << 16);
    BlockingInput input = event.input;
    memory.writeLong(address + 16, input != null ? input.available() : event.bytes);
    memory.writeLong(address + 24, input != null && input.isAtEnd() ? HANGUP : 0);
  }
}
