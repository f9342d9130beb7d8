package dev.cairn.avm2.runtime;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An instance of Array: a dense prefix that may have holes, and a sorted map for the rest. */
public class ArrayObject extends ScriptObject {
  /** Marks an element that is absent. It never leaves the library. */
  public static final Object HOLE = new Object();

  public static final long MOST_ELEMENTS = 0xffff_ffffL;

  /** How far past the dense prefix a write may land and still extend it, in a short array. */
  private static final int WIDEST_GAP = 1024;

  /** A long array is dense only while it has about one element in this many places. */
  private static final int LEAST_DENSITY = 16;

  /** An array that is given a length up to this expects to be filled, in any order. */
  private static final int LONGEST_PRESIZED = 1 << 22;

  private static final int MOST_DENSE = 1 << 30;
  private static final int BYTES_PER_ELEMENT = 8;
  private static final int BYTES_PER_SPARSE_ELEMENT = 64;

  /** Stands for an absent number. A guest's NaN with these bits is stored as another NaN. */
  private static final long NUMBER_HOLE = 0x7ff8_0bad_c0de_0001L;

  private static final double[] NO_NUMBERS = {};

  /** The dense elements, unless they are in {@link #numbers}. */
  private @Nullable Object[] dense;

  /** The dense elements, from a first that is a number until one is not. */
  private double[] numbers = NO_NUMBERS;

  /** Where element 0 is. It moves on when elements leave the front, so that a queue is quick. */
  private int first;

  private int denseLength;
  private long length;
  private @Nullable TreeMap<Long, @Nullable Object> sparse;

  /** Where enumeration stands among the sparse elements, so that a step need not count them. */
  private int cursorRank;

  private long cursorKey;

  public ArrayObject(Traits traits) {
    super(traits);
    this.dense = Values.NO_ARGUMENTS;
  }

  /** Takes over the elements. */
  public ArrayObject(Traits traits, @Nullable Object[] elements) {
    super(traits);
    count(elements.length);
    this.dense =
        elements.getClass() == Object[].class
            ? elements
            : Arrays.copyOf(elements, elements.length, Object[].class);
    this.denseLength = elements.length;
    this.length = elements.length;
  }

  /** Takes over the elements, of which there is at least one and none is NaN. */
  ArrayObject(Traits traits, double[] elements) {
    this(traits);
    count(elements.length);
    this.numbers = elements;
    this.denseLength = elements.length;
    this.length = elements.length;
  }

  private void count(int elements) {
    if (traits.avm.isMetered) {
      long bytes = (elements + 4L) * BYTES_PER_ELEMENT;
      traits.avm.grow(bytes, bytes);
    }
  }

  /** Takes over the elements, and unboxes them if they are all numbers. */
  static ArrayObject compact(Traits traits, @Nullable Object[] elements) {
    int count = 0;
    while (count < elements.length
        && Values.isNumber(elements[count])
        && !Double.isNaN(Mixed.numberOf(elements[count]))) {
      count++;
    }
    if (count == 0 || count < elements.length) {
      return new ArrayObject(traits, elements);
    }
    double[] unboxed = new double[count];
    for (int i = 0; i < count; i++) {
      unboxed[i] = Mixed.numberOf(elements[i]);
    }
    return new ArrayObject(traits, unboxed);
  }

  final boolean holdsNumbers() {
    return numbers.length != 0;
  }

  // For compiled code, which takes the general way when one of these fails.

  /** An unboxed element, or NaN. */
  public final double numberAt(int index) {
    return index >= 0 && index < denseLength && holdsNumbers()
        ? numbers[first + index]
        : Double.NaN;
  }

  /** A boxed element, which may be a rope, or {@link #HOLE}. */
  public final @Nullable Object objectAt(int index) {
    return index >= 0 && index < denseLength && dense.length != 0 ? dense[first + index] : HOLE;
  }

  public final boolean trySetNumber(int index, double number) {
    if (index >= 0 && index < denseLength && holdsNumbers() && !Double.isNaN(number)) {
      numbers[first + index] = number;
      return true;
    }
    return false;
  }

  public final boolean trySetObject(int index, @Nullable Object value) {
    if (index >= 0 && index < denseLength && dense.length != 0) {
      dense[first + index] = value;
      return true;
    }
    return false;
  }

  /** Pushes a {@link Mixed} pair. */
  public final void append(@Nullable Object reference, double number) {
    int end = first + denseLength;
    if (reference == Mixed.NUMBER && end < numbers.length && isDense() && !Double.isNaN(number)) {
      numbers[end] = number;
      length = ++denseLength;
    } else {
      push(Mixed.box(reference, number));
    }
  }

  private int capacity() {
    return dense.length + numbers.length;
  }

  private @Nullable Object denseAt(int index) {
    if (!holdsNumbers()) {
      return dense[first + index];
    }
    double number = numbers[first + index];
    return Double.doubleToRawLongBits(number) == NUMBER_HOLE ? HOLE : Values.number(number);
  }

  private void setDense(int index, @Nullable Object value) {
    if (!holdsNumbers()) {
      dense[first + index] = value;
    } else if (value == HOLE) {
      numbers[first + index] = Double.longBitsToDouble(NUMBER_HOLE);
    } else if (Values.isNumber(value)) {
      double number = Mixed.numberOf(value);
      numbers[first + index] =
          Double.doubleToRawLongBits(number) == NUMBER_HOLE ? Double.NaN : number;
    } else {
      boxAll();
      dense[first + index] = value;
    }
  }

  private void boxAll() {
    traits.avm.work(denseLength / 4);
    @Nullable Object[] boxed = new Object[numbers.length];
    for (int i = 0; i < denseLength; i++) {
      boxed[first + i] = denseAt(i);
    }
    dense = boxed;
    numbers = NO_NUMBERS;
  }

  /** Lets go of the elements in a range. */
  private void release(int from, int to) {
    if (!holdsNumbers()) {
      Arrays.fill(dense, first + from, first + to, null);
    }
  }

  public final long length() {
    return length;
  }

  /** The length, or the largest int if it is more. */
  public final int size() {
    return (int) Math.min(length, Integer.MAX_VALUE);
  }

  /** Whether every element is in the dense prefix, which may still have holes. */
  public final boolean isDense() {
    return denseLength == length;
  }

  /** The bits of the uint {@code length}. */
  public final int getLength() {
    return (int) length;
  }

  public final void setLength(int bits) {
    long newLength = bits & 0xffff_ffffL;
    if (isSealed()) {
      return;
    }
    if (newLength < denseLength) {
      release((int) newLength, denseLength);
      denseLength = (int) newLength;
    }
    if (sparse != null) {
      sparse.tailMap(newLength).clear();
      cursorRank = 0;
    }
    length = newLength;
  }

  /** An instance of a subclass that is not dynamic can have no elements. */
  public final boolean isSealed() {
    return !traits.isDynamic;
  }

  /** This array's own element, or {@link #HOLE}. */
  public final @Nullable Object own(long index) {
    return Rope.flatten(stored(index));
  }

  private @Nullable Object stored(long index) {
    if (index < denseLength) {
      return denseAt((int) index);
    }
    return sparse == null ? HOLE : sparse.getOrDefault(index, HOLE);
  }

  /** An element as the guest reads it. */
  public final @Nullable Object element(long index) {
    return Rope.flatten(elementLazily(index));
  }

  private @Nullable Object elementLazily(long index) {
    Object value = stored(index);
    if (value != HOLE) {
      return value;
    }
    if (isSealed()) {
      return super.getDynamic(Multiname.of(Long.toString(index)));
    }
    Object key = index <= Integer.MAX_VALUE ? (Object) (int) index : Long.toString(index);
    return getInherited(key, Undefined.VALUE);
  }

  /** Sets an element, or removes it if the value is {@link #HOLE}. */
  public final void put(long index, @Nullable Object value) {
    if (index < denseLength) {
      setDense((int) index, value);
    } else if (value == HOLE) {
      if (sparse != null) {
        sparse.remove(index);
      }
    } else if (isSealed()) {
      throw Errors.referenceError(1056, index, traits);
    } else if (index >= MOST_ELEMENTS) {
      putOwn(Long.toString(index), value);
    } else {
      if (extendsDense(index)) {
        extendDense((int) index + 1, value);
        setDense((int) index, value);
      } else {
        putSparse(index, value);
      }
      length = Math.max(length, index + 1);
    }
  }

  private boolean extendsDense(long index) {
    long gap = index - denseLength;
    if (index < LONGEST_PRESIZED) {
      return gap <= WIDEST_GAP + denseLength / 4 || (index < length && length <= LONGEST_PRESIZED);
    }
    // The sparse elements that pay for a gap must all be within it.
    int absorbed = sparse == null || length > index ? 0 : sparse.size();
    return index < MOST_DENSE && gap < (absorbed + 1L) * LEAST_DENSITY;
  }

  private void putSparse(long index, @Nullable Object value) {
    if (sparse == null) {
      sparse = new TreeMap<>();
    }
    if (traits.avm.isMetered && !sparse.containsKey(index)) {
      traits.avm.grow((long) sparse.size() * BYTES_PER_SPARSE_ELEMENT, BYTES_PER_SPARSE_ELEMENT);
    }
    sparse.put(index, value);
  }

  private void extendDense(int newLength, @Nullable Object coming) {
    reserve(newLength, coming);
    if (holdsNumbers()) {
      Arrays.fill(
          numbers, first + denseLength, first + newLength, Double.longBitsToDouble(NUMBER_HOLE));
    } else {
      Arrays.fill(dense, first + denseLength, first + newLength, HOLE);
    }
    denseLength = newLength;
    while (sparse != null && !sparse.isEmpty() && sparse.firstKey() < newLength) {
      Map.Entry<Long, @Nullable Object> moved = sparse.pollFirstEntry();
      setDense(moved.getKey().intValue(), moved.getValue());
    }
  }

  /** The first element that an array is given decides how it holds them. */
  private void reserve(int needed, @Nullable Object coming) {
    if (needed > capacity() - first) {
      int capacity = Math.max(needed, denseLength + denseLength / 2 + 4);
      if (traits.avm.isMetered) {
        traits.avm.grow(
            (long) needed * BYTES_PER_ELEMENT,
            (long) Math.max(0, capacity - capacity()) * BYTES_PER_ELEMENT);
      }
      if (holdsNumbers() || (dense.length == 0 && Values.isNumber(coming))) {
        numbers = Arrays.copyOfRange(numbers, first, first + capacity);
      } else {
        dense = Arrays.copyOfRange(dense, first, first + capacity);
      }
      first = 0;
    }
  }

  public final void push(@Nullable Object value) {
    if (denseLength == length && denseLength < capacity() - first) {
      setDense(denseLength, value);
      length = ++denseLength;
    } else {
      put(length, value);
    }
  }

  /** In a dense array, puts {@code inserted} in the place of {@code removed} elements. */
  public final void replace(int start, int removed, @Nullable Object[] inserted) {
    int newLength = denseLength - removed + inserted.length;
    if (newLength > MOST_DENSE) {
      throw Errors.outOfMemory();
    }
    if (start == 0 && inserted.length - removed <= first) {
      release(0, removed);
      first += removed - inserted.length;
    } else {
      reserve(newLength, inserted.length == 0 ? null : inserted[0]);
      int moved = denseLength - start - removed;
      traits.avm.work(moved / 16);
      Object store = holdsNumbers() ? numbers : dense;
      System.arraycopy(
          store, first + start + removed, store, first + start + inserted.length, moved);
      release(Math.min(newLength, denseLength), denseLength);
    }
    denseLength = newLength;
    length = newLength;
    for (int i = 0; i < inserted.length; i++) {
      setDense(start + i, inserted[i]);
    }
  }

  /** The first index from {@code start} on that has an element, or -1. */
  public final long nextPresent(long start) {
    for (long index = start; index < denseLength; index++) {
      if (denseAt((int) index) != HOLE) {
        return index;
      }
      traits.avm.work(1);
    }
    Long key = sparse == null ? null : sparse.ceilingKey(start);
    return key == null ? -1 : key;
  }

  /** A copy of the elements as the guest reads them. */
  public final @Nullable Object[] toArray() {
    if (length > MOST_DENSE) {
      throw Errors.outOfMemory();
    }
    if (traits.avm.isMetered) {
      traits.avm.grow(length * BYTES_PER_ELEMENT, length * BYTES_PER_ELEMENT);
    }
    @Nullable Object[] copy = new Object[(int) length];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = element(i);
    }
    return copy;
  }

  @Override
  public final @Nullable Object getIndex(int index) {
    return Rope.flatten(getIndexLazily(index));
  }

  /** An element, which may be a {@link Rope}. */
  final @Nullable Object getIndexLazily(int index) {
    if (index < denseLength) {
      Object value = denseAt(index);
      if (value != HOLE) {
        return value;
      }
    }
    return elementLazily(index);
  }

  @Override
  public final void setIndex(int index, @Nullable Object value) {
    if (index < denseLength) {
      setDense(index, value);
    } else if (index == length) {
      push(value);
    } else {
      put(index, value);
    }
  }

  private static long indexOf(Multiname name) {
    if (name.key instanceof Integer index) {
      return index;
    }
    return name.key instanceof String text ? Multiname.arrayIndex(text) : -1;
  }

  @Override
  public final @Nullable Object getDynamic(Multiname name) {
    long index = indexOf(name);
    return index >= 0 ? element(index) : super.getDynamic(name);
  }

  @Override
  public final void setDynamic(Multiname name, @Nullable Object value) {
    long index = indexOf(name);
    if (index >= 0) {
      put(index, value);
    } else {
      super.setDynamic(name, value);
    }
  }

  @Override
  public final boolean deleteDynamic(Multiname name) {
    long index = indexOf(name);
    if (index < 0 || isSealed()) {
      return super.deleteDynamic(name);
    }
    put(index, HOLE);
    return true;
  }

  @Override
  public final boolean hasDynamic(Multiname name) {
    long index = indexOf(name);
    return index >= 0 ? stored(index) != HOLE : super.hasDynamic(name);
  }

  @Override
  public final boolean isEnumerable(Multiname name) {
    return indexOf(name) >= 0 ? hasDynamic(name) : super.isEnumerable(name);
  }

  // Enumeration has a range of indexes for each part, so that changing one does not shift another.

  private static final int SPARSE_START = MOST_DENSE;
  private static final int NAMED_START = MOST_DENSE + (1 << 29);

  @Override
  public final int nextIndex(int index) {
    for (int at = Math.max(0, index); at < denseLength; at++) {
      if (denseAt(at) != HOLE) {
        return at + 1;
      }
      traits.avm.work(1);
    }
    if (index <= NAMED_START && sparse != null) {
      int rank = Math.max(0, index - SPARSE_START) + 1;
      if (seek(sparse, rank)) {
        return SPARSE_START + rank;
      }
    }
    int next = super.nextIndex(Math.max(0, index - NAMED_START));
    return next == 0 ? 0 : NAMED_START + next;
  }

  /** Moves the cursor to the sparse element of a rank, counted from 1, if there is one. */
  private boolean seek(NavigableMap<Long, @Nullable Object> elements, int rank) {
    if (cursorRank == 0 || cursorRank > rank) {
      cursorRank = 0;
      cursorKey = -1;
    }
    while (cursorRank < rank) {
      Long next = elements.higherKey(cursorKey);
      if (next == null) {
        return false;
      }
      cursorKey = next;
      cursorRank++;
    }
    return true;
  }

  private long elementIndexAt(int index) {
    if (index <= SPARSE_START) {
      return index - 1L;
    }
    return sparse != null && seek(sparse, index - SPARSE_START) ? cursorKey : -1;
  }

  @Override
  public final @Nullable Object nameAt(int index) {
    return index > NAMED_START
        ? super.nameAt(index - NAMED_START)
        : Values.number((double) elementIndexAt(index));
  }

  @Override
  public final @Nullable Object valueAt(int index) {
    if (index > NAMED_START) {
      return super.valueAt(index - NAMED_START);
    }
    long at = elementIndexAt(index);
    return at < 0 ? Undefined.VALUE : element(at);
  }

  @Override
  public final String describe() {
    return "[]@" + Integer.toHexString(avm().addressOf(this));
  }
}
