package dev.cairn.component.runtime;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The handles of one component instance (CanonicalABI.md, "Table State"). Index 0 is never used.
 */
final class HandleTable {
  private final Store store;
  private @Nullable Handle[] handles = new Handle[0];
  private int[] free = new int[0];
  private int freeCount;
  private int used = 1;

  HandleTable(Store store) {
    this.store = store;
  }

  int add(Handle handle) {
    boolean isNewSlot = freeCount == 0;
    int index;
    if (!isNewSlot) {
      index = free[--freeCount];
    } else {

      index = used++;
      if (index >= handles.length) {
        handles = Arrays.copyOf(handles, Math.max(16, 2 * index));
        free = new int[handles.length];
      }
    }
    handles[index] = handle;
    // Only now, so that the object of one too many is closed with the instance too.
    store.countHandle(handle, isNewSlot);
    return index;
  }

  Handle get(int index, RuntimeResource type) {
    Handle handle = index > 0 && index < used ? handles[index] : null;
    if (handle == null) {
      throw Store.trap("unknown handle index " + Integer.toUnsignedString(index));
    }
    if (handle.type != type) {
      throw Store.trap("handle index " + index + " is used with the wrong type");
    }
    return handle;
  }

  Handle remove(int index, RuntimeResource type) {
    Handle handle = get(index, type);
    if (handle.lends != 0) {
      throw Store.trap("cannot remove handle index " + index + " while it is borrowed");
    }
    handles[index] = null;
    store.hostHandles -= handle.object == null ? 0 : 1;
    free[freeCount++] = index;
    return handle;
  }

  boolean wasUsed() {
    return used > 1;
  }

  /** Empties the table, and adds the host's objects that it owned to a list, the latest first. */
  void clear(List<Object> owned) {
    for (int i = used - 1; i > 0; i--) {
      Handle handle = handles[i];
      if (handle != null && handle.object != null && handle.borrowedBy == null) {
        owned.add(handle.object);
      }
    }
    handles = new Handle[0];
    freeCount = 0;
    used = 1;
  }
}
