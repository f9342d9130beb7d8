package dev.cairn.core.internal;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A list of names that finds one in constant time. It keeps no object for each, so a text with a
 * million names takes a quarter of the heap that a map would, and reaches the limit that refuses
 * it.
 */
public final class NameTable extends AbstractList<String> {
  /** An input cannot know it, and so cannot aim at collisions. */
  private static final long SEED = System.nanoTime() * 0x9E3779B97F4A7C15L;

  private static final int[] NONE = {};

  private @Nullable StringBuilder characters;
  private int[] ends = NONE;

  /** Open addressing. Each holds an index plus one, and at least half are empty. */
  private int[] slots = NONE;

  private int size;

  @Override
  public int size() {
    return size;
  }

  @Override
  public String get(int index) {
    return characters().substring(start(Objects.checkIndex(index, size)), ends[index]);
  }

  /** Adds the name even if it is there already. */
  @Override
  public boolean add(String name) {
    if (size == ends.length) {
      grow();
    }
    ends[size] = characters().append(name).length();
    enter(name, size++);
    return true;
  }

  @Override
  public int indexOf(@Nullable Object name) {
    return size > 0 && name instanceof String text ? slots[slot(text)] - 1 : -1;
  }

  @Override
  public boolean contains(@Nullable Object name) {
    return indexOf(name) >= 0;
  }

  private StringBuilder characters() {
    if (characters == null) {
      characters = new StringBuilder();
    }
    return characters;
  }

  private int start(int index) {
    return index == 0 ? 0 : ends[index - 1];
  }

  private void grow() {
    ends = Arrays.copyOf(ends, Math.max(4, 2 * size));
    slots = new int[2 * ends.length];
    for (int i = 0; i < size; i++) {
      enter(get(i), i);
    }
  }

  private void enter(String name, int index) {
    int slot = slot(name);
    if (slots[slot] == 0) {
      slots[slot] = index + 1;
    }
  }

  /** Where the name is, or else where it would go. */
  private int slot(String name) {
    long hash = SEED;
    for (int i = 0; i < name.length(); i++) {
      hash = (hash + name.charAt(i)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    int slot = (int) hash & (slots.length - 1);
    while (slots[slot] != 0 && !isAt(slots[slot] - 1, name)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean isAt(int index, String name) {
    StringBuilder all = characters();
    int start = start(index);
    boolean same = ends[index] - start == name.length();
    for (int i = name.length() - 1; same && i >= 0; i--) {
      same = all.charAt(start + i) == name.charAt(i);
    }
    return same;
  }
}
