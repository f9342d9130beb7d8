package dev.cairn.avm2.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps with each prototype what its heirs inherit through it, so that a lookup is one index
 * however long the chain is. A change to any prototype drops what is kept for that name.
 */
public final class Inheritance {
  /** Stands where nothing is kept. */
  public static final Object UNKNOWN = new Object();

  /** A prototype that is made for one object, and soon dropped, is not worth an array. */
  private static final int SEARCHES_BEFORE_KEEPING = 4;

  /** No limit counts what is kept, so past this size all of it is dropped. */
  private static final int MOST_WORDS = 1 << 20;

  private static final int WORDS_PER_ENTRY = 64;
  private static final int MOST_PREPARED = 128;

  private record Entry(PropertyTable table, int selector, @Nullable Entry next) {}

  private final Map<Object, Entry> entries = new HashMap<>();
  private final List<PropertyTable> tables = new ArrayList<>();
  private int words;

  /** What a prototype, or one behind it, has for a name. The selector may be -1. */
  @Nullable Object find(ScriptObject prototype, String name, int selector) {
    PropertyTable table = prototype.ownTable();
    boolean keeps = selector >= 0 && table.searches >= SEARCHES_BEFORE_KEEPING;
    Object value = ScriptObject.ABSENT;
    for (ScriptObject link = prototype;
        link != null && value == ScriptObject.ABSENT;
        link = link.proto) {
      if (keeps) {
        link.ownTable().isInherited = true;
      }
      value = link.ownValue(name);
    }
    value = value == ScriptObject.ABSENT ? Undefined.VALUE : value;
    if (keeps) {
      keep(table, name, selector, value);
    } else if (selector >= 0) {
      table.searches++;
    }
    return value;
  }

  /**
   * Keeps at once the names that other machines have inherited, so that compiled code never misses.
   */
  void prepare(ScriptObject prototype, Shapes shapes) {
    PropertyTable table = prototype.ownTable();
    int left = table.searches == 0 ? MOST_PREPARED : 0;
    for (ScriptObject link = prototype; link != null && left-- > 0; link = link.proto) {
      PropertyTable own = link.ownTable();
      for (int i = 0; i < own.size() && left-- > 0; i++) {
        int selector = own.keyAt(i) instanceof String name ? shapes.knownSelector(name) : -1;
        if (selector >= 0) {
          table.searches = SEARCHES_BEFORE_KEEPING;
          find(prototype, String.valueOf(own.keyAt(i)), selector);
        }
      }
    }
  }

  private void keep(PropertyTable table, String name, int selector, @Nullable Object value) {
    if (words > MOST_WORDS) {
      forgetAll();
    }
    int length = table.inherited.length;
    if (selector >= length) {
      @Nullable Object[] longer = Arrays.copyOf(table.inherited, selector + selector / 2 + 1);
      Arrays.fill(longer, length, longer.length, UNKNOWN);
      if (length == 0) {
        tables.add(table);
      }
      table.inherited = longer;
      words += longer.length;
    }
    words += WORDS_PER_ENTRY;
    entries.put(name, new Entry(table, selector, entries.get(name)));
    table.inherited[selector] = value;
  }

  /** Some prototype's property is about to change. */
  void forget(Object key) {
    for (Entry entry = entries.remove(key); entry != null; entry = entry.next) {
      entry.table.inherited[entry.selector] = UNKNOWN;
    }
  }

  private void forgetAll() {
    for (PropertyTable table : tables) {
      table.inherited = Values.NO_ARGUMENTS;
    }
    entries.clear();
    tables.clear();
    words = 0;
  }
}
