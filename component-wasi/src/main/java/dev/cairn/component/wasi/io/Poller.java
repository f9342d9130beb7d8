package dev.cairn.component.wasi.io;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.runtime.Store;
import dev.cairn.core.files.BlockingInput;
import dev.cairn.core.internal.Meter;
import dev.cairn.wasi.internal.GuestClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Blocks a guest's thread until something is ready, or its limits end the wait. */
public final class Poller {
  /** Work that goes on whenever the guest waits, such as sending what a socket had no room for. */
  public interface Chore extends Pollable {
    /** Does what can be done now, and returns whether that was all. */
    @Override
    boolean isReady();
  }

  /**
   * Standard input can be awaited only alone, so beside anything else it is looked at this often.
   */
  private static final long GLANCE_NANOS = 5_000_000;

  private static final long LONGEST_NAP_NANOS = 1_000_000_000;
  private static final long LINGER_NANOS = 2_000_000_000;

  private final Meter meter;
  private final GuestClock clock;
  private final Set<Chore> chores = new LinkedHashSet<>();
  private final List<SelectionKey> keys = new ArrayList<>();
  private volatile @Nullable Selector selector;
  private volatile @Nullable Thread waiter;

  /** Whether a wake came in this round. A selector may be made after it, or forget it. */
  private volatile boolean woken;

  // What the pollables of this round have asked for.
  private long timeout;
  private boolean wakeable;
  private @Nullable BlockingInput input;

  public Poller(Meter meter, GuestClock clock) {
    this.meter = meter;
    this.clock = clock;
  }

  /** The resource for a guest to hold. */
  public Callee subscribe(Pollable source) {
    return new Subscription(this, source);
  }

  private record Subscription(Poller poller, Pollable source) implements Callee {
    @Override
    public @Nullable Object call(String name, Arguments arguments) {
      return switch (name) {
        case "ready" -> {
          poller.doChores();
          yield source.isReady();
        }
        case "block" -> poller.await(List.of(source));
        default -> throw Callee.unknown(name);
      };
    }
  }

  /** {@code wasi:io/poll}'s function. */
  public List<Integer> poll(List<?> subscriptions) {
    if (subscriptions.isEmpty()) {
      throw Store.trap("poll was given an empty list");
    }
    List<Pollable> sources = new ArrayList<>();
    for (Object each : subscriptions) {
      sources.add(Arguments.as(each, Subscription.class).source);
    }
    return await(sources);
  }

  /** Ready from a time of the monotonic clock on. */
  public Pollable timer(long due) {
    return new Pollable() {
      @Override
      public boolean isReady() {
        return clock.monotonicNanos() >= due;
      }

      @Override
      public void prepare(Poller poller) {
        timeout = Math.min(timeout, due - clock.monotonicNanos());
      }
    };
  }

  public void await(Pollable source) {
    if (!source.isReady()) {
      await(List.of(source));
    }
  }

  /** Returns the indices of those that are ready. */
  private List<Integer> await(List<Pollable> sources) {
    List<Integer> ready = new ArrayList<>();
    waiter = Thread.currentThread();
    try {
      while (true) {
        woken = false;
        doChores();
        for (int i = 0; i < sources.size(); i++) {
          if (sources.get(i).isReady()) {
            ready.add(i);
          }
        }
        if (!ready.isEmpty()) {
          return ready;
        }
        meter.poll();
        nap(sources, Math.min(meter.nanosLeft(), LONGEST_NAP_NANOS));
      }
    } finally {
      waiter = null;
      woken = false;
    }
  }

  private void nap(List<Pollable> sources, long longest) {
    timeout = longest;
    wakeable = false;
    input = null;
    try {
      for (Pollable source : sources) {
        source.prepare(this);
      }
      for (Chore chore : chores) {
        chore.prepare(this);
      }
      block();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      for (SelectionKey key : keys) {
        if (key.isValid()) {
          key.interestOps(0);
        }
      }
      keys.clear();
    }
  }

  private void block() throws IOException, InterruptedException {
    long nanos = Math.max(0, input == null ? timeout : Math.min(timeout, GLANCE_NANOS));
    if (!keys.isEmpty()) {
      Selector channels = requireNonNull(selector);
      if (!woken) {
        channels.select(nanos / 1_000_000 + 1);
      }
      channels.selectedKeys().clear();
    } else if (wakeable) {
      LockSupport.parkNanos(this, nanos);
    } else if (input != null) {
      input.await(Math.max(0, timeout));
    } else {
      clock.sleep(nanos);
    }
  }

  void awaitWake() {
    wakeable = true;
  }

  void awaitInput(BlockingInput source) {
    input = source;
  }

  /** Waits for a channel in this round, for some of the operations of {@link SelectionKey}. */
  public void awaitChannel(SelectableChannel channel, int operations) {
    try {
      Selector channels = selector;
      if (channels == null) {
        channels = Selector.open();
        selector = channels;
      }
      SelectionKey key = channel.keyFor(channels);
      key = key != null ? key : channel.register(channels, 0);
      key.interestOpsOr(operations);
      keys.add(key);
    } catch (IOException e) {
      // Without a selector, as when the process is out of descriptors, looking often still works.
      timeout = Math.min(timeout, GLANCE_NANOS);
    }
  }

  /**
   * Closes a channel now. A selector would otherwise keep its socket open until it next selects.
   */
  public void close(SelectableChannel channel) {
    try {
      boolean registered = channel.isRegistered();
      channel.close();
      Selector channels = selector;
      if (registered && channels != null) {
        channels.selectNow();
      }
    } catch (IOException gone) {
      // The guest has dropped it, and there is nobody to tell.
    }
  }

  /** Makes the guest look again. Any thread may call this. */
  public void wake() {
    Thread thread = waiter;
    if (thread != null) {
      woken = true;
      Selector channels = selector;
      if (channels != null) {
        channels.wakeup();
      }
      LockSupport.unpark(thread);
    }
  }

  /** Whether the guest is blocked, rather than computing. */
  public boolean isWaiting() {
    return waiter != null;
  }

  public void add(Chore chore) {
    chores.add(chore);
  }

  private void doChores() {
    if (!chores.isEmpty()) {
      chores.removeIf(Chore::isReady);
    }
  }

  /** Gives the chores of a guest that has ended a moment to finish, as a kernel would. */
  public void linger() {
    long start = System.nanoTime();
    doChores();
    while (!chores.isEmpty()
        && System.nanoTime() - start < LINGER_NANOS
        && !Thread.currentThread().isInterrupted()) {
      nap(List.of(), LINGER_NANOS / 20);
      doChores();
    }
    chores.clear();
    Selector channels = selector;
    selector = null;
    try {
      if (channels != null) {
        channels.close();
      }
    } catch (IOException gone) {
      // As in close.
    }
  }
}
