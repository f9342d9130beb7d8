package dev.cairn.avm2.library.core;

import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.MethodClosure;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.runtime.VectorObject;
import org.jspecify.annotations.Nullable;

/** The methods of Array and Vector that call a function for each element. */
final class Callbacks {
  private Callbacks() {}

  /** How many elements to visit. A bound method cannot be given another receiver. */
  private static long count(
      Elements list, @Nullable FunctionObject callback, @Nullable Object receiver) {
    if (callback instanceof MethodClosure && receiver != null) {
      throw Errors.typeError(1510);
    }
    return callback == null || !list.isObject() ? 0 : list.length();
  }

  static @Nullable Object visit(
      Elements list,
      FunctionObject callback,
      @Nullable Object receiver,
      @Nullable Object element,
      long index) {
    return callback.call(receiver, element, Values.number((double) index), list.self);
  }

  /** Whether the callback's answer is, for some element, exactly true or not, as is wanted. */
  static boolean finds(
      Elements list, @Nullable FunctionObject callback, @Nullable Object receiver, boolean wanted) {
    long count = count(list, callback, receiver);
    for (long i = 0; i < count && callback != null; i++) {
      if (Boolean.TRUE.equals(visit(list, callback, receiver, list.get(i), i)) == wanted) {
        return true;
      }
    }
    return false;
  }

  static void forEach(Elements list, @Nullable FunctionObject callback, @Nullable Object receiver) {
    long count = count(list, callback, receiver);
    for (long i = 0; i < count && callback != null; i++) {
      visit(list, callback, receiver, list.get(i), i);
    }
  }

  static void filter(
      Elements list,
      @Nullable FunctionObject callback,
      @Nullable Object receiver,
      ScriptObject into) {
    long count = count(list, callback, list.self instanceof VectorObject ? null : receiver);
    int kept = 0;
    for (long i = 0; i < count && callback != null; i++) {
      Object element = list.get(i);
      if (Boolean.TRUE.equals(visit(list, callback, receiver, element, i))) {
        into.setIndex(kept++, element);
      }
    }
  }

  static void map(
      Elements list,
      @Nullable FunctionObject callback,
      @Nullable Object receiver,
      ScriptObject into) {
    long count = Math.min(count(list, callback, null), Integer.MAX_VALUE);
    for (int i = 0; i < count && callback != null; i++) {
      into.setIndex(i, visit(list, callback, receiver, list.get(i), i));
    }
  }
}
