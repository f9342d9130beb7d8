package dev.cairn.avm2.runtime;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An instance of Object that a literal or a function made. Its properties are in the order of its
 * {@link Shape}, each in a {@link Mixed} pair of fields while those last. Once it is used as a map
 * or a prototype, or loses a property, they move to a table like any other object's.
 */
public sealed class PlainObject extends ScriptObject {
  /** Null once the properties are in the table. */
  public @Nullable Shape shape;

  public @Nullable Object r0;
  public double n0;
  public @Nullable Object r1;
  public double n1;

  /** The boxed values for which there are no fields. */
  private @Nullable Object[] more = Values.NO_ARGUMENTS;

  /** The caller fills the fields that the shape names. The prototype has a table. */
  public PlainObject(Shape shape, Traits objectType, ScriptObject prototype) {
    super(objectType, prototype);
    this.shape = shape;
  }

  /** The narrowest class with so many pairs of fields, or the widest. */
  public static Class<? extends PlainObject> classFor(int capacity) {
    return switch (capacityFor(capacity)) {
      case 2 -> PlainObject.class;
      case 4 -> Four.class;
      case 6 -> Six.class;
      case 8 -> Eight.class;
      case 12 -> Twelve.class;
      default -> Sixteen.class;
    };
  }

  /** HotSpot tests for a class in one step only to a depth of 8, which allows six sizes. */
  static int capacityFor(int names) {
    return names > 12 ? 16 : names > 8 ? 12 : Math.max(2, names + names % 2);
  }

  static PlainObject of(Shape empty, Traits objectType, ScriptObject prototype) {
    objectType.avm.countObjectWith(empty.words());
    return switch (empty.capacity) {
      case 2 -> new PlainObject(empty, objectType, prototype);
      case 4 -> new Four(empty, objectType, prototype);
      case 6 -> new Six(empty, objectType, prototype);
      case 8 -> new Eight(empty, objectType, prototype);
      case 12 -> new Twelve(empty, objectType, prototype);
      default -> new Sixteen(empty, objectType, prototype);
    };
  }

  /** A value, which may be a rope. */
  @Nullable Object at(int index) {
    int capacity = Objects.requireNonNull(shape).capacity;
    return index < capacity ? Mixed.box(reference(index), number(index)) : more[index - capacity];
  }

  @Nullable Object reference(int index) {
    return switch (index) {
      case 0 -> r0;
      case 1 -> r1;
      case 2 -> ((Four) this).r2;
      case 3 -> ((Four) this).r3;
      case 4 -> ((Six) this).r4;
      case 5 -> ((Six) this).r5;
      case 6 -> ((Eight) this).r6;
      case 7 -> ((Eight) this).r7;
      case 8 -> ((Twelve) this).r8;
      case 9 -> ((Twelve) this).r9;
      case 10 -> ((Twelve) this).r10;
      case 11 -> ((Twelve) this).r11;
      case 12 -> ((Sixteen) this).r12;
      case 13 -> ((Sixteen) this).r13;
      case 14 -> ((Sixteen) this).r14;
      default -> ((Sixteen) this).r15;
    };
  }

  double number(int index) {
    return switch (index) {
      case 0 -> n0;
      case 1 -> n1;
      case 2 -> ((Four) this).n2;
      case 3 -> ((Four) this).n3;
      case 4 -> ((Six) this).n4;
      case 5 -> ((Six) this).n5;
      case 6 -> ((Eight) this).n6;
      case 7 -> ((Eight) this).n7;
      case 8 -> ((Twelve) this).n8;
      case 9 -> ((Twelve) this).n9;
      case 10 -> ((Twelve) this).n10;
      case 11 -> ((Twelve) this).n11;
      case 12 -> ((Sixteen) this).n12;
      case 13 -> ((Sixteen) this).n13;
      case 14 -> ((Sixteen) this).n14;
      default -> ((Sixteen) this).n15;
    };
  }

  void putAt(int index, @Nullable Object reference, double number) {
    int capacity = Objects.requireNonNull(shape).capacity;
    if (index >= capacity) {
      putBeyond(index - capacity, Mixed.box(reference, number));
      return;
    }
    switch (index) {
      case 0 -> r0 = reference;
      case 1 -> r1 = reference;
      case 2 -> ((Four) this).r2 = reference;
      case 3 -> ((Four) this).r3 = reference;
      case 4 -> ((Six) this).r4 = reference;
      case 5 -> ((Six) this).r5 = reference;
      case 6 -> ((Eight) this).r6 = reference;
      case 7 -> ((Eight) this).r7 = reference;
      case 8 -> ((Twelve) this).r8 = reference;
      case 9 -> ((Twelve) this).r9 = reference;
      case 10 -> ((Twelve) this).r10 = reference;
      case 11 -> ((Twelve) this).r11 = reference;
      case 12 -> ((Sixteen) this).r12 = reference;
      case 13 -> ((Sixteen) this).r13 = reference;
      case 14 -> ((Sixteen) this).r14 = reference;
      default -> ((Sixteen) this).r15 = reference;
    }
    switch (index) {
      case 0 -> n0 = number;
      case 1 -> n1 = number;
      case 2 -> ((Four) this).n2 = number;
      case 3 -> ((Four) this).n3 = number;
      case 4 -> ((Six) this).n4 = number;
      case 5 -> ((Six) this).n5 = number;
      case 6 -> ((Eight) this).n6 = number;
      case 7 -> ((Eight) this).n7 = number;
      case 8 -> ((Twelve) this).n8 = number;
      case 9 -> ((Twelve) this).n9 = number;
      case 10 -> ((Twelve) this).n10 = number;
      case 11 -> ((Twelve) this).n11 = number;
      case 12 -> ((Sixteen) this).n12 = number;
      case 13 -> ((Sixteen) this).n13 = number;
      case 14 -> ((Sixteen) this).n14 = number;
      default -> ((Sixteen) this).n15 = number;
    }
  }

  /** The value at a position that is counted from the end of the fields. */
  public final @Nullable Object beyond(int index) {
    return more[index];
  }

  public final void putBeyond(int index, @Nullable Object value) {
    if (index == more.length) {
      grow();
    }
    more[index] = value;
  }

  private void grow() {
    avm().countObjectWith(more.length + 2);
    more = Arrays.copyOf(more, more.length + 2);
    FunctionObject maker = Objects.requireNonNull(proto).ownTable().maker;
    if (maker != null) {
      maker.expectProperties(Objects.requireNonNull(shape).capacity + more.length);
    }
  }

  /** What the prototypes have for a name, or {@link Inheritance#UNKNOWN} if it is not at hand. */
  @SuppressWarnings(
      "NullAway") // The prototype has a table, and a check would be inlined everywhere.
  public final @Nullable Object inherited(int selector) {
    @Nullable Object[] known = proto.table.inherited;
    return selector < known.length ? known[selector] : Inheritance.UNKNOWN;
  }

  /** Answers false if that needs a table. Only code that spells a name adds it to a shape. */
  boolean tryPut(Object key, @Nullable Object value) {
    int index = Objects.requireNonNull(shape).indexOf(key);
    if (index >= 0) {
      putAt(index, Mixed.referenceOf(value), Mixed.numberOf(value));
    }
    return index >= 0;
  }

  PropertyTable toTable() {
    Shape last = Objects.requireNonNull(shape);
    PropertyTable made = new PropertyTable(last.size());
    for (int i = 0; i < last.size(); i++) {
      made.put(last.name(i), at(i), avm());
      putAt(i, null, 0);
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
    return index < shape.size() ? Math.max(0, index) + 1 : 0;
  }

  @Override
  public @Nullable Object nameAt(int index) {
    return shape != null && index > 0 && index <= shape.size()
        ? shape.name(index - 1)
        : super.nameAt(index);
  }

  @Override
  public @Nullable Object valueAt(int index) {
    return shape != null && index > 0 && index <= shape.size()
        ? Rope.flatten(at(index - 1))
        : super.valueAt(index);
  }

  /** Has 4 pairs of fields. */
  public static sealed class Four extends PlainObject {
    public @Nullable Object r2;
    public double n2;
    public @Nullable Object r3;
    public double n3;

    public Four(Shape shape, Traits objectType, ScriptObject prototype) {
      super(shape, objectType, prototype);
    }
  }

  /** Has 6 pairs of fields. */
  public static sealed class Six extends Four {
    public @Nullable Object r4;
    public double n4;
    public @Nullable Object r5;
    public double n5;

    public Six(Shape shape, Traits objectType, ScriptObject prototype) {
      super(shape, objectType, prototype);
    }
  }

  /** Has 8 pairs of fields. */
  public static sealed class Eight extends Six {
    public @Nullable Object r6;
    public double n6;
    public @Nullable Object r7;
    public double n7;

    public Eight(Shape shape, Traits objectType, ScriptObject prototype) {
      super(shape, objectType, prototype);
    }
  }

  /** Has 12 pairs of fields. */
  public static sealed class Twelve extends Eight {
    public @Nullable Object r8;
    public double n8;
    public @Nullable Object r9;
    public double n9;
    public @Nullable Object r10;
    public double n10;
    public @Nullable Object r11;
    public double n11;

    public Twelve(Shape shape, Traits objectType, ScriptObject prototype) {
      super(shape, objectType, prototype);
    }
  }

  /** Has 16 pairs of fields. */
  public static final class Sixteen extends Twelve {
    public @Nullable Object r12;
    public double n12;
    public @Nullable Object r13;
    public double n13;
    public @Nullable Object r14;
    public double n14;
    public @Nullable Object r15;
    public double n15;

    public Sixteen(Shape shape, Traits objectType, ScriptObject prototype) {
      super(shape, objectType, prototype);
    }
  }
}
