package dev.cairn.ngs.runtime;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of one object that is used as a table: with computed keys, deletions or many names. */
final class Dictionary {
  private static final int ENTRY_BYTES = 80;

  private final Map<String, Integer> slots = new LinkedHashMap<>();
  private final BitSet freed = new BitSet();
  private @Nullable Map<Integer, String> names;
  private @Nullable KeyOrder order;

  /** The slots in use, named or not. */
  int slotCount;

  Dictionary(Shape shape) {
    for (String name : shape.names) {
      slots.put(name, slotCount++);
    }
  }

  int slotOf(String name) {
    Integer slot = slots.get(name);
    return slot == null ? -1 : slot;
  }

  /** Gives a new name a slot. As in the original, only {@code o.name} reuses a deleted one. */
  int add(Realm realm, String name, boolean reuse) {
    realm.allocateScattered((long) ENTRY_BYTES + name.length());
    int slot = reuse && !freed.isEmpty() ? freed.length() - 1 : slotCount++;
    if (freed.get(slot)) {
      freed.clear(slot);
      // The set has searched for the next highest bit.
      realm.work((slot - freed.length()) / Long.SIZE);
    }
    slots.put(name, slot);
    if (names != null) {
      names.put(slot, name);
    }
    if (order != null) {
      order.add(name);
    }
    return slot;
  }

  void free(Realm realm, int slot, @Nullable String name) {
    freed.set(slot);
    if (name != null) {
      slots.remove(name);
      if (names != null) {
        names.remove(slot);
      }
      if (order != null) {
        order.remove(realm, name);
      }
    }
  }

  @Nullable String nameOf(int slot) {
    if (names == null) {
      names = new HashMap<>();
      for (Map.Entry<String, Integer> entry : slots.entrySet()) {
        names.put(entry.getValue(), entry.getKey());
      }
    }
    return names.get(slot);
  }

  @Nullable String key(int index) {
    if (index >= slots.size()) {
      return null;
    }
    if (order == null) {
      order = new KeyOrder(slots.keySet());
    }
    return order.get(index);
  }
}
