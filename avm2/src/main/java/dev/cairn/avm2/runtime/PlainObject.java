package dev.cairn.avm2.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An instance of Object that a literal or a function made. Its properties are in fields, in the
 * order of its {@link Shape}. Once it is used as a map or a prototype, or loses a property, they
 * move to a table like any other object's.
 */
public final class PlainObject extends ScriptObject {
  static final int FIELDS = 8;

  public @Nullable Object f0;
  public @Nullable Object f1;
  public @Nullable Object f2;
  public @Nullable Object f3;
  public @Nullable Object f4;
  public @Nullable Object f5;
  public @Nullable Object f6;
  public @Nullable Object f7;

  /** Null once the properties are in the table. */
  @Nullable Shape shape;

  @Nullable Object[] more = Values.NO_ARGUMENTS;

  /** The caller fills the fields that the shape names. */
  public PlainObject(Shape shape, Traits objectType) {
    super(objectType, shape.prototype);
    this.shape = shape;
    objectType.avm.countObjectWith(FIELDS / 2);
  }

  /** A value, which may be a rope. */
  @Nullable Object at(int index) {
    return switch (index) {
      case 0 -> f0;
      case 1 -> f1;
      case 2 -> f2;
      case 3 -> f3;
      case 4 -> f4;
      case 5 -> f5;
      case 6 -> f6;
      case 7 -> f7;
      default -> more[index - FIELDS];
    };
  }

  void putAt(int index, @Nullable Object value) {
    switch (index) {
      case 0 -> f0 = value;
      case 1 -> f1 = value;
      case 2 -> f2 = value;
      case 3 -> f3 = value;
      case 4 -> f4 = value;
      case 5 -> f5 = value;
      case 6 -> f6 = value;
      case 7 -> f7 = value;
      default -> putBeyond(index - FIELDS, value);
    }
  }

  void putBeyond(int index, @Nullable Object value) {
    if (index == more.length) {
      avm().countObjectWith(index + FIELDS);
      more = Arrays.copyOf(more, index + FIELDS);
    }
    more[index] = value;
  }

  /** Answers false if that needs a table. Only code that spells a name makes a new shape for it. */
  boolean tryPut(Object key, @Nullable Object value) {
    Shape now = Objects.requireNonNull(shape);
    int index = now.indexOf(key);
    Shape next = index >= 0 ? now : now.known(key);
    if (next != null) {
      putAt(index >= 0 ? index : now.names.size(), value);
      shape = next;
    }
    return next != null;
  }

  PropertyTable toTable() {
    List<String> names = Objects.requireNonNull(shape).names;
    PropertyTable made = new PropertyTable(names.size());
    for (int i = 0; i < names.size(); i++) {
      made.put(names.get(i), at(i), avm());
      putAt(i, null);
    }
    shape = null;
    return made;
  }

  @Override
  public boolean isEnumerable(Multiname name) {
    return shape != null ? hasDynamic(name) : super.isEnumerable(name);
  }

  @Override
  public void setEnumerable(Multiname name, boolean enumerable) {
    ownTable();
    super.setEnumerable(name, enumerable);
  }

  @Override
  public int nextIndex(int index) {
    if (shape == null) {
      return super.nextIndex(index);
    }
    return index < shape.names.size() ? Math.max(0, index) + 1 : 0;
  }

  @Override
  public @Nullable Object nameAt(int index) {
    return shape != null && index > 0 && index <= shape.names.size()
        ? shape.names.get(index - 1)
        : super.nameAt(index);
  }

  @Override
  public @Nullable Object valueAt(int index) {
    return shape != null && index > 0 && index <= shape.names.size()
        ? Rope.flatten(at(index - 1))
        : super.valueAt(index);
  }
}
