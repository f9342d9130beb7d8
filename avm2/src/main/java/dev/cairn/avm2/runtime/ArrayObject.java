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

  private @Nullable Object[] dense;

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
    if (traits.avm.isMetered) {
      long bytes = (elements.length + 4L) * BYTES_PER_ELEMENT;
      traits.avm.grow(bytes, bytes);
    }
    this.dense =
        elements.getClass() == Object[].class
            ? elements
            : Arrays.copyOf(elements, elements.length, Object[].class);
    this.denseLength = elements.length;
    this.length = elements.length;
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
      Arrays.fill(dense, first + (int) newLength, first + denseLength, null);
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
      return dense[first + (int) index];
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
      dense[first + (int) index] = value;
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
        extendDense((int) index + 1);
        dense[first + (int) index] = value;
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

  private void extendDense(int newLength) {
    reserve(newLength);
    Arrays.fill(dense, first + denseLength, first + newLength, HOLE);
    denseLength = newLength;
    while (sparse != null && !sparse.isEmpty() && sparse.firstKey() < newLength) {
      Map.Entry<Long, @Nullable Object> moved = sparse.pollFirstEntry();
      dense[first + moved.getKey().intValue()] = moved.getValue();
    }
  }

  private void reserve(int needed) {
    if (needed > dense.length - first) {
      int capacity = Math.max(needed, denseLength + denseLength / 2 + 4);
      if (traits.avm.isMetered) {
        traits.avm.grow(
            (long) needed * BYTES_PER_ELEMENT,
            (long) Math.max(0, capacity - dense.length) * BYTES_PER_ELEMENT);
      }
      dense = Arrays.copyOfRange(dense, first, first + capacity);
      first = 0;
    }
  }

  public final void push(@Nullable Object value) {
    if (denseLength == length && denseLength < dense.length - first) {
      dense[first + denseLength++] = value;
      length++;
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
      Arrays.fill(dense, first, first + removed, null);
      first += removed - inserted.length;
    } else {
      reserve(newLength);
      int moved = denseLength - start - removed;
      traits.avm.work(moved / 16);
      System.arraycopy(
          dense, first + start + removed, dense, first + start + inserted.length, moved);
      Arrays.fill(dense, first + Math.min(newLength, denseLength), first + denseLength, null);
    }
    System.arraycopy(inserted, 0, dense, first + start, inserted.length);
    denseLength = newLength;
    length = newLength;
  }

  /** The first index from {@code start} on that has an element, or -1. */
  public final long nextPresent(long start) {
    for (long index = start; index < denseLength; index++) {
      if (dense[first + (int) index] != HOLE) {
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
      Object value = dense[first + index];
      if (value != HOLE) {
        return value;
      }
    }
    return elementLazily(index);
  }

  @Override
  public final void setIndex(int index, @Nullable Object value) {
    if (index < denseLength) {
      dense[first + index] = value;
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
      if (dense[first + at] != HOLE) {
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
