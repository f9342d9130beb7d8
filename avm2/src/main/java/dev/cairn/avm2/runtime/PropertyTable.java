package dev.cairn.avm2.runtime;

import java.util.Arrays;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/**
 * The dynamic properties of one object, in the order of their creation. A key is a String, an
 * Integer, or any value that a Dictionary uses. A property keeps its position while others are
 * deleted, so a position serves both as an enumeration index and as an inline cache's hint.
 */
public final class PropertyTable {
  private static final int FIRST_CAPACITY = 4;
  private static final int MOST_UNINDEXED = 8;
  private static final int BYTES_PER_PROPERTY = 24;

  /** Past this many probes, keys were chosen to collide, and a tree takes over the search. */
  private static final int MOST_PROBES = 256;

  /** A key, then its value, which may be a rope. A deleted property has a null key. */
  @Nullable Object[] entries;

  private boolean @Nullable [] hidden;

  /** Open addressing over positions plus one. Absent in a small table. */
  private int @Nullable [] buckets;

  private @Nullable HashMap<Object, Integer> colliding;

  /** A bit for the hash of each key. It spares a method call most scans of its own object. */
  private int summary;

  private int used;
  private int size;

  /** Whether {@link Inheritance} may be keeping a value of this table, or the absence of one. */
  boolean isInherited;

  /** For a prototype: what its heirs inherit, by selector, and how often that was searched for. */
  @Nullable Object[] inherited = Values.NO_ARGUMENTS;

  byte searches;

  /** For a prototype: the function that last made it an heir. */
  @Nullable FunctionObject maker;

  PropertyTable(int capacity) {
    entries = new Object[2 * Math.max(FIRST_CAPACITY, capacity)];
    rebuildIndex();
  }

  public int size() {
    return size;
  }

  /** The position of a key, or -1. */
  public int find(Object key) {
    int[] index = buckets;
    @Nullable Object[] all = entries;
    if (index == null) {
      return colliding != null ? colliding.getOrDefault(key, -1) : scan(key);
    }
    int mask = index.length - 1;
    for (int at = hash(key) & mask; ; at = (at + 1) & mask) {
      int position = index[at] - 1;
      if (position < 0 || matches(key, all[2 * position])) {
        return position;
      }
    }
  }

  private int scan(Object key) {
    if ((summary & summaryBit(key)) == 0) {
      return -1;
    }
    for (int position = 0; position < used; position++) {
      if (matches(key, entries[2 * position])) {
        return position;
      }
    }
    return -1;
  }

  private static int summaryBit(Object key) {
    return 1 << hash(key);
  }

  private static boolean matches(Object key, @Nullable Object candidate) {
    if (key == candidate) {
      return true;
    }
    if (key instanceof String text) {
      return candidate instanceof String other
          && text.hashCode() == other.hashCode()
          && text.equals(other);
    }
    return key.equals(candidate);
  }

  private static int hash(Object key) {
    int mixed = (key instanceof String text ? text.hashCode() : key.hashCode()) * 0x9E37_79B9;
    return mixed ^ (mixed >>> 15);
  }

  public @Nullable Object keyAt(int position) {
    return position >= 0 && position < used ? entries[2 * position] : null;
  }

  public @Nullable Object valueAt(int position) {
    return Rope.flatten(entries[2 * position + 1]);
  }

  public boolean isEnumerable(int position) {
    return hidden == null || !hidden[position];
  }

  public void setEnumerable(int position, boolean enumerable) {
    if (hidden == null) {
      hidden = new boolean[entries.length / 2];
    }
    hidden[position] = !enumerable;
  }

  /** The first enumerable position from {@code start} on, or -1. */
  public int nextEnumerable(int start) {
    for (int position = Math.max(0, start); position < used; position++) {
      if (entries[2 * position] != null && isEnumerable(position)) {
        return position;
      }
    }
    return -1;
  }

  /** Sets or adds a property, and answers its position. */
  int put(Object key, @Nullable Object value, Avm avm) {
    int position = find(key);
    if (position < 0) {
      if (avm.isMetered) {
        avm.grow((long) size * BYTES_PER_PROPERTY, BYTES_PER_PROPERTY);
      }
      position = append(key);
    }
    entries[2 * position + 1] = value;
    return position;
  }

  private int append(Object key) {
    if (2 * used == entries.length) {
      makeRoom();
    }
    int position = used++;
    size++;
    entries[2 * position] = key;
    summary |= summaryBit(key);
    index(key, position);
    return position;
  }

  void remove(Object key) {
    int position = find(key);
    if (position >= 0) {
      entries[2 * position] = null;
      entries[2 * position + 1] = null;
      size--;
      if (colliding != null) {
        colliding.remove(key);
      }
    }
  }

  private void makeRoom() {
    @Nullable Object[] old = entries;
    boolean[] wasHidden = hidden;
    if (2 * size > used) {
      entries = Arrays.copyOf(old, 2 * old.length);
      hidden = wasHidden == null ? null : Arrays.copyOf(wasHidden, old.length);
    } else {
      entries = new Object[old.length];
      hidden = null;
      int kept = 0;
      for (int position = 0; position < used; position++) {
        if (old[2 * position] != null) {
          System.arraycopy(old, 2 * position, entries, 2 * kept, 2);
          if (wasHidden != null && wasHidden[position]) {
            setEnumerable(kept, false);
          }
          kept++;
        }
      }
      used = kept;
    }
    rebuildIndex();
  }

  private void rebuildIndex() {
    int capacity = entries.length / 2;
    if (colliding != null) {
      colliding.clear();
    } else if (capacity > MOST_UNINDEXED) {
      buckets = new int[Integer.highestOneBit(capacity - 1) * 4];
    } else {
      return;
    }
    for (int position = 0; position < used; position++) {
      Object key = entries[2 * position];
      if (key != null) {
        index(key, position);
      }
    }
  }

  private void index(Object key, int position) {
    int[] index = buckets;
    if (index == null) {
      if (colliding != null) {
        colliding.put(key, position);
      }
      return;
    }
    int mask = index.length - 1;
    int at = hash(key) & mask;
    // The bucket of a deleted property is free again.
    for (int probes = 0; index[at] != 0 && entries[2 * index[at] - 2] != null; probes++) {
      if (probes == MOST_PROBES) {
        buckets = null;
        colliding = new HashMap<>();
        rebuildIndex();
        return;
      }
      at = (at + 1) & mask;
    }
    index[at] = position + 1;
  }
}
