package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** Reads, writes, calls and deletes a property of any value: traits first, then the object. */
public final class Access {
  private static final Object ABSENT = new Object();

  private Access() {}

  public static @Nullable Object get(@Nullable Object target, Multiname name, Avm avm) {
    Traits traits = avm.traitsOf(target);
    Trait trait = traits.findProperty(name);
    if (trait != null) {
      return trait.get(Values.requireObject(target), traits, name);
    }
    return target instanceof ScriptObject object
        ? object.getDynamic(name)
        : inherited(traits.prototype(), name, traits);
  }

  /** Reads from a chain of tables, on behalf of an object with the given traits. */
  static @Nullable Object inherited(ScriptObject start, Multiname name, Traits traits) {
    if (name.key == null) {
      boolean isSet = !name.isQualified && name.namespaces != null;
      throw Errors.referenceError(isSet && !traits.isPrimitive() ? 1081 : 1069, name, traits);
    }
    Object value = start.getInherited(name.key, traits.isDynamic ? Undefined.VALUE : ABSENT);
    if (value == ABSENT) {
      throw Errors.referenceError(1069, name.name, traits);
    }
    return value;
  }

  public static void set(@Nullable Object target, Multiname name, @Nullable Object value, Avm avm) {
    Traits traits = avm.traitsOf(target);
    Trait trait = traits.findProperty(name);
    if (trait != null) {
      trait.set(Values.requireObject(target), traits, name, value);
    } else if (target instanceof ScriptObject object) {
      object.setDynamic(name, value);
    } else {
      throw Errors.referenceError(1056, name, traits);
    }
  }

  public static @Nullable Object call(
      @Nullable Object target, Multiname name, @Nullable Object[] arguments, Avm avm) {
    Traits traits = avm.traitsOf(target);
    Trait trait = traits.find(name);
    if (trait != null) {
      return trait.call(Values.requireObject(target), traits, name, arguments);
    }
    if (target instanceof ScriptObject object) {
      return object.callDynamic(name, arguments);
    }
    Object function = name.key == null ? null : traits.prototype().getInherited(name.key, null);
    return callValue(function, target, arguments);
  }

  public static @Nullable Object callValue(
      @Nullable Object function, @Nullable Object receiver, @Nullable Object... arguments) {
    if (function instanceof ScriptObject object) {
      return object.call(receiver, arguments);
    }
    throw Errors.typeError(1006, "value");
  }

  public static @Nullable Object constructValue(
      @Nullable Object constructor, @Nullable Object... arguments) {
    if (constructor instanceof ScriptObject object) {
      return object.construct(arguments);
    }
    throw Errors.typeError(1007);
  }

  public static boolean delete(@Nullable Object target, Multiname name, Avm avm) {
    Traits traits = avm.traitsOf(target);
    if (!(target instanceof ScriptObject object)) {
      throw Errors.referenceError(1120, name, traits);
    }
    return traits.findProperty(name) == null && object.deleteDynamic(name);
  }

  /** Whether a value or its prototype chain has a property. */
  public static boolean has(@Nullable Object target, Multiname name, Avm avm) {
    Traits traits = avm.traitsOf(target);
    if (traits.find(name) != null) {
      return true;
    }
    ScriptObject link = target instanceof ScriptObject object ? object : traits.prototype();
    while (link != null && !link.hasDynamic(name)) {
      link = link.proto;
    }
    return link != null;
  }

  /** The index that a computed key stands for, or -1. */
  public static int index(Multiname template, @Nullable Object key) {
    if (!template.hasPublic || template.isAttribute) {
      return -1;
    }
    if (key instanceof Integer index) {
      return Math.max(index, -1);
    }
    if (key instanceof Double number) {
      int index = number.intValue();
      return index == number.doubleValue() ? Math.max(index, -1) : -1;
    }
    return -1;
  }
}
