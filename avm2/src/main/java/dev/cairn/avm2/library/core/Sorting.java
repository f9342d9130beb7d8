package dev.cairn.avm2.library.core;

import dev.cairn.avm2.library.LetterCase;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.core.internal.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code sort} and {@code sortOn}. The sort is not stable, and programs can see both the order of
 * equal elements and the order of comparisons, so it partitions exactly as Adobe's player does.
 */
final class Sorting {
  private static final int CASE_INSENSITIVE = 1;
  private static final int DESCENDING = 2;
  private static final int UNIQUE = 4;
  private static final int RETURN_INDEXES = 8;
  private static final int NUMERIC = 16;
  private static final int TAG_BITS = 3;
  private static final int LONGEST = 1 << 28;
  private static final int BYTES_PER_ELEMENT = 20;

  /** From this version on, a comparison function may answer a fraction. */
  private static final int FRACTIONS_VERSION = 13;

  private record Field(Multiname name, int options) {}

  private final Elements list;
  private final int options;
  private final @Nullable FunctionObject comparator;
  private final @Nullable List<Field> fields;
  private @Nullable Object[] values = Values.NO_ARGUMENTS;

  /** What is compared: the elements, or their one field. */
  private @Nullable Object[] keys = Values.NO_ARGUMENTS;

  private int[] order = {};

  private Sorting(
      Elements list,
      int options,
      @Nullable FunctionObject comparator,
      @Nullable List<Field> fields) {
    this.list = list;
    this.options = options;
    this.comparator = comparator;
    this.fields = fields;
  }

  static @Nullable Object sort(Elements list, @Nullable Object[] arguments) {
    if (!list.isObject()) {
      return Undefined.VALUE;
    }
    FunctionObject comparator = null;
    int optionsAt = 0;
    if (arguments.length > 0 && !Values.isNumber(arguments[0])) {
      if (!(arguments[0] instanceof FunctionObject function)) {
        throw Errors.coercionFailed(arguments[0], list.avm.functionType());
      }
      comparator = function;
      optionsAt = 1;
    }
    Object options = optionsAt < arguments.length ? arguments[optionsAt] : (Object) 0;
    if (!Values.isNumber(options)) {
      throw Errors.coercionFailed(options, list.avm.numberType());
    }
    return new Sorting(list, Values.toInt(options), comparator, null).run();
  }

  static @Nullable Object sortOn(Elements list, @Nullable Object names, @Nullable Object options) {
    if (!list.isObject()) {
      return Undefined.VALUE;
    }
    @Nullable Object[] all = names instanceof String ? new Object[] {names} : Values.NO_ARGUMENTS;
    ArrayObject each = null;
    if (names instanceof ArrayObject array) {
      all = array.toArray();
      each = options instanceof ArrayObject given ? given : null;
    }
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < all.length; i++) {
      Object own = each == null ? options : each.length() == all.length ? each.element(i) : null;
      fields.add(new Field(Multiname.of(Values.toString(all[i])), Values.toInt(own)));
    }
    return new Sorting(list, fields.isEmpty() ? 0 : fields.get(0).options(), null, fields).run();
  }

  private Object run() {
    long length = list.length();
    if (length == 0 || length >= LONGEST) {
      return list.self;
    }
    list.avm.grow(length * Double.BYTES, length * BYTES_PER_ELEMENT);
    order = new int[(int) length];
    values = new Object[order.length];
    keys = new Object[order.length];
    // The elements that are compared come first, then those that are undefined, then the holes.
    int compared = order.length;
    int present = order.length;
    for (int i = order.length - 1; i >= 0; i--) {
      order[i] = i;
      if (!read(i)) {
        swap(i, --compared);
        if (!list.has(i)) {
          swap(compared, --present);
        }
      }
    }
    quicksort(compared - 1);
    for (int i = 1; (options & UNIQUE) != 0 && i < order.length; i++) {
      if (compare(i - 1, i) == 0) {
        return 0;
      }
    }
    return (options & RETURN_INDEXES) != 0 ? indexes() : writeBack(present);
  }

  /** Answers whether the element takes part in comparisons. */
  private boolean read(int index) {
    Object value = list.get(index);
    values[index] = value;
    keys[index] = value;
    if (fields != null && fields.size() == 1) {
      boolean isObject = value instanceof ScriptObject;
      keys[index] = isObject ? Access.get(value, fields.get(0).name(), list.avm) : null;
      return isObject;
    }
    boolean isNumeric = fields == null && comparator == null && (options & NUMERIC) != 0;
    if (isNumeric && !Values.isNumber(value) && Double.isNaN(Values.toNumber(value))) {
      throw Errors.coercionFailed(value, list.avm.numberType());
    }
    return value != Undefined.VALUE;
  }

  private Object indexes() {
    ArrayObject indexes = list.avm.newArray();
    for (int index : order) {
      indexes.push(index);
    }
    return indexes;
  }

  private Object writeBack(int present) {
    for (int i = 0; i < order.length; i++) {
      if (i < present) {
        list.set(i, values[order[i]]);
      } else {
        list.delete(i);
      }
    }
    return list.self;
  }

  private void quicksort(int last) {
    IntList pending = new IntList();
    pending.add(0);
    pending.add(last);
    while (!pending.isEmpty()) {
      int high = pending.removeLast();
      int low = pending.removeLast();
      if (high - low < 3) {
        sortFew(low, high);
        continue;
      }
      partition(low, high, pending);
    }
  }

  private void sortFew(int low, int high) {
    if (high > low) {
      orderPair(low);
    }
    if (high == low + 2 && orderPair(low + 1)) {
      orderPair(low);
    }
  }

  private boolean orderPair(int first) {
    boolean isReversed = compare(first, first + 1) > 0;
    if (isReversed) {
      swap(first, first + 1);
    }
    return isReversed;
  }

  /** Parts a range around its middle element, and adds the two sides, the smaller on top. */
  private void partition(int low, int high, IntList pending) {
    swap(low + (high - low + 1) / 2, low);
    int left = low + 1;
    int right = high;
    while (true) {
      while (left <= high && compare(left, low) <= 0) {
        left++;
      }
      while (right > low && compare(right, low) >= 0) {
        right--;
      }
      if (right < left) {
        break;
      }
      swap(left++, right--);
    }
    swap(low, right);
    boolean isLowLarger = right - 1 - low >= high - left;
    pending.add(isLowLarger ? low : left);
    pending.add(isLowLarger ? right - 1 : high);
    pending.add(isLowLarger ? left : low);
    pending.add(isLowLarger ? high : right - 1);
  }

  private void swap(int first, int second) {
    int moved = order[first];
    order[first] = order[second];
    order[second] = moved;
  }

  private int compare(int first, int second) {
    list.avm.work(1);
    if (fields != null && fields.size() != 1) {
      return compareFields(fields, keys[order[first]], keys[order[second]]);
    }
    boolean isDescending = (options & DESCENDING) != 0;
    Object a = keys[order[isDescending ? second : first]];
    Object b = keys[order[isDescending ? first : second]];
    if (comparator == null) {
      return compareValues(a, b, options);
    }
    double result = Values.toNumber(comparator.call(list.self, a, b));
    return (int)
        Math.signum(list.avm.swfVersion < FRACTIONS_VERSION ? Values.toInteger(result) : result);
  }

  private int compareValues(@Nullable Object a, @Nullable Object b, int flags) {
    if ((flags & NUMERIC) != 0) {
      if (list.avm.swfVersion < 11
          && a instanceof Integer x
          && b instanceof Integer y
          && isTagged(x)
          && isTagged(y)) {
        // The old player subtracts the tagged words of small integers, and that can overflow.
        return (x << TAG_BITS) - (y << TAG_BITS);
      }
      double x = Values.toNumber(a);
      double y = Values.toNumber(b);
      if (!Double.isNaN(x - y)) {
        return (int) Math.signum(x - y);
      }
      return !Double.isNaN(y) ? 1 : !Double.isNaN(x) ? -1 : 0;
    }
    String x = Values.toString(a);
    String y = Values.toString(b);
    String shorter = x.length() < y.length() ? x : y;
    if ((flags & CASE_INSENSITIVE) != 0) {
      Texts.scanned(list.avm, shorter);
      return LetterCase.compare(x, y);
    }
    Texts.comparing(list.avm, shorter);
    return x.compareTo(y);
  }

  private static boolean isTagged(int value) {
    return (value << TAG_BITS) >> TAG_BITS == value;
  }

  private int compareFields(List<Field> all, @Nullable Object first, @Nullable Object second) {
    if (!(first instanceof ScriptObject a && second instanceof ScriptObject b)) {
      return directed(
          Boolean.compare(second instanceof ScriptObject, first instanceof ScriptObject), options);
    }
    for (Field field : all) {
      list.avm.work(1);
      Object x = Access.get(a, field.name(), list.avm);
      Object y = Access.get(b, field.name(), list.avm);
      int result;
      if (x != Undefined.VALUE && y != Undefined.VALUE) {
        result = compareValues(x, y, field.options());
      } else if (x != y) {
        result = x == Undefined.VALUE ? 1 : -1;
      } else {
        result = Boolean.compare(hasField(b, field), hasField(a, field));
      }
      if (result != 0) {
        return directed(result, field.options());
      }
    }
    return 0;
  }

  private static boolean hasField(ScriptObject object, Field field) {
    return object.traits.find(field.name()) != null || object.hasDynamic(field.name());
  }

  private static int directed(int result, int flags) {
    return (flags & DESCENDING) != 0 ? -result : result;
  }
}
