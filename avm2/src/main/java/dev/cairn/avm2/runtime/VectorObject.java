package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** An instance of a Vector type. A subclass holds the elements in an array of their own type. */
public abstract class VectorObject extends ScriptObject {
  private static final int MOST_ELEMENTS = 1 << 28;

  /** Whether the length is fixed. */
  public boolean fixed;

  /** The number of elements. What the array has past them is at its default. */
  protected int length;

  VectorObject(Traits traits) {
    super(traits);
  }

  /** An empty vector of a type from {@link Avm#vectorType}. */
  public static VectorObject of(Traits type) {
    return (VectorObject) type.allocate();
  }

  /** The array of elements. */
  abstract Object storage();

  abstract int capacity();

  abstract void reallocate(int capacity);

  abstract void clear(int from, int to);

  /** An element whose index is known to be in range. */
  public abstract @Nullable Object load(int index);

  /**
   * Coerces a value or a rope, and stores it. The index may be the length, unless that is fixed.
   */
  public abstract void store(int index, @Nullable Object value);

  public final int getLength() {
    return length;
  }

  public final void setLength(int newLength) {
    requireUnfixed();
    resize(newLength);
  }

  public final boolean getFixed() {
    return fixed;
  }

  public final void setFixed(boolean isFixed) {
    fixed = isFixed;
  }

  public final void requireUnfixed() {
    if (fixed) {
      throw Errors.rangeError(1126);
    }
  }

  /** Answers the new length. */
  public final int push(@Nullable Object value) {
    requireUnfixed();
    store(length, value);
    return length;
  }

  private void resize(int newLength) {
    if (newLength < 0 || newLength > MOST_ELEMENTS) {
      throw Errors.outOfMemory();
    }
    int capacity = capacity();
    if (newLength > capacity) {
      int grown = Math.max(newLength, capacity + capacity / 2 + 4);
      if (traits.avm.isMetered) {
        int width = this instanceof IntVector ? Integer.BYTES : Double.BYTES;
        traits.avm.grow((long) newLength * width, (long) (grown - capacity) * width);
      }
      reallocate(grown);
    } else if (newLength < length) {
      traits.avm.work((length - newLength) / 16);
      clear(newLength, length);
    }
    length = newLength;
  }

  /** Removes elements, and leaves room for others in their place. */
  public final void openGap(int start, int removed, int inserted) {
    if (removed != inserted) {
      requireUnfixed();
      int moved = length - start - removed;
      int newLength = length - removed + inserted;
      traits.avm.work(moved / 16);
      resize(Math.max(length, newLength));
      System.arraycopy(storage(), start + removed, storage(), start + inserted, moved);
      resize(newLength);
    }
  }

  /** Appends elements of a vector whose type is this one's, or a subtype of it. */
  public final void append(VectorObject source, int start, int count) {
    int at = length;
    resize(length + count);
    System.arraycopy(source.storage(), start, storage(), at, count);
  }

  /** For a write past the end: adds an element, or throws. */
  final void extendFor(int index) {
    if (index != length || fixed) {
      throw outOfRange(index);
    }
    if (length < capacity()) {
      length++;
    } else {
      resize(length + 1);
    }
  }

  final AvmError outOfRange(double index) {
    return Errors.rangeError(1125, index, length);
  }

  /** For compiled code: a Number as the index of a read or a write. */
  public final int index(double index, boolean isWrite) {
    int whole = (int) index;
    if (whole != index || whole < 0) {
      throw badIndex(index, isWrite);
    }
    return whole;
  }

  /** For compiled code: a whole number as an index. */
  public final int wholeIndex(long index) {
    if (index != (int) index) {
      throw outOfRange((double) index);
    }
    return (int) index;
  }

  private AvmError badIndex(double index, boolean isWrite) {
    if (avm().swfVersion >= 11 || index == Values.unsigned(Values.toInt(index))) {
      return outOfRange(index);
    }
    return Errors.referenceError(isWrite ? 1056 : 1069, index, traits);
  }

  @Override
  public final @Nullable Object getIndex(int index) {
    if (index < 0 || index >= length) {
      throw outOfRange(index);
    }
    return load(index);
  }

  @Override
  public final void setIndex(int index, @Nullable Object value) {
    store(index, value);
  }

  /** Before version 11, a negative number is a name like any other. */
  private boolean isIndex(double number) {
    return number >= 0 || (number < 0 && avm().swfVersion >= 11);
  }

  /** The number that a name spells, or NaN. */
  private static double numberOf(Multiname name) {
    if (name.key instanceof String text) {
      char first = text.isEmpty() ? ' ' : text.charAt(0);
      return first == '-' || (first >= '0' && first <= '9') ? Values.toNumber(text) : Double.NaN;
    }
    return name.key instanceof Integer index ? index : Double.NaN;
  }

  @Override
  public final @Nullable Object getDynamic(Multiname name) {
    double number = numberOf(name);
    if (isIndex(number)) {
      return getIndex(index(number, false));
    }
    if (name.key == null) {
      return super.getDynamic(name);
    }
    Object value = getInherited(name.key, ArrayObject.HOLE);
    if (value == ArrayObject.HOLE) {
      throw Errors.referenceError(1069, name, traits);
    }
    return value;
  }

  @Override
  public final void setDynamic(Multiname name, @Nullable Object value) {
    double number = numberOf(name);
    if (!isIndex(number)) {
      throw Errors.referenceError(1056, name, traits);
    }
    store(index(number, true), value);
  }

  @Override
  public final boolean hasDynamic(Multiname name) {
    double number = numberOf(name);
    return number >= 0 && number < length && number == Math.rint(number);
  }

  @Override
  public final int nextIndex(int index) {
    return index >= 0 && index < length ? index + 1 : 0;
  }

  @Override
  public final Object nameAt(int index) {
    return index - 1;
  }

  @Override
  public final @Nullable Object valueAt(int index) {
    return index > 0 && index <= length ? load(index - 1) : Undefined.VALUE;
  }
}
