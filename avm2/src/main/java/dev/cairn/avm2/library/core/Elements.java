package dev.cairn.avm2.library.core;

import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.KeyedAccess;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Rope;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** Any value as a list: the methods of Array also work on other objects that have a length. */
final class Elements {
  private static final Multiname LENGTH = Multiname.of("length");
  private static final Multiname ANY_KEY = Multiname.of("");

  final Avm avm;
  final Object self;

  /** Null if the value is no Array. */
  final @Nullable ArrayObject array;

  Elements(Avm avm, Object self) {
    this.avm = avm;
    this.self = self;
    this.array = self instanceof ArrayObject list ? list : null;
  }

  /** A position that may count from the end, brought within a length. */
  static long clamp(double position, long length) {
    double whole = Values.toInteger(position);
    return (long)
        (whole < 0 ? Math.max(0, whole + (double) length) : Math.min(whole, (double) length));
  }

  boolean isObject() {
    return self instanceof ScriptObject;
  }

  /** Whether the array can be changed in bulk, with no guest code watching. */
  boolean isPlainArray() {
    return array != null && array.isDense() && !array.isSealed() && !array.traits.overridesBuiltin;
  }

  long length() {
    return array != null && !array.traits.overridesBuiltin
        ? array.length()
        : Values.toUint(Access.get(self, LENGTH, avm));
  }

  void setLength(long length) {
    Access.set(self, LENGTH, Values.number((double) length), avm);
  }

  @Nullable Object get(long index) {
    avm.work(1);
    return array != null
        ? array.element(index)
        : Rope.flatten(KeyedAccess.getComputed(self, Values.number((double) index), ANY_KEY, avm));
  }

  void set(long index, @Nullable Object value) {
    if (array != null) {
      array.put(index, value);
    } else {
      KeyedAccess.setComputed(self, Values.number((double) index), value, ANY_KEY, avm);
    }
  }

  boolean has(long index) {
    return array != null
        ? array.own(index) != ArrayObject.HOLE
        : self instanceof ScriptObject object
            && object.hasDynamic(Multiname.of(Long.toString(index)));
  }

  void delete(long index) {
    avm.work(1);
    if (array != null) {
      array.put(index, ArrayObject.HOLE);
    } else if (self instanceof ScriptObject object) {
      object.deleteDynamic(Multiname.of(Long.toString(index)));
    }
  }

  /** Moves an element, or its absence. */
  void move(long from, long to) {
    if (has(from)) {
      set(to, get(from));
    } else {
      delete(to);
    }
  }
}
