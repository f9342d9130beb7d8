package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/**
 * One case of a {@link Site}: how to read or write its property on one kind of target. Any other
 * target goes on to the next case. Compiled code makes the call itself, so HotSpot learns the class
 * of the first case at each place, and inlines it there.
 */
public abstract class Cache {
  /** The last case is the site's general one, which passes nothing on. */
  public Cache next = this;

  /** The target and the result may be ropes. */
  public @Nullable Object read(@Nullable Object target) {
    return next.read(target);
  }

  public void write(@Nullable Object target, @Nullable Object value) {
    next.write(target, value);
  }

  /** A slot of the instances of one class. A generated subclass names its field. */
  public abstract static class Slot extends Cache {
    private @Nullable Traits traits;
    private @Nullable Traits type;

    final Slot of(Traits owner, Trait slot) {
      traits = owner;
      type = slot.type();
      return this;
    }

    public final boolean fits(ScriptObject target) {
      return target.traits == traits;
    }

    public final @Nullable Object coerce(@Nullable Object value) {
      return Rope.coerce(value, type);
    }
  }

  /** What the objects of a shape inherit. The site forgets it when any such prototype changes. */
  static final class Inherited extends Cache {
    private final Shape shape;
    private final @Nullable Object value;

    Inherited(Shape shape, @Nullable Object value) {
      this.shape = shape;
      this.value = value;
    }

    @Override
    public @Nullable Object read(@Nullable Object target) {
      return target instanceof PlainObject object && object.shape == shape
          ? value
          : next.read(target);
    }
  }

  /** The method of one class's instances, or of strings if there are no traits. */
  static final class Declared extends Cache {
    private final @Nullable Traits traits;
    private final FunctionObject method;

    Declared(@Nullable Traits traits, FunctionObject method) {
      this.traits = traits;
      this.method = method;
    }

    @Override
    public @Nullable Object read(@Nullable Object target) {
      boolean fits =
          target instanceof ScriptObject object
              ? object.traits == traits
              : traits == null && target instanceof String;
      return fits ? method : next.read(target);
    }
  }

  /** The length of an Array or of a string. */
  static final class Length extends Cache {
    private final Traits arrayType;

    Length(Traits arrayType) {
      this.arrayType = arrayType;
    }

    @Override
    public @Nullable Object read(@Nullable Object target) {
      if (target instanceof ArrayObject array && array.traits == arrayType) {
        return Values.uint(array.getLength());
      }
      return target instanceof String text ? (Object) text.length() : next.read(target);
    }
  }
}
