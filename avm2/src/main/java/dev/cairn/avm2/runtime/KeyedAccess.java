package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/**
 * What compiled code calls for {@code object[key]}. The template gives the namespaces. A value that
 * is read or written may be a {@link Rope}.
 */
public final class KeyedAccess {
  private static final Multiname PUBLIC = Multiname.of("");

  private KeyedAccess() {}

  public static @Nullable Object getIndexed(
      @Nullable Object target, int index, Multiname template, Avm avm) {
    if (index >= 0 && target instanceof ArrayObject array) {
      return array.getIndexLazily(index);
    }
    return getOtherIndexed(target, index, template, avm);
  }

  private static @Nullable Object getOtherIndexed(
      @Nullable Object target, int index, Multiname template, Avm avm) {
    if (index >= 0 && target instanceof BytesObject bytes) {
      return bytes.getIndex(index);
    }
    if (index >= 0 && target instanceof VectorObject vector) {
      return vector instanceof ObjectVector objects ? objects.at(index) : vector.getIndex(index);
    }
    return getComputed(target, index, template, avm);
  }

  public static @Nullable Object getNumbered(
      @Nullable Object target, double key, Multiname template, Avm avm) {
    int index = (int) key;
    return index == key
        ? getIndexed(target, index, template, avm)
        : getComputed(target, key, template, avm);
  }

  public static @Nullable Object getKeyed(
      @Nullable Object target, @Nullable Object key, Multiname template, Avm avm) {
    return key instanceof Integer index
        ? getIndexed(target, index, template, avm)
        : getComputed(target, key, template, avm);
  }

  public static void setNumbered(
      @Nullable Object target, double key, @Nullable Object value, Multiname template, Avm avm) {
    int index = (int) key;
    if (index == key) {
      setIndexed(target, index, value, template, avm);
    } else {
      setComputed(target, key, value, template, avm);
    }
  }

  public static void setKeyed(
      @Nullable Object target,
      @Nullable Object key,
      @Nullable Object value,
      Multiname template,
      Avm avm) {
    if (key instanceof Integer index) {
      setIndexed(target, index, value, template, avm);
    } else {
      setComputed(target, key, value, template, avm);
    }
  }

  public static @Nullable Object getComputed(
      @Nullable Object target, @Nullable Object key, Multiname template, Avm avm) {
    if (target instanceof ScriptObject object) {
      Object own = object.tableKey(template, key);
      if (own != null) {
        return getEntry(object, own);
      }
      int index = Access.index(template, key);
      if (index >= 0) {
        return object.getIndex(index);
      }
    }
    return Access.get(Values.requireObject(target), template.withRuntimeName(key), avm);
  }

  private static @Nullable Object getEntry(ScriptObject object, Object key) {
    Object value = object.ownValue(key);
    if (value != ScriptObject.ABSENT) {
      return value;
    }
    // A Dictionary does not inherit the keys that are objects.
    return object.proto == null || key instanceof ScriptObject
        ? Undefined.VALUE
        : object.proto.getInherited(key, Undefined.VALUE);
  }

  public static void setIndexed(
      @Nullable Object target, int index, @Nullable Object value, Multiname template, Avm avm) {
    if (index >= 0 && target instanceof ArrayObject array) {
      array.setIndex(index, value);
    } else {
      setOtherIndexed(target, index, value, template, avm);
    }
  }

  private static void setOtherIndexed(
      @Nullable Object target, int index, @Nullable Object value, Multiname template, Avm avm) {
    if (index >= 0 && target instanceof BytesObject bytes) {
      bytes.setIndex(index, Rope.flatten(value));
    } else if (index >= 0 && target instanceof VectorObject vector) {
      vector.store(index, value);
    } else {
      setComputed(target, index, value, template, avm);
    }
  }

  public static void setComputed(
      @Nullable Object target,
      @Nullable Object key,
      @Nullable Object value,
      Multiname template,
      Avm avm) {
    if (target instanceof ScriptObject object) {
      Object own = object.tableKey(template, key);
      if (own != null) {
        object.putOwn(own, value);
        return;
      }
      int index = Access.index(template, key);
      if (index >= 0) {
        object.setIndex(index, Rope.flatten(value));
        return;
      }
    }
    Access.set(
        Values.requireObject(target), template.withRuntimeName(key), Rope.flatten(value), avm);
  }

  public static boolean deleteComputed(
      @Nullable Object target, @Nullable Object key, Multiname template, Avm avm) {
    if (key instanceof ScriptObject list && list.isXml() && list.traits == avm.type("XMLList")) {
      throw Errors.typeError(1119, list.traits);
    }
    if (target instanceof ScriptObject object) {
      return object.deleteComputed(template, key);
    }
    return Access.delete(target, template.withRuntimeName(key), avm);
  }

  public static @Nullable Object callComputed(
      @Nullable Object target,
      @Nullable Object key,
      @Nullable Object[] arguments,
      Multiname template,
      Avm avm) {
    boolean isList = target instanceof ArrayObject || target instanceof VectorObject;
    if (isList
        && Access.index(template, key) >= 0
        && getComputed(target, key, template, avm) instanceof ScriptObject function) {
      return function.call(target, arguments);
    }
    return Access.call(target, template.withRuntimeName(key), arguments, avm);
  }

  /** The operator {@code in}. */
  public static boolean isIn(@Nullable Object key, @Nullable Object target, Avm avm) {
    if (target instanceof ScriptObject object) {
      Object own = object.tableKey(PUBLIC, key);
      return (own == null || own instanceof ScriptObject)
          ? object.hasComputed(key)
          : hasEntry(object, own);
    }
    return Access.has(target, Multiname.of(Values.toString(key)), avm);
  }

  private static boolean hasEntry(ScriptObject object, Object key) {
    if (object.hasOwn(key)) {
      return true;
    }
    for (ScriptObject link = object.proto; link != null; link = link.proto) {
      if (link.traits.isPlainDynamic
          ? link.hasOwn(key)
          : link.hasDynamic(Multiname.of(key.toString()))) {
        return true;
      }
    }
    return false;
  }
}
