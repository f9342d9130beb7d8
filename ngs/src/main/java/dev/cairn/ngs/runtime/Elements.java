package dev.cairn.ngs.runtime;

import org.jspecify.annotations.Nullable;

/** The instructions that take a computed key. The short methods are the ones to inline. */
public final class Elements {
  private Elements() {}

  public static Object load(Realm realm, Object receiver, int index) {
    if (receiver instanceof JsArray array) {
      return array.get(index);
    }
    return loadByIndex(receiver, index);
  }

  public static Object load(Realm realm, Object receiver, long number) {
    return Numbers.isInt(number)
        ? load(realm, receiver, (int) number)
        : loadByName(realm, receiver, Numbers.box(number));
  }

  public static Object load(Realm realm, Object receiver, Object key) {
    return key instanceof Integer index
        ? load(realm, receiver, index.intValue())
        : loadByName(realm, receiver, key);
  }

  private static Object loadByIndex(Object receiver, int index) {
    if (receiver instanceof JsString string) {
      if (!string.has(index)) {
        throw Thrown.error("string index out of range in load_array");
      }
      return string.at(index);
    } else if (receiver instanceof JsObject object) {
      return object.slot(index);
    } else if (receiver instanceof Builtin) {
      throw Thrown.error("integer indexes not implemented yet for BUILTIN in load_array");
    }
    throw Thrown.error("illegal object for load_array");
  }

  private static Object loadByName(Realm realm, Object receiver, Object key) {
    if (receiver instanceof JsObject object) {
      if (key instanceof JsString name) {
        return object.own(name.text(realm));
      }
      throw Thrown.error("load_property: illegal array index");
    } else if (receiver instanceof Builtin builtin && key instanceof JsString name) {
      return Properties.loadFromBuiltin(realm, builtin, name.text(realm), "load_array");
    } else if (receiver instanceof Builtin || receiver instanceof JsArray) {
      throw Thrown.error("illegal array index in load_array (" + Conversions.typeCode(key) + ")");
    } else if (receiver instanceof JsString) {
      throw Thrown.error("illegal string index in load_array");
    }
    throw Thrown.error("illegal object for load_array");
  }

  public static void store(Realm realm, Object value, Object receiver, int index) {
    if (receiver instanceof JsArray array && index >= 0 && index < array.length) {
      array.items[index] = value;
    } else {
      storeByIndex(realm, value, receiver, index);
    }
  }

  public static void store(Realm realm, Object value, Object receiver, long number) {
    if (Numbers.isInt(number)) {
      store(realm, value, receiver, (int) number);
    } else {
      storeByName(realm, value, receiver, Numbers.box(number));
    }
  }

  public static void store(Realm realm, Object value, Object receiver, Object key) {
    if (key instanceof Integer index) {
      store(realm, value, receiver, index.intValue());
    } else {
      storeByName(realm, value, receiver, key);
    }
  }

  private static void storeByIndex(Realm realm, Object value, Object receiver, int index) {
    if (receiver instanceof JsArray array) {
      if (index < 0) {
        throw Thrown.error("negative array index in store_array");
      } else if (index > array.length) {
        array.resize(realm, index);
      }
      array.add(realm, value);
    } else if (receiver instanceof JsString string) {
      storeByte(realm, value, string, index);
    } else if (receiver instanceof JsObject object) {
      if (index < 0) {
        throw Thrown.error("store_array: array index can't be nagative");
      }
      object.setSlot(realm, index, value);
    } else if (receiver instanceof Builtin) {
      throw Thrown.error("integer index not implemented yet for BUILTIN in store_array");
    } else {
      throw Thrown.error("illegal object for store_array");
    }
  }

  private static void storeByte(Realm realm, Object value, JsString string, int index) {
    if (string.isReadOnly()) {
      throw Thrown.error("static string in store_array");
    } else if (index < 0) {
      throw Thrown.error("negative string index in store_array");
    }
    if (!(value instanceof Integer b)) {
      throw Thrown.error("non-integer value to store into string in store_array");
    }
    string.set(realm, index, b);
  }

  private static void storeByName(Realm realm, Object value, Object receiver, Object key) {
    if (receiver instanceof JsObject object) {
      // The original ignores a store with any other kind of key.
      if (key instanceof JsString name) {
        object.putComputed(realm, name.text(realm), value);
      }
    } else if (receiver instanceof Builtin builtin && key instanceof JsString name) {
      Properties.storeToBuiltin(realm, builtin, name.text(realm), value, "store_array");
    } else if (receiver instanceof Builtin || receiver instanceof JsArray) {
      throw Thrown.error("illegal array index in store_array");
    } else if (receiver instanceof JsString) {
      throw Thrown.error("illegal string index in store_array");
    } else {
      throw Thrown.error("illegal object for store_array");
    }
  }

  public static Object delete(Realm realm, Object receiver, Object key) {
    if (receiver instanceof JsObject object) {
      if (key instanceof Integer index) {
        object.deleteSlot(realm, index);
      } else if (key instanceof JsString name) {
        object.delete(realm, name.text(realm));
      } else {
        throw Thrown.error("delete_array: illegal array index");
      }
    } else if (receiver instanceof JsArray array) {
      if (!(key instanceof Integer index)) {
        throw Thrown.error("illegal array index in delete_array");
      }
      if (index >= 0 && index < array.length) {
        array.items[index] = Special.UNDEFINED;
      }
    } else if (receiver instanceof Builtin) {
      throw Thrown.error("delete_array: JS_BUILTIN: not implemented yet");
    } else {
      throw Thrown.error("illegal object for delete_array");
    }
    return Special.UNDEFINED;
  }

  /** An array's value, a string's byte or an object's key; null past the last. */
  public static @Nullable Object nth(Realm realm, Object receiver, int index) {
    if (receiver instanceof JsArray array) {
      return index >= 0 && index < array.length ? array.items[index] : null;
    } else if (receiver instanceof JsString string) {
      return string.has(index) ? Integer.valueOf(string.at(index)) : null;
    } else if (receiver instanceof JsObject object) {
      String key = index < 0 ? null : object.key(index);
      return key == null ? null : JsString.of(realm, key);
    }
    throw Thrown.error("illegal object for nth");
  }

  public static boolean isFound(@Nullable Object nth) {
    return nth != null;
  }

  public static Object item(@Nullable Object nth) {
    return nth == null ? Special.UNDEFINED : nth;
  }
}
