package dev.cairn.avm2.library.core;

import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.IntVector;
import dev.cairn.avm2.runtime.NumberVector;
import dev.cairn.avm2.runtime.ObjectVector;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.runtime.VectorObject;
import org.jspecify.annotations.Nullable;

/** The class Vector, and the four classes behind its applications. */
public final class VectorClass {
  private static final String PACKAGE = "__AS3__.vec";

  /** The first versions in which {@code concat} keeps its order, and {@code map} has a result. */
  private static final int ORDERED_CONCAT_VERSION = 11;

  private static final int MAP_RESULT_VERSION = 13;

  /** SELF is the class, TAKEN the type of a removed element, and KIND picks Java methods. */
  private static final String MEMBERS =
      """
      @init(length:uint = 0, fixed:Boolean = false)
      @call(...arguments)
      get length():uint
      set length(value:uint)
      get fixed():Boolean
      set fixed(value:Boolean)
      AS3 proto toString():String -> text
      AS3 proto toLocaleString():String -> localText
      AS3 join(separator:String = ","):String
      proto join(separator = undefined) -> joinLoosely
      AS3 proto every(callback:Function, receiver:Object = null):Boolean
      AS3 proto forEach(callback:Function, receiver:Object = null):void
      AS3 proto map(callback:Function, receiver:Object = null)
      AS3 proto filter(callback:Function, receiver:Object = null):SELF
      AS3 proto some(callback:Function, receiver:Object = null):Boolean
      AS3 proto push(...elements):uint
      AS3 proto unshift(...elements):uint
      AS3 proto pop():TAKEN -> popKIND
      AS3 proto shift():TAKEN -> shiftKIND
      AS3 proto concat(...vectors):SELF
      AS3 proto reverse():SELF
      AS3 slice(start:Number = 0, end:Number = 0x7fffffff):SELF
      proto slice(start = undefined, end = undefined) -> sliceLoosely
      AS3 sort(order):SELF
      proto sort(order) -> sortLoosely
      AS3 proto splice(start:Number, count:Number, ...elements):SELF
      AS3 insertAt(index:int, element):void since=30
      AS3 removeAt(index:int):TAKEN -> removeKIND since=30
      AS3 proto indexOf(element, start:Number = 0):Number
      AS3 lastIndexOf(element, start:Number = 0x7fffffff):Number
      proto lastIndexOf(element, start = undefined) -> lastIndexOfLoosely
      """;

  private VectorClass() {}

  static Definition defineGeneric() {
    return Definition.ofClass(PACKAGE, "Vector", VectorClass.class)
        .isDynamic()
        .isFinal()
        .members("@construct(...arguments) -> constructGeneric");
  }

  static Definition define(String name) {
    return switch (name) {
      case "Vector$int" -> define(name, IntVector.class, "int", "Int");
      case "Vector$uint" -> define(name, IntVector.class, "uint", "Int");
      case "Vector$double" -> define(name, NumberVector.class, "Number", "Number");
      default -> define(name, ObjectVector.class, "*", "Value");
    };
  }

  private static Definition define(
      String name, Class<? extends VectorObject> instances, String taken, String kind) {
    return Definition.ofClass(PACKAGE, name, VectorClass.class)
        .internal()
        .isDynamic()
        .isFinal()
        .instances(instances)
        .members(MEMBERS.replace("SELF", name).replace("TAKEN", taken).replace("KIND", kind));
  }

  public static Object constructGeneric(@Nullable Object[] arguments) {
    throw Errors.typeError(1007);
  }

  public static void init(VectorObject self, int length, boolean fixed) {
    self.setLength(length);
    self.fixed = fixed;
  }

  /** Converts any list. */
  public static Object call(ClassObject type, @Nullable Object[] arguments) {
    if (arguments.length != 1) {
      throw Errors.argumentError(1112, arguments.length);
    }
    if (!(arguments[0] instanceof ScriptObject source)) {
      throw Errors.coercionFailed(arguments[0], type.instanceTraits);
    }
    if (type.instanceTraits.isInstance(source)) {
      return source;
    }
    Elements list = new Elements(type.avm(), source);
    VectorObject vector = VectorObject.of(type.instanceTraits);
    vector.setLength((int) list.length());
    for (int i = 0; i < vector.getLength(); i++) {
      vector.store(i, list.get(i));
    }
    return vector;
  }

  private static Elements elements(VectorObject self) {
    return new Elements(self.avm(), self);
  }

  private static VectorObject sibling(VectorObject self) {
    self.avm().countObject();
    return VectorObject.of(self.traits);
  }

  public static String text(VectorObject self) {
    return join(self, ",");
  }

  public static String localText(VectorObject self) {
    return ArrayClass.join(elements(self), ",", true, true);
  }

  public static String join(VectorObject self, @Nullable String separator) {
    return ArrayClass.join(elements(self), String.valueOf(separator), false, false);
  }

  public static String joinLoosely(VectorObject self, @Nullable Object separator) {
    return join(self, Values.isNullish(separator) ? "," : Values.toString(separator));
  }

  public static boolean every(
      VectorObject self, @Nullable FunctionObject callback, @Nullable Object receiver) {
    return !Callbacks.finds(elements(self), callback, receiver, false);
  }

  public static boolean some(
      VectorObject self, @Nullable FunctionObject callback, @Nullable Object receiver) {
    return Callbacks.finds(elements(self), callback, receiver, true);
  }

  public static void forEach(
      VectorObject self, @Nullable FunctionObject callback, @Nullable Object receiver) {
    Callbacks.forEach(elements(self), callback, receiver);
  }

  public static Object map(
      VectorObject self, @Nullable FunctionObject callback, @Nullable Object receiver) {
    VectorObject mapped = sibling(self);
    mapped.setLength(self.getLength());
    Callbacks.map(elements(self), callback, receiver, mapped);
    return self.avm().swfVersion >= MAP_RESULT_VERSION ? mapped : Undefined.VALUE;
  }

  public static VectorObject filter(
      VectorObject self, @Nullable FunctionObject callback, @Nullable Object receiver) {
    VectorObject kept = sibling(self);
    Callbacks.filter(elements(self), callback, receiver, kept);
    return kept;
  }

  private static int replace(
      VectorObject self, int start, int removed, @Nullable Object[] inserted) {
    self.openGap(start, removed, inserted.length);
    for (int i = 0; i < inserted.length; i++) {
      self.store(start + i, inserted[i]);
    }
    return self.getLength();
  }

  public static int push(VectorObject self, @Nullable Object[] elements) {
    self.requireUnfixed();
    return replace(self, self.getLength(), 0, elements);
  }

  public static int unshift(VectorObject self, @Nullable Object[] elements) {
    self.requireUnfixed();
    return replace(self, 0, 0, elements);
  }

  public static void insertAt(VectorObject self, int index, @Nullable Object element) {
    Object coerced = Values.coerce(element, self.traits.elementType);
    replace(self, clamp(index, self), 0, new @Nullable Object[] {coerced});
  }

  public static @Nullable Object removeValue(VectorObject self, int index) {
    self.requireUnfixed();
    int at = index < 0 ? clamp(index, self) : index;
    Object removed = self.getIndex(at);
    self.openGap(at, 1, 0);
    return removed;
  }

  public static int removeInt(VectorObject self, int index) {
    return Values.toInt(removeValue(self, index));
  }

  public static double removeNumber(VectorObject self, int index) {
    return Values.toNumber(removeValue(self, index));
  }

  private static @Nullable Object removeEnd(VectorObject self, int index) {
    self.requireUnfixed();
    if (self.getLength() == 0) {
      return self instanceof ObjectVector ? Undefined.VALUE : (Object) 0;
    }
    return removeValue(self, index);
  }

  public static @Nullable Object popValue(VectorObject self) {
    return removeEnd(self, -1);
  }

  public static int popInt(VectorObject self) {
    return Values.toInt(popValue(self));
  }

  public static double popNumber(VectorObject self) {
    return Values.toNumber(popValue(self));
  }

  public static @Nullable Object shiftValue(VectorObject self) {
    return removeEnd(self, 0);
  }

  public static int shiftInt(VectorObject self) {
    return Values.toInt(shiftValue(self));
  }

  public static double shiftNumber(VectorObject self) {
    return Values.toNumber(shiftValue(self));
  }

  public static VectorObject concat(VectorObject self, @Nullable Object[] vectors) {
    VectorObject all = slice(self, 0, self.getLength());
    Traits family = self instanceof ObjectVector ? self.avm().vectorType(null) : self.traits;
    boolean keepsOrder = self.avm().swfVersion >= ORDERED_CONCAT_VERSION;
    for (Object given : vectors) {
      VectorObject more = (VectorObject) Values.requireObject(family.coerce(given));
      int at = keepsOrder ? all.getLength() : self.getLength();
      all.openGap(at, 0, more.getLength());
      for (int i = 0; i < more.getLength(); i++) {
        all.store(at + i, more.load(i));
      }
    }
    return all;
  }

  public static VectorObject reverse(VectorObject self) {
    self.avm().work(self.getLength());
    for (int i = 0, j = self.getLength() - 1; i < j; i++, j--) {
      Object front = self.load(i);
      self.store(i, self.load(j));
      self.store(j, front);
    }
    return self;
  }

  private static int clamp(double position, VectorObject self) {
    return (int) Elements.clamp(position < 0 ? Math.floor(position) : position, self.getLength());
  }

  public static VectorObject slice(VectorObject self, double start, double end) {
    VectorObject part = sibling(self);
    int first = clamp(start, self);
    part.append(self, first, Math.max(0, clamp(end, self) - first));
    return part;
  }

  public static VectorObject sliceLoosely(
      VectorObject self, @Nullable Object start, @Nullable Object end) {
    double from = Values.toNumber(start);
    return slice(self, from, Values.isNullish(end) ? Integer.MAX_VALUE : Values.toNumber(end));
  }

  public static VectorObject splice(
      VectorObject self, double start, double count, @Nullable Object[] elements) {
    int first = clamp(start, self);
    int removed = (int) Elements.clamp(count, (long) self.getLength() - first);
    VectorObject part = slice(self, first, (double) first + removed);
    // The player lets splice change the length of a fixed vector.
    boolean isFixed = self.fixed;
    self.fixed = false;
    try {
      replace(self, first, removed, elements);
    } finally {
      self.fixed = isFixed;
    }
    return part;
  }

  public static VectorObject sort(VectorObject self, @Nullable Object order) {
    sortLoosely(self, order);
    return self;
  }

  public static @Nullable Object sortLoosely(VectorObject self, @Nullable Object order) {
    return Sorting.sort(elements(self), new @Nullable Object[] {order});
  }

  private static @Nullable Object asElement(VectorObject self, @Nullable Object value) {
    return self instanceof ObjectVector
        ? Values.coerceObject(value)
        : Values.coerce(value, self.traits.elementType);
  }

  public static double indexOf(VectorObject self, @Nullable Object element, double start) {
    Object wanted = asElement(self, element);
    return ArrayClass.search(elements(self), wanted, clamp(start, self), self.getLength(), 1);
  }

  public static double lastIndexOf(VectorObject self, @Nullable Object element, double start) {
    Object wanted = asElement(self, element);
    int from = Math.min(clamp(start, self), self.getLength() - 1);
    return ArrayClass.search(elements(self), wanted, from, -1, -1);
  }

  public static Object lastIndexOfLoosely(
      VectorObject self, @Nullable Object element, @Nullable Object start) {
    double from = Values.isNullish(start) ? Integer.MAX_VALUE : Values.toNumber(start);
    return Values.number(lastIndexOf(self, element, from));
  }
}
