package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/**
 * A property at one position of a shape. Each field has a class of its own, so that the class which
 * HotSpot sees at a place tells it the field's offset.
 */
abstract class FieldCache extends Cache {
  final Shape shape;

  /** The shape after a write that adds the property, and otherwise null. */
  private final @Nullable Shape grown;

  private FieldCache(Shape shape, @Nullable Shape grown) {
    this.shape = shape;
    this.grown = grown;
  }

  static Cache of(Shape shape, @Nullable Shape grown, int index) {
    return switch (index) {
      case 0 -> new At0(shape, grown);
      case 1 -> new At1(shape, grown);
      case 2 -> new At2(shape, grown);
      case 3 -> new At3(shape, grown);
      case 4 -> new At4(shape, grown);
      case 5 -> new At5(shape, grown);
      case 6 -> new At6(shape, grown);
      case 7 -> new At7(shape, grown);
      default -> new Beyond(shape, grown, index - PlainObject.FIELDS);
    };
  }

  final void grow(PlainObject object) {
    if (grown != null) {
      object.shape = grown;
    }
  }

  private static final class At0 extends FieldCache {
    At0(Shape shape, @Nullable Shape grown) {
      super(shape, grown);
    }

    @Override
    public @Nullable Object read(@Nullable Object target) {
      return target instanceof PlainObject it && it.shape == shape ? it.f0 : next.read(target);
    }

    @Override
    public void write(@Nullable Object target, @Nullable Object value) {
      if (target instanceof PlainObject it && it.shape == shape) {
        it.f0 = value;
        grow(it);
      } else {
        next.write(target, value);
      }
    }
  }

  private static final class At1 extends FieldCache {
    At1(Shape shape, @Nullable Shape grown) {
      super(shape, grown);
    }

    @Override
    public @Nullable Object read(@Nullable Object target) {
      return target instanceof PlainObject it && it.shape == shape ? it.f1 : next.read(target);
    }

    @Override
    public void write(@Nullable Object target, @Nullable Object value) {
      if (target instanceof PlainObject it && it.shape == shape) {
        it.f1 = value;
        grow(it);
      } else {
        next.write(target, value);
      }
    }
  }

  private static final class At2 extends FieldCache {
    At2(Shape shape, @Nullable Shape grown) {
      super(shape, grown);
    }

    @Override
    public @Nullable Object read(@Nullable Object target) {
      return target instanceof PlainObject it && it.shape == shape ? it.f2 : next.read(target);
    }

    @Override
    public void write(@Nullable Object target, @Nullable Object value) {
      if (target instanceof PlainObject it && it.shape == shape) {
        it.f2 = value;
        grow(it);
      } else {
        next.write(target, value);
      }
    }
  }

  private static final class At3 extends FieldCache {
    At3(Shape shape, @Nullable Shape grown) {
      super(shape, grown);
    }

    @Override
    public @Nullable Object read(@Nullable Object target) {
      return target instanceof PlainObject it && it.shape == shape ? it.f3 : next.read(target);
    }

    @Override
    public void write(@Nullable Object target, @Nullable Object value) {
      if (target instanceof PlainObject it && it.shape == shape) {
        it.f3 = value;
        grow(it);
      } else {
        next.write(target, value);
      }
    }
  }

  private static final class At4 extends FieldCache {
    At4(Shape shape, @Nullable Shape grown) {
      super(shape, grown);
    }

    @Override
    public @Nullable Object read(@Nullable Object target) {
      return target instanceof PlainObject it && it.shape == shape ? it.f4 : next.read(target);
    }

    @Override
    public void write(@Nullable Object target, @Nullable Object value) {
      if (target instanceof PlainObject it && it.shape == shape) {
        it.f4 = value;
        grow(it);
      } else {
        next.write(target, value);
      }
    }
  }

  private static final class At5 extends FieldCache {
    At5(Shape shape, @Nullable Shape grown) {
      super(shape, grown);
    }

    @Override
    public @Nullable Object read(@Nullable Object target) {
      return target instanceof PlainObject it && it.shape == shape ? it.f5 : next.read(target);
    }

    @Override
    public void write(@Nullable Object target, @Nullable Object value) {
      if (target instanceof PlainObject it && it.shape == shape) {
        it.f5 = value;
        grow(it);
      } else {
        next.write(target, value);
      }
    }
  }

  private static final class At6 extends FieldCache {
    At6(Shape shape, @Nullable Shape grown) {
      super(shape, grown);
    }

    @Override
    public @Nullable Object read(@Nullable Object target) {
      return target instanceof PlainObject it && it.shape == shape ? it.f6 : next.read(target);
    }

    @Override
    public void write(@Nullable Object target, @Nullable Object value) {
      if (target instanceof PlainObject it && it.shape == shape) {
        it.f6 = value;
        grow(it);
      } else {
        next.write(target, value);
      }
    }
  }

  private static final class At7 extends FieldCache {
    At7(Shape shape, @Nullable Shape grown) {
      super(shape, grown);
    }

    @Override
    public @Nullable Object read(@Nullable Object target) {
      return target instanceof PlainObject it && it.shape == shape ? it.f7 : next.read(target);
    }

    @Override
    public void write(@Nullable Object target, @Nullable Object value) {
      if (target instanceof PlainObject it && it.shape == shape) {
        it.f7 = value;
        grow(it);
      } else {
        next.write(target, value);
      }
    }
  }

  private static final class Beyond extends FieldCache {
    private final int index;

    Beyond(Shape shape, @Nullable Shape grown, int index) {
      super(shape, grown);
      this.index = index;
    }

    @Override
    public @Nullable Object read(@Nullable Object target) {
      return target instanceof PlainObject it && it.shape == shape
          ? it.more[index]
          : next.read(target);
    }

    @Override
    public void write(@Nullable Object target, @Nullable Object value) {
      if (target instanceof PlainObject it && it.shape == shape) {
        it.putBeyond(index, value);
        grow(it);
      } else {
        next.write(target, value);
      }
    }
  }
}
