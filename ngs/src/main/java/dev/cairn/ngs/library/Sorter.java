package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.Callable;
import dev.cairn.ngs.runtime.Calls;
import dev.cairn.ngs.runtime.Conversions;
import dev.cairn.ngs.runtime.JsArray;
import dev.cairn.ngs.runtime.JsFunction;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Realm;
import dev.cairn.ngs.runtime.Special;
import dev.cairn.ngs.runtime.Thrown;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@code Array.sort}: a top-down merge sort, so that a comparison function sees the pairs that it
 * sees in the original, and one that contradicts itself gives the same order.
 */
final class Sorter {
  /** An item with the string that it is sorted by, or null if it is undefined. */
  private record Keyed(Object item, @Nullable JsString key) {}

  private final Realm realm;
  private final @Nullable Callable comparison;
  private final Object[] items;
  private final Object[] left;

  private Sorter(Realm realm, @Nullable Callable comparison, JsArray array) {
    realm.allocateScattered(16L * array.length());
    this.realm = realm;
    this.comparison = comparison;
    this.items = Arrays.copyOf(array.items(), array.length());
    this.left = new Object[(items.length + 1) / 2];
  }

  static Object sort(JsArray array, Arguments call) {
    Object function = call.get(0);
    if (call.count == 1 && !(function instanceof JsFunction || function instanceof Builtin)) {
      throw call.wrongType();
    }
    Callable comparison = call.count == 0 ? null : Calls.callable(function);
    Object[] sorted = new Sorter(call.realm, comparison, array).sorted();
    // The comparison may have changed the array.
    array.resize(call.realm, Math.max(array.length(), sorted.length));
    System.arraycopy(sorted, 0, array.items(), 0, sorted.length);
    return Special.UNDEFINED;
  }

  private Object[] sorted() {
    boolean keyed = comparison == null && items.length > 1;
    for (int i = 0; keyed && i < items.length; i++) {
      Object item = items[i];
      items[i] =
          new Keyed(item, item == Special.UNDEFINED ? null : Conversions.toJsString(realm, item));
    }
    sortRange(0, items.length);
    for (int i = 0; keyed && i < items.length; i++) {
      items[i] = ((Keyed) items[i]).item();
    }
    return items;
  }

  private void sortRange(int start, int end) {
    if (end - start > 1) {
      int middle = (start + end + 1) >>> 1;
      sortRange(start, middle);
      sortRange(middle, end);
      merge(start, middle, end);
    }
  }

  private void merge(int start, int middle, int end) {
    realm.charge(end - start);
    int leftCount = middle - start;
    System.arraycopy(items, start, left, 0, leftCount);
    int taken = 0;
    int right = middle;
    int to = start;
    while (taken < leftCount && right < end) {
      items[to++] = compare(left[taken], items[right]) <= 0 ? left[taken++] : items[right++];
    }
    System.arraycopy(left, taken, items, to, leftCount - taken);
  }

  private int compare(Object x, Object y) {
    if (comparison == null) {
      JsString first = ((Keyed) x).key();
      JsString second = ((Keyed) y).key();
      return first == null ? 1 : second == null ? -1 : first.compareTo(realm, second);
    }
    Object order;
    try {
      order = Calls.enterWithPair(comparison, x, y);
    } catch (Thrown thrown) {
      throw thrown.throughBuiltin(realm);
    }
    if (order instanceof Integer integer) {
      return integer;
    }
    throw Thrown.error("Array.sort(): comparison function didn't return integer");
  }
}
