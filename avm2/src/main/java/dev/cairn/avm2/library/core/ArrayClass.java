package dev.cairn.avm2.library.core;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Operators;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The class Array. */
public final class ArrayClass {
  private ArrayClass() {}

  static Definition define() {
    return Definition.ofClass("", "Array", ArrayClass.class)
        .isDynamic()
        .instances(ArrayObject.class)
        .prototypeIsInstance()
        .members(
            """
            @init(...arguments)
            @call(...arguments)
            static const length:int = 1
            static const CASEINSENSITIVE:uint = 1
            static const DESCENDING:uint = 2
            static const UNIQUESORT:uint = 4
            static const RETURNINDEXEDARRAY:uint = 8
            static const NUMERIC:uint = 16
            get length():uint
            set length(value:uint)
            AS3 insertAt(index:int, element):void since=30
            AS3 removeAt(index:int) since=30
            AS3 proto join(separator = undefined):String
            AS3 proto pop()
            AS3 proto push(...elements):uint
            AS3 reverse():Array
            proto reverse()
            AS3 proto concat(...lists):Array
            AS3 proto shift()
            AS3 proto slice(start = 0, end = 0xffffffff):Array
            AS3 proto unshift(...elements):uint
            AS3 proto splice(...arguments)
            AS3 proto sort(...arguments)
            AS3 proto sortOn(names, options = 0, ...ignored)
            AS3 proto indexOf(element, start = 0):int
            AS3 proto lastIndexOf(element, start = 0x7fffffff):int
            AS3 proto every(callback:Function, receiver = null):Boolean
            AS3 proto filter(callback:Function, receiver = null):Array
            AS3 proto forEach(callback:Function, receiver = null):void
            AS3 proto map(callback:Function, receiver = null):Array
            AS3 proto some(callback:Function, receiver = null):Boolean
            proto toString():String -> text
            proto toLocaleString():String -> localText
            """);
  }

  public static void init(ArrayObject self, @Nullable Object[] arguments) {
    Elements list = new Elements(self.avm(), self);
    long length = arguments.length;
    if (length == 1 && Values.isNumber(arguments[0])) {
      length = Values.toUint(arguments[0]);
      if ((double) length != Values.toNumber(arguments[0])) {
        throw Errors.rangeError(1005, arguments[0]);
      }
    } else {
      for (int i = 0; i < arguments.length; i++) {
        self.put(i, arguments[i]);
      }
    }
    if (self.traits.overridesBuiltin) {
      list.setLength(length);
    } else {
      self.setLength((int) length);
    }
  }

  public static @Nullable Object call(ClassObject type, @Nullable Object[] arguments) {
    return type.construct(arguments);
  }

  public static String text(Avm avm, ArrayObject self) {
    return join(avm, self, Undefined.VALUE);
  }

  public static String localText(Avm avm, ArrayObject self) {
    return join(new Elements(avm, self), ",", true, true);
  }

  public static String join(Avm avm, Object self, @Nullable Object separator) {
    String between = separator == Undefined.VALUE ? "," : Values.toString(separator);
    return join(new Elements(avm, self), between, true, false);
  }

  static String join(Elements list, String separator, boolean skipsNull, boolean isLocal) {
    StringBuilder text = new StringBuilder();
    long length = list.length();
    for (long i = 0; i < length; i++) {

      Object element = list.get(i);
      if (i > 0) {
        Texts.append(list.avm, text, separator);
      }
      if (!(skipsNull && Values.isNullish(element))) {
        Object shown =
            isLocal
                ? Access.call(
                    element, Multiname.of("toLocaleString"), Values.NO_ARGUMENTS, list.avm)
                : element;
        Texts.append(list.avm, text, Values.toString(shown));
      }
    }
    return text.toString();
  }

  public static int push(Avm avm, Object self, @Nullable Object[] elements) {
    if (self instanceof ArrayObject array) {
      for (Object element : elements) {
        array.push(element);
      }
      return array.getLength();
    }
    Elements list = new Elements(avm, self);
    long length = list.length();
    for (Object element : elements) {
      list.set(length, element);
      length = (length + 1) & ArrayObject.MOST_ELEMENTS;
    }
    list.setLength(length);
    return (int) length;
  }

  public static @Nullable Object pop(Avm avm, Object self) {
    if (self instanceof ArrayObject array) {
      if (array.length() == 0) {
        return Undefined.VALUE;
      }
      Object last = array.element(array.length() - 1);
      array.setLength(array.getLength() - 1);
      return last;
    }
    Elements list = new Elements(avm, self);
    return list.isObject() ? remove(list, list.length() - 1) : Undefined.VALUE;
  }

  public static @Nullable Object shift(Avm avm, Object self) {
    Elements list = new Elements(avm, self);
    return list.isObject() ? remove(list, 0) : Undefined.VALUE;
  }

  private static @Nullable Object remove(Elements list, long index) {
    long length = list.length();
    if (index < 0 || index >= length) {
      list.setLength(length);
      return Undefined.VALUE;
    }
    Object removed = list.get(index);
    replace(list, length, index, 1, Values.NO_ARGUMENTS);
    return removed;
  }

  public static int unshift(Avm avm, Object self, @Nullable Object[] elements) {
    Elements list = new Elements(avm, self);
    long length = list.length();
    replace(list, length, 0, 0, elements);
    return (int) (length + elements.length);
  }

  public static void insertAt(Avm avm, ArrayObject self, int index, @Nullable Object element) {
    long start = Elements.clamp(index, self.length());
    replace(new Elements(avm, self), self.length(), start, 0, new @Nullable Object[] {element});
  }

  public static @Nullable Object removeAt(Avm avm, ArrayObject self, int index) {
    return remove(new Elements(avm, self), Elements.clamp(index, self.length()));
  }

  public static @Nullable Object splice(Avm avm, Object self, @Nullable Object[] arguments) {
    Elements list = new Elements(avm, self);
    if (arguments.length == 0 || !list.isObject()) {
      return arguments.length == 0 ? Undefined.VALUE : null;
    }
    long length = list.length();
    long start = Elements.clamp(Values.toNumber(arguments[0]), length);
    long count = length - start;
    if (arguments.length > 1) {
      count = Elements.clamp(Math.max(0, Values.toNumber(arguments[1])), count);
    }
    ArrayObject removed = copy(list, start, start + count);
    int first = Math.min(2, arguments.length);
    replace(list, length, start, count, Arrays.copyOfRange(arguments, first, arguments.length));
    return removed;
  }

  private static void replace(
      Elements list, long length, long start, long removed, @Nullable Object[] inserted) {
    if (list.array != null && list.isPlainArray() && list.array.length() == length) {
      list.array.replace((int) start, (int) removed, inserted);
      return;
    }
    long shift = inserted.length - removed;
    if (shift < 0) {
      for (long i = start + removed; i < length; i++) {
        list.move(i, i + shift);
      }
      for (long i = length + shift; i < length; i++) {
        list.delete(i);
      }
    } else if (shift > 0) {
      for (long i = length - 1; i >= start + removed; i--) {
        list.move(i, i + shift);
      }
    }
    for (int i = 0; i < inserted.length; i++) {
      list.set(start + i, inserted[i]);
    }
    list.setLength(length + shift);
  }

  private static ArrayObject copy(Elements list, long start, long end) {
    ArrayObject copy = list.avm.newArray();
    for (long i = start; i < end; i++) {
      copy.push(list.get(i));
    }
    return copy;
  }

  public static @Nullable ArrayObject slice(
      Avm avm, Object self, @Nullable Object start, @Nullable Object end) {
    double from = Values.toNumber(start);
    double to = Values.toNumber(end);
    Elements list = new Elements(avm, self);
    if (!list.isObject()) {
      return null;
    }
    long length = list.length();
    return copy(list, Elements.clamp(from, length), Elements.clamp(to, length));
  }

  public static ArrayObject concat(Avm avm, Object self, @Nullable Object[] lists) {
    ArrayObject all = avm.newArray();
    if (self instanceof ArrayObject array) {
      append(all, array);
    }
    for (Object list : lists) {
      if (list instanceof ArrayObject array) {
        append(all, array);
      } else {
        all.push(list);
      }
    }
    return all;
  }

  private static void append(ArrayObject all, ArrayObject more) {
    Elements source = new Elements(all.avm(), more);
    long start = all.length();
    long length = source.length();
    for (long i = 0; i < length; i++) {
      Object element = source.get(i);
      all.put(start + i, source.isPlainArray() && !source.has(i) ? ArrayObject.HOLE : element);
    }
    all.setLength((int) (start + length));
  }

  public static Object reverse(Avm avm, Object self) {
    Elements list = new Elements(avm, self);
    ArrayObject plain = list.isPlainArray() ? list.array : null;
    for (long i = 0, j = list.isObject() ? list.length() - 1 : 0; i < j; i++, j--) {
      avm.work(1);
      Object front = plain != null ? plain.own(i) : list.get(i);
      list.set(i, plain != null ? plain.own(j) : list.get(j));
      list.set(j, front);
    }
    return self;
  }

  public static int indexOf(
      Avm avm, Object self, @Nullable Object element, @Nullable Object start) {
    Elements list = new Elements(avm, self);
    int from = Values.toInt(start);
    long length = list.isObject() ? list.length() : 0;
    return search(list, element, Elements.clamp(from, length), length, 1);
  }

  public static int lastIndexOf(
      Avm avm, Object self, @Nullable Object element, @Nullable Object start) {
    Elements list = new Elements(avm, self);
    int from = Values.toInt(start);
    long length = list.isObject() ? list.length() : 0;
    return search(list, element, Math.min(Elements.clamp(from, length), length - 1), -1, -1);
  }

  static int search(Elements list, @Nullable Object element, long start, long end, int step) {
    for (long i = start; i != end; i += step) {
      Texts.comparing(list.avm, element);
      if (Operators.strictlyEqual(list.get(i), element)) {
        return (int) i;
      }
    }
    return -1;
  }

  public static @Nullable Object sort(Avm avm, Object self, @Nullable Object[] arguments) {
    return Sorting.sort(new Elements(avm, self), arguments);
  }

  public static @Nullable Object sortOn(
      Avm avm,
      Object self,
      @Nullable Object names,
      @Nullable Object options,
      @Nullable Object[] ignored) {
    return Sorting.sortOn(new Elements(avm, self), names, options);
  }

  public static boolean every(
      Avm avm, Object self, @Nullable FunctionObject callback, @Nullable Object receiver) {
    return !Callbacks.finds(new Elements(avm, self), callback, receiver, false);
  }

  public static boolean some(
      Avm avm, Object self, @Nullable FunctionObject callback, @Nullable Object receiver) {
    return Callbacks.finds(new Elements(avm, self), callback, receiver, true);
  }

  public static void forEach(
      Avm avm, Object self, @Nullable FunctionObject callback, @Nullable Object receiver) {
    Callbacks.forEach(new Elements(avm, self), callback, receiver);
  }

  public static ArrayObject filter(
      Avm avm, Object self, @Nullable FunctionObject callback, @Nullable Object receiver) {
    ArrayObject kept = avm.newArray();
    Callbacks.filter(new Elements(avm, self), callback, receiver, kept);
    return kept;
  }

  public static ArrayObject map(
      Avm avm, Object self, @Nullable FunctionObject callback, @Nullable Object receiver) {
    ArrayObject mapped = avm.newArray();
    Callbacks.map(new Elements(avm, self), callback, receiver, mapped);
    return mapped;
  }
}
