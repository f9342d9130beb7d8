package dev.cairn.avm2.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The prototype and the property names, in order, that some {@link PlainObject}s have in common.
 * Adding a name leads to another shape, and to the same one for every object that takes that way.
 */
public final class Shape {
  /** An object with more names is used as a map, and a table serves it better. */
  private static final int MOST_NAMES = 32;

  /** How many shapes one prototype's objects may take, since code can try the orders of names. */
  private static final int MOST_SHAPES = 1024;

  public final List<String> names;
  final ScriptObject prototype;

  private final Shape root;
  private final Map<String, Shape> successors = new HashMap<>(2);
  private int descendants;

  private Shape(ScriptObject prototype, List<String> names, @Nullable Shape root) {
    this.prototype = prototype;
    this.names = names;
    this.root = root != null ? root : this;
  }

  /** That of a new object with a prototype. */
  static Shape empty(ScriptObject prototype) {
    PropertyTable table = prototype.ownTable();
    if (table.heirs == null) {
      prototype.avm().countObjectWith(16);
      table.heirs = new Shape(prototype, List.of(), null);
    }
    return table.heirs;
  }

  /**
   * That of an object literal, or null if its names repeat, are indexes, or need more than fields.
   */
  public static @Nullable Shape ofLiteral(List<String> names, Avm avm) {
    if (names.size() > PlainObject.FIELDS) {
      return null;
    }
    Shape shape = empty(avm.objectType().prototype());
    for (String name : names) {
      if (Multiname.keyOf(name) instanceof Integer || shape.indexOf(name) >= 0) {
        return null;
      }
      shape = shape.successor(name);
    }
    return shape;
  }

  int indexOf(Object key) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equals(key)) {
        return i;
      }
    }
    return -1;
  }

  /** The shape with one more name, if any object has had it. */
  @Nullable Shape known(Object key) {
    return successors.get(key);
  }

  /** The shape with one more name, or null if there are too many names or shapes. */
  @Nullable Shape with(String name) {
    boolean hasRoom = names.size() < MOST_NAMES && root.descendants < MOST_SHAPES;
    if (!hasRoom || successors.containsKey(name)) {
      return known(name);
    }
    prototype.avm().countObjectWith(16 + names.size());
    return successor(name);
  }

  private Shape successor(String name) {
    Shape next = successors.get(name);
    if (next == null) {
      List<String> longer = new ArrayList<>(names);
      longer.add(name);
      next = new Shape(prototype, longer, root);
      successors.put(name, next);
      root.descendants++;
    }
    return next;
  }
}
