package dev.cairn.component.runtime;

import dev.cairn.core.GuestException;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import org.jspecify.annotations.Nullable;

/** One call into a component instance. Calls nest, so each depth has one frame for all of them. */
public final class Frame {
  private final Store store;
  final @Nullable Frame outer;
  @Nullable Frame inner;

  /** The borrowed handles that the callee has yet to drop. */
  int borrows;

  long coreResult;
  private @Nullable InstanceState callee;
  private @Nullable InstanceState caller;
  private int meterEntry;
  private int lentBefore;

  Frame(Store store, @Nullable Frame outer) {
    this.store = store;
    this.outer = outer;
  }

  void enter(InstanceState to, @Nullable InstanceState from, int entry) {
    callee = to;
    caller = from;
    meterEntry = entry;
    borrows = 0;
    lentBefore = store.lent.size();
    setMayEnter(false);
  }

  private void setMayEnter(boolean value) {
    for (InstanceState each = callee; each != null && !each.contains(caller); each = each.parent) {
      each.mayEnter = value;
    }
  }

  /** Ends the call. */
  public void leave() {
    setMayEnter(true);
    store.releaseLends(lentBefore);
    store.frame = outer;
    store.meter.exit(meterEntry);
  }

  /**
   * Ends a call that has failed, and returns what to throw. Only a bad argument from the host,
   * found before the function runs, leaves the instance usable.
   */
  public RuntimeException fail(Throwable failure) {
    store.poisoned |= borrows > 0 || failure instanceof GuestException || failure instanceof Error;
    leave();
    if (failure instanceof OutOfMemoryError) {
      return new MemoryLimitException("a value of the guest's does not fit in the JVM's heap");
    }
    if (failure instanceof StackOverflowError) {
      return new StackExhaustedException("call stack exhausted");
    }
    if (failure instanceof Error error) {
      throw error;
    }
    return Frame.<RuntimeException>unchecked(failure);
  }

  /** A host's method may throw what it does not declare, and that passes on as it is. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> RuntimeException unchecked(Throwable failure) throws T {
    if (failure instanceof RuntimeException plain) {
      return plain;
    }
    throw (T) failure;
  }
}
