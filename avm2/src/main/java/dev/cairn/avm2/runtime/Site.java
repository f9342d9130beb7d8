package dev.cairn.avm2.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One place where code names a property of a value of unknown type, with its inline caches. */
public final class Site extends Cache {
  private static final int MOST_REMEMBERED = 8;

  /**
   * A slot's cache is a generated class, which code that runs only a few times should not pay for.
   */
  private static final int USES_BEFORE_SLOT = 32;

  /** Past this, the prototypes here change too often for what they hold to be worth keeping. */
  private static final int MOST_FORGETTINGS = 32;

  /** What the code does with the property. */
  public enum Use {
    ACCESS,
    CALL,
    CONSTRUCT
  }

  public final Multiname name;
  public final Use use;

  /** For {@code initproperty}: the method, which may be one that can write a constant. */
  public final @Nullable Method initializer;

  /** What compiled code calls. The site itself is the last case. */
  public Cache first = this;

  private final @Nullable Object key;
  private final Avm avm;
  private final boolean isLength;
  private Cache last = this;
  private int cases;
  private int slotUses;
  private int forgettings;
  private boolean inherits;

  /** Some traits that were seen here, and what the name is in them. */
  private record Seen(Traits traits, @Nullable Trait trait, @Nullable Seen earlier) {}

  private @Nullable Seen seen;
  private int seenCount;

  /** Traits for which the name is known to be a dynamic property. */
  private @Nullable Traits plain;

  /** The index at which a table last had the key. Tables that are built alike share it. */
  private int hint;

  private @Nullable FunctionObject general;

  public Site(Multiname name, Avm avm, Use use, @Nullable Method initializer) {
    this.name = name;
    this.key = name.key;
    this.avm = avm;
    this.use = use;
    this.initializer = initializer;
    this.isLength = name.key != null && name.key.equals("length");
  }

  private boolean hasRoom() {
    return cases < MOST_REMEMBERED;
  }

  /** The first case stays first, so that the class which HotSpot has seen stays right. */
  private void remember(Cache added) {
    added.next = this;
    if (cases++ == 0) {
      first = added;
    } else {
      last.next = added;
    }
    last = added;
  }

  /** A prototype has changed. */
  void forget() {
    first = this;
    cases = 0;
    inherits = false;
    forgettings++;
  }

  private @Nullable Trait traitIn(Traits traits) {
    for (Seen known = seen; known != null; known = known.earlier) {
      if (known.traits == traits) {
        return known.trait;
      }
    }
    Trait trait = use == Use.CALL ? traits.find(name) : traits.findProperty(name);
    seen = new Seen(traits, trait, seenCount++ % MOST_REMEMBERED == 0 ? null : seen);
    if (trait == null && traits.isPlainDynamic && key != null) {
      plain = traits;
    }
    return trait;
  }

  @Override
  public @Nullable Object read(@Nullable Object target) {
    if (target instanceof ScriptObject object && object.traits == plain) {
      PropertyTable table = object.table;
      if (table != null) {
        @Nullable Object[] entries = table.entries;
        int at = hint;
        if (at < entries.length && entries[at] == key) {
          return entries[at + 1];
        }
      }
      return search(object);
    }
    return switch (use) {
      case ACCESS -> getByTrait(target);
      case CALL -> callee(target);
      case CONSTRUCT ->
          target instanceof ScriptObject object
                  && object.traits.isPlainDynamic
                  && traitIn(object.traits) == null
                  && key != null
              ? search(object)
              : LateAccess.constructor(target, name, avm);
    };
  }

  private @Nullable Object search(ScriptObject object) {
    Object key = Objects.requireNonNull(this.key);
    if (object instanceof PlainObject shaped && shaped.shape != null) {
      return searchShape(shaped, shaped.shape, key);
    }
    for (ScriptObject link = object; link != null; link = link.proto) {
      PropertyTable table = link.table;
      if (table != null && hint < table.entries.length && table.entries[hint] == key) {
        return table.entries[hint + 1];
      }
      int position = table == null ? -1 : table.find(key);
      if (table != null && position >= 0) {
        hint = 2 * position;
        return table.entries[hint + 1];
      }
    }
    return key instanceof Integer ? object.getInherited(key, Undefined.VALUE) : Undefined.VALUE;
  }

  private @Nullable Object searchShape(PlainObject object, Shape shape, Object key) {
    int index = shape.indexOf(key);
    if (index >= 0) {
      if (hasRoom()) {
        remember(FieldCache.of(shape, null, index));
      }
      return object.at(index);
    }
    Object value = search(shape.prototype);
    if (hasRoom() && forgettings < MOST_FORGETTINGS && key instanceof String) {
      for (ScriptObject link = shape.prototype; link != null; link = link.proto) {
        link.ownTable().isInherited = true;
      }
      if (!inherits) {
        inherits = true;
        avm.inheritingSites.add(this);
      }
      remember(new Cache.Inherited(shape, value));
    }
    return value;
  }

  private void rememberSlot(Traits traits, Trait slot) {
    if (hasRoom() && slot.cell == null && ++slotUses > USES_BEFORE_SLOT) {
      Cache.Slot generated = traits.cacheOf(slot);
      if (generated != null) {
        remember(generated.of(traits, slot));
      }
    }
  }

  private @Nullable Object getByTrait(@Nullable Object target) {
    boolean isArray = target instanceof ArrayObject array && array.traits == avm.arrayType();
    if (isLength && (isArray || target instanceof String)) {
      if (hasRoom()) {
        remember(new Cache.Length(avm.arrayType()));
      }
      return target instanceof ArrayObject array
          ? Values.uint(array.getLength())
          : (Object) String.valueOf(target).length();
    }
    if (isLength && target instanceof VectorObject vector) {
      return vector.getLength();
    }
    if (isLength && target instanceof Rope) {
      return Rope.length(target);
    }
    Object receiver = Values.requireObject(Rope.flatten(target));
    Traits traits = avm.traitsOf(receiver);
    Trait trait = traitIn(traits);
    if (trait != null && trait.slot != Trait.NONE) {
      rememberSlot(traits, trait);
      return trait.readSlot(receiver);
    }
    if (trait != null) {
      return trait.get(receiver, traits, name);
    }
    if (receiver instanceof ScriptObject object) {
      boolean isOrdinary =
          traits.isPlainDynamic || (object instanceof FunctionObject && traits.isDynamic);
      return isOrdinary && key != null ? search(object) : object.getDynamic(name);
    }
    return Access.inherited(traits.prototype(), name, traits);
  }

  @Override
  public void write(@Nullable Object target, @Nullable Object value) {
    if (!(target instanceof ScriptObject object) || object.traits != plain) {
      setByTrait(Values.requireObject(Rope.flatten(target)), value);
      return;
    }
    PropertyTable table = object.table;
    if (table == null || table.isInherited) {
      setOwn(object, value);
      return;
    }
    @Nullable Object[] entries = table.entries;
    int at = hint;
    if (at < entries.length && entries[at] == key) {
      entries[at + 1] = value;
    } else {
      hint = 2 * table.put(Objects.requireNonNull(key), value, avm);
    }
  }

  private void setOwn(ScriptObject object, @Nullable Object value) {
    if (object instanceof PlainObject shaped
        && shaped.shape != null
        && key instanceof String text) {
      Shape shape = shaped.shape;
      int index = shape.indexOf(text);
      Shape grown = index >= 0 ? null : shape.with(text);
      if (hasRoom() && (index >= 0 || grown != null)) {
        remember(FieldCache.of(shape, grown, index >= 0 ? index : shape.names.size()));
      }
    }
    object.putOwn(Objects.requireNonNull(key), value);
  }

  private void setByTrait(Object target, @Nullable Object value) {
    Traits traits = avm.traitsOf(target);
    Trait trait = traitIn(traits);
    if (trait != null && initializer != null && trait.isConstantOf(initializer)) {
      trait.initialize(target, value);
    } else if (trait != null) {
      trait.set(target, traits, name, trait.slot != Trait.NONE ? value : Rope.flatten(value));
      if (trait.slot != Trait.NONE) {
        rememberSlot(traits, trait);
      }
    } else if (!(target instanceof ScriptObject object)) {
      throw Errors.referenceError(1056, name, traits);
    } else if (traits.isPlainDynamic && key != null) {
      setOwn(object, value);
    } else {
      object.setDynamic(name, Rope.flatten(value));
    }
  }

  /** What calling the property would call, or null if only the general way can tell. */
  private @Nullable Object callee(@Nullable Object target) {
    Traits traits = avm.traitsOf(target);
    Trait trait = traitIn(traits);
    if (trait != null && trait.kind == Trait.Kind.METHOD) {
      FunctionObject method = traits.method(trait.getterIndex).unbound();
      if (hasRoom() && (target instanceof ScriptObject || target instanceof String)) {
        remember(new Cache.Declared(target instanceof String ? null : traits, method));
      }
      return method;
    }
    if (trait != null) {
      return trait.slot != Trait.NONE && target != null ? trait.readSlot(target) : null;
    }
    if (!(key instanceof String)) {
      return null;
    }
    if (!(target instanceof ScriptObject object)) {
      return search(traits.prototype());
    }
    boolean isOrdinary =
        traits.isPlainDynamic || object instanceof ArrayObject || object instanceof FunctionObject;
    return isOrdinary ? search(object) : null;
  }

  /**
   * From what was read, a function whose entry, given the target as its receiver, makes the call.
   */
  public FunctionObject callable(@Nullable Object found) {
    return found != null && found.getClass() == FunctionObject.class
        ? (FunctionObject) found
        : generalCall();
  }

  private FunctionObject generalCall() {
    if (general == null) {
      general =
          new UntypedMethod(avm) {
            @Override
            protected @Nullable Object run(
                @Nullable Object receiver, @Nullable Object[] arguments) {
              return call(receiver, arguments);
            }
          }.unbound();
    }
    return general;
  }

  private @Nullable Object call(@Nullable Object target, @Nullable Object[] arguments) {
    Object receiver = Values.requireObject(target);
    Traits traits = avm.traitsOf(receiver);
    Trait trait = traitIn(traits);
    if (trait != null) {
      return trait.call(receiver, traits, name, arguments);
    }
    return receiver instanceof ScriptObject object
        ? object.callDynamic(name, arguments)
        : Access.call(receiver, name, arguments, avm);
  }
}
