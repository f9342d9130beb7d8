package dev.cairn.component.wasi;

import dev.cairn.component.ComponentInstance;
import dev.cairn.component.internal.Internals;
import dev.cairn.component.runtime.Store;
import dev.cairn.wasm.runtime.Checkpoint;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each request an instance that is as new. One that has served is returned to its first state
 * in place, which copies its memory but allocates and links nothing.
 */
final class InstancePool {
  private static final int MOST_IDLE = 16;

  /** An instance, and its first state unless that cannot be returned to. */
  record Lease(ComponentInstance instance, Store store, @Nullable Checkpoint fresh) {}

  private final Supplier<ComponentInstance> factory;
  private final Deque<Lease> idle = new ArrayDeque<>();
  private volatile @Nullable Checkpoint model;
  private boolean closed;

  InstancePool(Supplier<ComponentInstance> factory) {
    this.factory = factory;
  }

  Lease take() {
    synchronized (this) {
      if (!idle.isEmpty()) {
        return idle.pop();
      }
    }
    ComponentInstance instance = factory.get();
    Store store = Internals.store(instance);
    Checkpoint fresh = store.checkpoint(model);
    if (model == null) {
      model = fresh;
    }
    return new Lease(instance, store, fresh);
  }

  void giveBack(Lease lease) {
    boolean kept = false;
    try {
      if (lease.fresh != null) {
        lease.store.reset(lease.fresh);
        kept = keep(lease);
      }
    } finally {
      if (!kept) {
        lease.instance.close();
      }
    }
  }

  private synchronized boolean keep(Lease lease) {
    return !closed && idle.size() < MOST_IDLE && idle.offerFirst(lease);
  }

  synchronized void close() {
    closed = true;
    while (!idle.isEmpty()) {
      idle.pop().instance.close();
    }
  }
}
