package dev.cairn.component.runtime;

import static java.util.Objects.requireNonNull;

import dev.cairn.component.format.Step;
import dev.cairn.component.types.ComponentLimit;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.TableLimitException;
import dev.cairn.core.internal.Meter;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.runtime.Checkpoint;
import dev.cairn.wasm.runtime.Family;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outermost instance of a component, with all that is nested in it and limited with it. */
public final class Store {
  /** The most handles, unless the limits allow fewer. */
  private static final int MOST_HANDLES = 1_000_000;

  private static final int HANDLE_BYTES = 48;

  /** What a handle is taken to hold of the heap if the host has an object behind it. */
  private static final int HOST_HANDLE_BYTES = 512;

  /** What one call's values may take of the heap, unless the limits say otherwise. */
  private static final long LIFTED_BYTES = 1L << 30;

  public final Meter meter;
  public final GeneratedClasses classes;
  final Family family;
  final List<InstanceState> instances = new ArrayList<>();
  final List<Host.Session> sessions = new ArrayList<>();

  /** The handles that the calls under way have borrowed, the latest last. */
  final List<Handle> lent = new ArrayList<>();

  @Nullable Frame frame;
  boolean poisoned;
  boolean calledHost;
  byte @Nullable [] scratch;
  int hostHandles;

  private final Frame outermost = new Frame(this, null);
  private final long liftLimit;
  private final long handleLimit;
  private long liftLeft;
  private int handles;
  private int instanceCount;
  private long items;
  private boolean closed;
  private @Nullable Exports exports;

  private Store(Limits limits, GeneratedClasses classes) {
    this.classes = classes;
    family = new Family(limits);
    meter = family.meter;
    liftLimit =
        Math.min(limits.memory().orElse(LIFTED_BYTES), limits.allocation().orElse(Long.MAX_VALUE));
    handleLimit = Math.min(MOST_HANDLES, liftLimit / HANDLE_BYTES);
  }

  public static Store instantiate(
      Step.Body component, List<Host> hosts, Limits limits, GeneratedClasses classes) {
    Store store = new Store(limits, classes);
    try {
      for (Host host : hosts) {
        store.sessions.add(host.open(store));
      }
      Items imports = new HostLinker(store.sessions).link(component.type());
      int entry = store.meter.enterAlone();
      try {
        Items exported = new Instantiator(store, null, null).run(component, imports);
        store.exports = new Exports(component.type(), exported);
      } finally {
        store.meter.exit(entry);
      }
      return store;
    } catch (RuntimeException | Error failure) {
      try {
        store.close();
      } catch (RuntimeException also) {
        failure.addSuppressed(also);
      }
      throw failure;
    }
  }

  /** The trap for breaking a rule of the canonical ABI. */
  public static Trap trap(String detail) {
    return new Trap(Trap.Kind.CANONICAL_ABI, detail);
  }

  public Exports exports() {
    return requireNonNull(exports);
  }

  /** The session of one of the hosts, if there is one of that class. */
  public <T> @Nullable T session(Class<T> type) {
    for (Host.Session session : sessions) {
      if (type.isInstance(session)) {
        return type.cast(session);
      }
    }
    return null;
  }

  /** Begins a call into an instance (CanonicalABI.md, "Component Instance State"). */
  Frame enter(InstanceState callee, @Nullable InstanceState caller) {
    int entry = meter.enterAlone();
    boolean mayEnter = isUsable();
    for (InstanceState each = callee; each != null && !each.contains(caller); each = each.parent) {
      mayEnter &= each.mayEnter;
    }
    if (!mayEnter) {
      meter.exit(entry);
      throw refusal();
    }
    Frame current = frame;
    Frame next = current == null ? outermost : current.inner;
    if (next == null) {
      next = new Frame(this, current);
      requireNonNull(current).inner = next;
    }
    next.enter(callee, caller, entry);
    frame = next;
    return next;
  }

  private RuntimeException refusal() {
    if (closed) {
      return new IllegalStateException("the instance is closed");
    }
    return trap(
        "cannot enter component instance: "
            + (poisoned ? "an earlier call of it failed" : "it is running already"));
  }

  boolean isUsable() {
    return !closed && !poisoned;
  }

  void checkIdle() {
    if (meter.isRunning()) {
      throw new IllegalStateException("the instance is running");
    }
  }

  void lend(Handle handle) {
    handle.lends++;
    lent.add(handle);
  }

  void releaseLends(int count) {
    while (lent.size() > count) {
      lent.remove(lent.size() - 1).lends--;
    }
  }

  /** Starts on one call's arguments, or on its result. */
  void beginLifting() {
    liftLeft = liftLimit;
  }

  /**
   * Counts heap that a value from the guest is about to take. Lists can overlap in the guest's
   * memory, so the size of that is no bound.
   */
  void countLifted(long bytes) {
    liftLeft -= bytes;
    if (liftLeft < 0) {
      throw new MemoryLimitException(
          "the values of one call are past the limit of " + liftLimit + " bytes");
    }
    chargeBytes(bytes);
  }

  /** The most that the host holds for one request of the guest's. */
  public long bufferLimit() {
    return liftLimit;
  }

  /** Bulk work costs a unit of fuel for each 16 bytes, as it does in core code. */
  public void chargeBytes(long bytes) {
    if (meter.isInterruptible()) {
      meter.charge(bytes >> 4);
    }
  }

  /** Counts a handle that has been added, and whether its table grew for it. */
  void countHandle(Handle handle, boolean isNewSlot) {
    if (handle.object != null && ++hostHandles > liftLimit / HOST_HANDLE_BYTES) {
      throw new TableLimitException(
          "the guest's handles to the host's resources are past the limit of "
              + liftLimit / HOST_HANDLE_BYTES);
    }
    if (isNewSlot && ++handles > handleLimit) {
      throw new TableLimitException("the guest's handles are past the limit of " + handleLimit);
    }
  }

  void countInstance() {
    check(ComponentLimit.INSTANCES, ++instanceCount);
    meter.pollIfInterruptible();
  }

  void countItems(int count) {
    items += count;
    check(ComponentLimit.LINKED_ITEMS, items);
  }

  private static void check(ComponentLimit limit, long count) {
    if (count > limit.most()) {
      throw new InputException(InputException.Kind.TOO_LARGE, Diagnostic.of(limit.message()));
    }
  }

  /**
   * Captures a new instance for {@link #reset}. That takes one whose making involved neither the
   * host nor a resource, so that every instance starts alike; otherwise this returns null.
   */
  public @Nullable Checkpoint checkpoint(@Nullable Checkpoint similar) {
    boolean pristine = !calledHost;
    for (InstanceState instance : instances) {
      pristine &= !instance.handles.wasUsed();
    }
    return pristine ? Checkpoint.of(family, similar) : null;
  }

  /** Makes the instance as new, whatever has happened to it. */
  public void reset(Checkpoint checkpoint) {
    checkIdle();
    releaseHost();
    checkpoint.restore();
    for (InstanceState instance : instances) {
      instance.mayEnter = true;
      instance.mayLeave = true;
    }
    handles = 0;
    hostHandles = 0;
    frame = null;
    lent.clear();
    poisoned = false;
  }

  public void close() {
    checkIdle();
    if (!closed) {
      closed = true;
      family.close();
      releaseHost();
    }
  }

  private void releaseHost() {
    List<Object> owned = new ArrayList<>();
    for (InstanceState instance : instances) {
      instance.handles.clear(owned);
    }
    // The sessions go first, so that what they close is known to be abandoned, not finished.
    owned.addAll(0, sessions);
    RuntimeException first = null;
    for (Object object : owned) {
      try {
        if (object instanceof Host.Session session) {
          session.clear();
        } else {
          RuntimeResource.close(object);
        }
      } catch (RuntimeException e) {
        first = first == null ? e : first;
      }
    }
    if (first != null) {
      throw first;
    }
  }
}
