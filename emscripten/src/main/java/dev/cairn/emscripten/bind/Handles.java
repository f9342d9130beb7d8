package dev.cairn.emscripten.bind;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.emscripten.bind.Wire.Cleanup;
import dev.cairn.emscripten.host.Abort;
import dev.cairn.emscripten.host.Family;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.wasm.SnapshotException;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The values that the guest's {@code emscripten::val}s stand for, with their reference counts.
 * Together they may take as much of the JVM's heap as the guest's memory may. The spawned threads
 * divide as much again among them.
 */
final class Handles {
  /** A value of JavaScript's global object. The empty name is that object itself. */
  record Global(String name) {}

  /** What {@code _emval_run_destructors} is given. */
  record Pending(List<Cleanup> cleanups) {}

  static final Object UNDEFINED = new Global("undefined");
  static final int OBJECT_BYTES = 64;

  private static final @Nullable Object[] RESERVED = {UNDEFINED, null, true, false};
  private static final int FIRST_HANDLE = 10;
  private static final long DEFAULT_LIMIT = 1 << 30;

  private static final class Slot {
    final Object value;
    int references = 1;

    Slot(Object value) {
      this.value = value;
    }
  }

  private final Guest guest;
  private final int shares;
  private final Map<Long, Slot> slots = new HashMap<>();

  /** The reserved handles are 1 to 4 in old builds, and twice that in new ones. */
  private final int step;

  private long next = FIRST_HANDLE;

  /** What was reachable when it was last measured, and all that has been made since. */
  private long bytes;

  /**
   * What the calls under way have made, which no handle may reach yet. Each call puts it back as it
   * found it.
   */
  long held;

  Handles(Guest guest, int shares) {
    this.guest = guest;
    this.shares = shares;
    step = "vii".equals(guest.build.signatures().get("_embind_register_emval")) ? 1 : 2;
  }

  long add(@Nullable Object value) {
    for (int i = 0; i < RESERVED.length; i++) {
      if (value == null ? RESERVED[i] == null : value.equals(RESERVED[i])) {
        return (i + 1L) * step;
      }
    }
    do {
      next = next >= Integer.MAX_VALUE - 2 ? FIRST_HANDLE : next + 2;
    } while (slots.containsKey(next));
    slots.put(next, new Slot(Objects.requireNonNull(value)));
    count(OBJECT_BYTES);
    return next;
  }

  @Nullable Object get(long handle) {
    if (handle > 0 && handle % step == 0 && handle / step <= RESERVED.length) {
      return RESERVED[(int) (handle / step) - 1];
    }
    return slot(handle).value;
  }

  @Nullable Object take(long handle) {
    Object value = get(handle);
    release(handle);
    return value;
  }

  void retain(long handle) {
    if (handle >= FIRST_HANDLE) {
      slot(handle).references++;
    }
  }

  void release(long handle) {
    if (handle >= FIRST_HANDLE && --slot(handle).references <= 0) {
      slots.remove(handle);
    }
  }

  private Slot slot(long handle) {
    Slot slot = slots.get(handle);
    if (slot == null) {
      throw new Abort("Embind: the value " + handle + " has been deleted");
    }
    return slot;
  }

  /** Notes that the guest is about to make the host allocate. */
  void count(long more) {
    held += more;
    long limit = guest.caller().limits().memory().orElse(DEFAULT_LIMIT) / shares;
    bytes += more;
    if (bytes / 2 > limit || more > limit) {
      bytes = reachable() + held;
      if (bytes > limit) {
        throw new MemoryLimitException("the guest's Embind values are past " + limit + " bytes");
      }
    }
  }

  /** Notes a value of the host's, which the guest may keep. The next count checks the limit. */
  void countGiven(@Nullable Object value) {
    bytes += size(value);
  }

  private long reachable() {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> pending = new ArrayDeque<>();
    for (Slot slot : slots.values()) {
      pending.add(slot.value);
    }
    long total = (long) OBJECT_BYTES * slots.size();
    guest.charge(total);
    while (!pending.isEmpty()) {
      Object value = pending.pop();
      if (seen.add(value)) {
        total += size(value);
        if (value instanceof Map<?, ?> map) {
          addAll(map.keySet(), pending);
          addAll(map.values(), pending);
        } else if (value instanceof Collection<?> items) {
          addAll(items, pending);
        }
      }
    }
    return total;
  }

  private void addAll(Collection<?> items, Deque<Object> pending) {
    guest.charge((long) OBJECT_BYTES * items.size());
    for (Object item : items) {
      if (item != null) {
        pending.add(item);
      }
    }
  }

  /** Without what it refers to. */
  private static long size(@Nullable Object value) {
    if (value instanceof String text) {
      return 2L * text.length();
    } else if (value instanceof Map<?, ?> map) {
      return (long) OBJECT_BYTES * map.size();
    } else if (value instanceof Collection<?> items) {
      return (long) OBJECT_BYTES * items.size();
    } else if (value instanceof Pending pending) {
      return size(pending.cleanups());
    }
    boolean array = value != null && value.getClass().isArray();
    return array ? (long) TypedArrays.width(value) * Array.getLength(value) : 0;
  }

  /** A module keeps constructors and names in static variables. Other values come and go. */
  void save(DataOutputStream out) throws IOException {
    out.writeInt(slots.size());
    for (Map.Entry<Long, Slot> entry : slots.entrySet()) {
      Object value = entry.getValue().value;
      if (!(value instanceof Global || value instanceof String)) {
        throw new SnapshotException(
            "cannot capture an emscripten::val that holds a " + value.getClass().getName());
      }
      out.writeLong(entry.getKey());
      out.writeBoolean(value instanceof Global);
      out.writeUTF(value instanceof Global global ? global.name() : (String) value);
      out.writeInt(entry.getValue().references);
    }
  }

  void restore(DataInputStream in) throws IOException {
    slots.clear();
    bytes = 0;
    for (int count = Family.readCount(in); count > 0; count--) {
      long handle = in.readLong();
      Slot slot = new Slot(in.readBoolean() ? new Global(in.readUTF()) : in.readUTF());
      slot.references = in.readInt();
      slots.put(handle, slot);
      bytes += OBJECT_BYTES + size(slot.value);
    }
  }
}
