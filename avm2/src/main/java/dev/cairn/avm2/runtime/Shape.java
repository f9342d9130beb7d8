package dev.cairn.avm2.runtime;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The property names, in order, that some {@link PlainObject}s of one class have in common. It
 * holds nothing of a machine, so code that machines share can compare with it. Immutable.
 */
public final class Shape {
  /** How many properties have fields. */
  public final int capacity;

  final Map<String, Shape> successors = new ConcurrentHashMap<>(2);
  private final String[] names;

  Shape(int capacity, String... names) {
    this.capacity = capacity;
    this.names = names;
  }

  int size() {
    return names.length;
  }

  String name(int index) {
    return names[index];
  }

  /** What an object's fields count as against the limits. */
  public int words() {
    return capacity * 3 / 2;
  }

  /** The position of a name, or -1. */
  public int indexOf(Object key) {
    int hash = key instanceof String text ? text.hashCode() : 0;
    for (int i = 0; i < names.length; i++) {
      if (names[i].hashCode() == hash && names[i].equals(key)) {
        return i;
      }
    }
    return -1;
  }

  Shape plus(String name) {
    String[] longer = Arrays.copyOf(names, names.length + 1);
    longer[names.length] = name;
    return new Shape(capacity, longer);
  }
}
