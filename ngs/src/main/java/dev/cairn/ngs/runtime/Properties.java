package dev.cairn.ngs.runtime;

import org.jspecify.annotations.Nullable;

/** Named properties, without a cache. */
public final class Properties {
  private static final String PROTOTYPE = "prototype";

  private Properties() {}

  public static Object load(Realm realm, Object receiver, String name) {
    Object value;
    if (receiver instanceof JsObject object) {
      value = object.find(realm, name);
    } else if (receiver instanceof Builtin builtin) {
      value = loadFromBuiltin(realm, builtin, name, "load_property");
    } else {
      value = loadFromPlain(realm, receiver, name);
    }
    return value == null ? Special.UNDEFINED : value;
  }

  static Object loadFromBuiltin(Realm realm, Builtin builtin, String name, String instruction) {
    requireMembers(builtin, instruction);
    Object value = builtin.get(name);
    if (value == null) {
      JsObject prototype = builtin.prototype();
      value = name.equals(PROTOTYPE) ? prototype : prototype.find(realm, name);
    }
    return value == null ? Special.UNDEFINED : value;
  }

  private static @Nullable Object loadFromPlain(Realm realm, Object receiver, String name) {
    Builtin type = realm.classOf(receiver);
    if (type == null) {
      throw Thrown.error("illegal object for load_property");
    }
    Object own = builtinProperty(type, receiver, name);
    if (own != null) {
      return own;
    }
    JsObject prototype = receiver instanceof Extensible extensible ? extensible.prototype : null;
    if (name.equals(PROTOTYPE)) {
      return prototype == null ? Special.NULL : prototype;
    }
    return (prototype == null ? type.prototype() : prototype).find(realm, name);
  }

  private static @Nullable Object builtinProperty(Builtin type, Object receiver, String name) {
    if (receiver instanceof JsArray array && name.equals("length")) {
      return array.length;
    } else if (receiver instanceof JsString string && name.equals("length")) {
      return string.length();
    }
    return type.get(name);
  }

  static void store(Realm realm, Object receiver, String name, Object value) {
    if (receiver instanceof Builtin builtin) {
      storeToBuiltin(realm, builtin, name, value, "store_property");
      return;
    }
    Builtin type = realm.classOf(receiver);
    if (type == null) {
      throw Thrown.error("illegal object for store_property");
    } else if (builtinProperty(type, receiver, name) != null) {
      throw type.propertyError(name, "immutable property");
    } else if (name.equals(PROTOTYPE) && !(value instanceof JsObject)) {
      throw Thrown.error("illegal value for set_property");
    }
    if (!(receiver instanceof Extensible extensible)) {
      throw Thrown.error("illegal object for set_property");
    }
    if (name.equals(PROTOTYPE)) {
      extensible.prototype = (JsObject) value;
    } else {
      extensible.ensurePrototype(realm).put(realm, name, value);
    }
  }

  static void storeToBuiltin(
      Realm realm, Builtin builtin, String name, Object value, String instruction) {
    requireMembers(builtin, instruction);
    boolean computed = instruction.equals("store_array");
    if (builtin.set(name, value)) {
      return;
    }
    if (name.equals(PROTOTYPE)) {
      if (!(value instanceof JsObject prototype)) {
        throw Thrown.error("illegal value for " + (computed ? PROTOTYPE : "set_property"));
      }
      builtin.setPrototype(prototype);
    } else if (computed) {
      builtin.prototype().putComputed(realm, name, value);
    } else {
      builtin.prototype().put(realm, name, value);
    }
  }

  static void requireMembers(Builtin builtin, String instruction) {
    if (!builtin.hasMembers()) {
      throw Thrown.error("illegal builtin object for " + instruction);
    }
  }

  static Thrown cannotDelete(Object receiver) {
    if (receiver instanceof Builtin) {
      return Thrown.error("delete_property: JS_BUILTIN: not implemented yet");
    }
    return Thrown.error(
        receiver == Special.NULL
            ? "delete_property: not implemented yet for the with-chain objects"
            : "illegal object for delete_property");
  }
}
