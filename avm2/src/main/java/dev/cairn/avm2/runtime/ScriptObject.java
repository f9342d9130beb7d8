package dev.cairn.avm2.runtime;

import dev.cairn.avm2.lexical.XmlText;
import org.jspecify.annotations.Nullable;

/**
 * Every object. Its fixed properties are its {@link Traits}, which {@link Access} consults first.
 * The methods here serve the rest, and a built-in class overrides those that it gives a meaning.
 * They come in three layers, each of which falls back on the one before: {@code Dynamic} takes a
 * name, {@code Index} an int that is not negative, {@code Computed} a key of any type. {@link
 * KeyedAccess} picks among them.
 */
public class ScriptObject {
  /** What {@link #ownValue} answers for a property that is not there. */
  static final Object ABSENT = new Object();

  public final Traits traits;
  @Nullable ScriptObject proto;
  @Nullable PropertyTable table;

  public ScriptObject(Traits traits) {
    this.traits = traits;
    this.proto = traits.prototype();
  }

  public ScriptObject(Traits traits, @Nullable ScriptObject proto) {
    this.traits = traits;
    this.proto = proto;
  }

  public final Avm avm() {
    return traits.avm;
  }

  /** The next object in the prototype chain. */
  public final @Nullable ScriptObject proto() {
    return proto;
  }

  /** Reads a public property, as the guest would. */
  public final @Nullable Object get(String name) {
    return Access.get(this, Multiname.of(name), avm());
  }

  /** Writes a public property, as the guest would. */
  public final void set(String name, @Nullable Object value) {
    Access.set(this, Multiname.of(name), value, avm());
  }

  /** Calls a public property, as the guest would. */
  public final @Nullable Object invoke(String name, @Nullable Object... arguments) {
    return Access.call(this, Multiname.of(name), arguments, avm());
  }

  // The table of dynamic properties. A key comes from Multiname.keyOf, or is a Dictionary's own.

  public final boolean hasOwn(Object key) {
    return ownValue(key) != ABSENT;
  }

  /** A value, which may be a rope, or {@link #ABSENT}. */
  final @Nullable Object ownValue(Object key) {
    PropertyTable own = table;
    if (own != null) {
      int position = own.find(key);
      return position < 0 ? ABSENT : own.entries[2 * position + 1];
    }
    if (this instanceof PlainObject shaped && shaped.shape != null) {
      int index = shaped.shape.indexOf(key);
      return index < 0 ? ABSENT : shaped.at(index);
    }
    return ABSENT;
  }

  public final void putOwn(Object key, @Nullable Object value) {
    if (table != null || !(this instanceof PlainObject shaped && shaped.tryPut(key, value))) {
      changedTable(key).put(key, value, traits.avm);
    }
  }

  /** Adds a property that enumeration passes over. */
  public final void putHidden(Object key, @Nullable Object value) {
    PropertyTable own = changedTable(key);
    own.setEnumerable(own.put(key, value, traits.avm), false);
  }

  public final void removeOwn(Object key) {
    if (table != null || hasOwn(key)) {
      changedTable(key).remove(key);
    }
  }

  private PropertyTable changedTable(Object key) {
    PropertyTable own = ownTable();
    if (own.isInherited) {
      traits.avm.inheritance.forget(key);
    }
    return own;
  }

  final PropertyTable ownTable() {
    if (table == null) {
      table = this instanceof PlainObject shaped ? shaped.toTable() : new PropertyTable(0);
    }
    return table;
  }

  /** Looks in the tables of this object and of its prototype chain. */
  public final @Nullable Object getInherited(Object key, @Nullable Object ifAbsent) {
    for (ScriptObject link = this; link != null; link = link.proto) {
      Object value = link.ownValue(key);
      if (value != ABSENT) {
        return Rope.flatten(value);
      }
      if (key instanceof Integer index
          && link instanceof ArrayObject array
          && array.own(index) != ArrayObject.HOLE) {
        return array.own(index);
      }
    }
    return ifAbsent;
  }

  // By name, when no trait has it.

  public @Nullable Object getDynamic(Multiname name) {
    return Access.inherited(this, name, traits);
  }

  public void setDynamic(Multiname name, @Nullable Object value) {
    if (name.key == null || !traits.isDynamic) {
      throw Errors.referenceError(1056, name, traits);
    }
    putOwn(name.key, value);
  }

  public boolean deleteDynamic(Multiname name) {
    if (name.key == null || !traits.isDynamic) {
      return false;
    }
    removeOwn(name.key);
    return true;
  }

  /** Whether this object itself has the property. The caller walks the prototype chain. */
  public boolean hasDynamic(Multiname name) {
    return name.key != null && hasOwn(name.key);
  }

  public @Nullable Object callDynamic(Multiname name, @Nullable Object[] arguments) {
    if (getDynamic(name) instanceof ScriptObject function) {
      return function.call(this, arguments);
    }
    throw Errors.typeError(1006, name);
  }

  public @Nullable Object getDescendants(Multiname name) {
    throw Errors.typeError(1016, traits);
  }

  /** For {@code propertyIsEnumerable}. */
  public boolean isEnumerable(Multiname name) {
    int position = table == null || name.key == null ? -1 : table.find(name.key);
    return table != null && position >= 0 && table.isEnumerable(position);
  }

  /** For {@code setPropertyIsEnumerable}. */
  public void setEnumerable(Multiname name, boolean enumerable) {
    if (!traits.isDynamic) {
      throw Errors.referenceError(1056, name, traits);
    }
    int position = table == null || name.key == null ? -1 : table.find(name.key);
    if (table != null && position >= 0) {
      table.setEnumerable(position, enumerable);
    }
  }

  // By index.

  public @Nullable Object getIndex(int index) {
    return traits.isPlainDynamic
        ? getInherited(index, Undefined.VALUE)
        : getDynamic(Multiname.of(Integer.toString(index)));
  }

  public void setIndex(int index, @Nullable Object value) {
    if (traits.isPlainDynamic) {
      putOwn(index, value);
    } else {
      setDynamic(Multiname.of(Integer.toString(index)), value);
    }
  }

  // By a key from the operand stack. The template gives the namespaces.

  /**
   * The key of the table that {@code this[key]} reads and writes. Null if a trait may have the
   * name, or the class gives it a meaning.
   */
  protected @Nullable Object tableKey(Multiname template, @Nullable Object key) {
    return traits.isPlainDynamic ? plainKey(template, key) : null;
  }

  protected final @Nullable Object plainKey(Multiname template, @Nullable Object key) {
    if (key instanceof String name) {
      boolean isPlain = template.hasPublic && !template.isAttribute && !traits.hasMemberNamed(name);
      return isPlain ? Multiname.keyOf(name) : null;
    }
    int index = Access.index(template, key);
    return index < 0 ? null : key instanceof Integer ? key : (Object) index;
  }

  public boolean deleteComputed(Multiname template, @Nullable Object key) {
    return Access.delete(this, template.withRuntimeName(key), avm());
  }

  /** The operator {@code in}. */
  public boolean hasComputed(@Nullable Object key) {
    return Access.has(this, Multiname.of(Values.toString(key)), avm());
  }

  // Enumeration. An index counts from 1; 0 is both the start and the end.

  public int nextIndex(int index) {
    return table == null ? 0 : table.nextEnumerable(index) + 1;
  }

  public @Nullable Object nameAt(int index) {
    return table == null ? null : table.keyAt(index - 1);
  }

  public @Nullable Object valueAt(int index) {
    return table == null || table.keyAt(index - 1) == null
        ? Undefined.VALUE
        : table.valueAt(index - 1);
  }

  // Operators.

  public @Nullable Object call(@Nullable Object receiver, @Nullable Object... arguments) {
    throw Errors.typeError(1006, "value");
  }

  public @Nullable Object construct(@Nullable Object... arguments) {
    throw Errors.typeError(1007);
  }

  /** [[DefaultValue]]: asks {@code toString} and {@code valueOf}, in the order preferred. */
  public @Nullable Object toPrimitive(boolean preferString) {
    Object first = invoke(preferString ? "toString" : "valueOf");
    if (!(first instanceof ScriptObject)) {
      return first;
    }
    Object second = invoke(preferString ? "valueOf" : "toString");
    if (second instanceof ScriptObject) {
      throw Errors.typeError(1050, traits);
    }
    return second;
  }

  /** Whether {@code +} and {@code ==} take this as a string, as they do a Date. */
  public boolean prefersString() {
    return false;
  }

  /** The result of {@code this == other}, or null to follow the usual rules. */
  public @Nullable Boolean looselyEquals(@Nullable Object other) {
    return null;
  }

  /** Whether {@code this === other}, although they are two Java objects. */
  public boolean isSameAs(ScriptObject other) {
    return false;
  }

  /** The result of {@code this + other}, or null to follow the usual rules. */
  public @Nullable Object add(ScriptObject other) {
    return null;
  }

  public String typeOf() {
    return "object";
  }

  /** Whether this is XML or an XMLList, which alone can be filtered. */
  public boolean isXml() {
    return false;
  }

  /** This object within an XML literal. */
  public String toMarkup() {
    return XmlText.escapeElement(Values.toString(this));
  }

  /** What {@code Object.prototype.toString} answers. */
  public String tag() {
    return "[object " + traits.name + "]";
  }

  /** This object in an error message. */
  public String describe() {
    return traits.qualifiedName() + "@" + Integer.toHexString(avm().addressOf(this));
  }

  // Slots. A generated subclass holds them in fields.

  /** The slot's value, which may be a {@link Rope}. */
  public @Nullable Object getSlot(int slot) {
    throw new IllegalStateException("no slot " + slot + " in " + traits);
  }

  /** Stores a value that has the slot's type already. */
  public void setSlot(int slot, @Nullable Object value) {
    throw new IllegalStateException("no slot " + slot + " in " + traits);
  }
}
