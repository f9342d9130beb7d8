package dev.cairn.avm2.runtime;

import dev.cairn.core.internal.StackRoom;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The shapes of the machines that share some code, and their numbers for inherited names.
 * Thread-safe.
 */
public final class Shapes {
  /** An object with more names is used as a map, and a table serves it better. */
  private static final int MOST_NAMES = 48;

  /** Code can try the orders of names. No limit counts shapes, since they outlive a machine. */
  private static final int MOST_SHAPES = 1 << 14;

  private static final int MOST_SELECTORS = 2048;

  /** An empty literal is about to be given properties. */
  private static final int ROOM_IN_EMPTY_LITERAL = 4;

  private final Map<Integer, Shape> roots = new HashMap<>();
  private final Map<String, Integer> selectors = new HashMap<>();
  private volatile int count;

  /** That of a new object which expects so many properties. */
  synchronized Shape empty(int expected) {
    int capacity = PlainObject.capacityFor(expected);
    Shape root = roots.get(capacity);
    if (root == null) {
      root = new Shape(capacity);
      roots.put(capacity, root);
    }
    return root;
  }

  /**
   * That of an object literal, or null if its names repeat, are indexes, or need more than fields.
   */
  public @Nullable Shape ofLiteral(List<String> names) {
    Shape shape = empty(names.isEmpty() ? ROOM_IN_EMPTY_LITERAL : names.size());
    for (int i = 0; shape != null && i < names.size(); i++) {
      String name = names.get(i);
      boolean fits =
          i < shape.capacity && Multiname.keyOf(name) instanceof String && shape.indexOf(name) < 0;
      shape = fits ? with(shape, name) : null;
    }
    return shape;
  }

  /** The shape with one more name, or null if there are too many names or shapes. */
  public @Nullable Shape with(Shape shape, String name) {
    Shape next = shape.successors.get(name);
    return next != null || shape.size() == MOST_NAMES || count == MOST_SHAPES
        ? next
        : add(shape, name);
  }

  private synchronized @Nullable Shape add(Shape shape, String name) {
    if (count < MOST_SHAPES && !shape.successors.containsKey(name)) {
      // Code at the end of its stack must not be the first to use a part of the map.
      StackRoom.require();
      shape.successors.put(name, shape.plus(name));
      count = count + 1;
    }
    return shape.successors.get(name);
  }

  synchronized int knownSelector(String name) {
    return selectors.getOrDefault(name, -1);
  }

  /** Where a prototype keeps what it has found for a name, or -1 if there are too many. */
  public synchronized int selectorOf(String name) {
    if (selectors.size() < MOST_SELECTORS) {
      selectors.putIfAbsent(name, selectors.size());
    }
    return selectors.getOrDefault(name, -1);
  }
}
