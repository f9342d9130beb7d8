package dev.cairn.avm2.library.keyed;

import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.NamespaceObject;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import org.jspecify.annotations.Nullable;

/** An instance of Dictionary: an object is a key by its identity, and all else by its string. */
public class DictionaryObject extends ScriptObject {
  /** What the constructor was asked for. Keys are held strongly all the same. */
  public boolean hasWeakKeys;

  public DictionaryObject(Traits traits) {
    super(traits);
  }

  public static Definition define() {
    return Definition.ofClass("flash.utils", "Dictionary", DictionaryObject.class)
        .isDynamic()
        .instances(DictionaryObject.class)
        .members("@init(weakKeys:Boolean = false)\nproto toJSON(key:String)");
  }

  public static String toJSON(Object self, @Nullable String key) {
    return "Dictionary";
  }

  public final void init(boolean weakKeys) {
    hasWeakKeys = weakKeys;
  }

  /** The key for an object, or null for a value that names a property in the usual way. */
  private static @Nullable Object identity(@Nullable Object value) {
    return value instanceof ScriptObject && !(value instanceof NamespaceObject) ? value : null;
  }

  private static @Nullable Object identity(Multiname template, @Nullable Object value) {
    return template.isAttribute || template.isQualified ? null : identity(value);
  }

  @Override
  public final @Nullable Object getIndex(int index) {
    return traits.isDynamic ? getInherited(index, Undefined.VALUE) : super.getIndex(index);
  }

  @Override
  public final void setIndex(int index, @Nullable Object value) {
    if (traits.isDynamic) {
      putOwn(index, value);
    } else {
      super.setIndex(index, value);
    }
  }

  @Override
  protected final @Nullable Object tableKey(Multiname template, @Nullable Object name) {
    Object key = identity(template, name);
    return key == null && traits.isDynamic ? plainKey(template, name) : key;
  }

  @Override
  public final boolean deleteComputed(Multiname template, @Nullable Object name) {
    Object key = identity(template, name);
    if (key == null) {
      return super.deleteComputed(template, name);
    }
    removeOwn(key);
    return true;
  }

  @Override
  public final void setEnumerable(Multiname name, boolean enumerable) {
    // Every key of a Dictionary is enumerable, whatever it is told.
  }

  @Override
  public final boolean hasComputed(@Nullable Object name) {
    Object key = identity(name);
    return key == null ? super.hasComputed(name) : hasOwn(key);
  }
}
