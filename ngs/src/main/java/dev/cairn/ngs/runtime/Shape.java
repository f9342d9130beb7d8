package dev.cairn.ngs.runtime;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of an object's slots. Objects that got the same names in one order share a shape. */
final class Shape {
  static final String PROTO = "__proto__";

  private static final int MAX_NAMES = 64;

  /** The shape of every object that has a {@link Dictionary}. No site caches it. */
  static final Shape NONE = new Shape(new String[0]);

  final String[] names;

  /** The slot of {@code __proto__}, or -1. */
  final int protoSlot;

  private @Nullable Map<String, Shape> successors;
  private String @Nullable [] keys;

  Shape(String[] names) {
    this.names = names;
    this.protoSlot = slotOf(PROTO);
  }

  int slotOf(String name) {
    int hash = name.hashCode();
    for (int i = 0; i < names.length; i++) {
      if (names[i].hashCode() == hash && names[i].equals(name)) {
        return i;
      }
    }
    return -1;
  }

  /** This shape with one more name, or null if the object should become a dictionary. */
  @Nullable Shape with(Realm realm, String name) {
    if (successors == null) {
      successors = new HashMap<>(4);
    }
    Shape next = successors.get(name);
    if (next == null && names.length < MAX_NAMES && realm.shapesLeft > 0) {
      realm.shapesLeft--;
      String[] longer = Arrays.copyOf(names, names.length + 1);
      longer[names.length] = name;
      next = new Shape(longer);
      successors.put(name, next);
    }
    return next;
  }

  /** The names in the order of enumeration. */
  String[] keys() {
    if (keys == null) {
      KeyOrder order = new KeyOrder(Arrays.asList(names));
      keys = new String[names.length];
      for (int i = 0; i < keys.length; i++) {
        keys[i] = order.get(i);
      }
    }
    return keys;
  }
}
