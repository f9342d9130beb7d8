package dev.cairn.avm2.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One place where code names a property of a value of unknown type, with its inline cache. */
public final class Site {
  private static final int MOST_REMEMBERED = 8;

  private final Multiname name;
  private final @Nullable Object key;
  private final Avm avm;
  private final boolean isCall;
  private final boolean isLength;

  /** Some traits that were seen here, and what the name is in them. */
  private record Seen(Traits traits, @Nullable Trait trait, @Nullable Seen earlier) {}

  private @Nullable Seen seen;
  private int seenCount;

  /** Traits for which the name is known to be an entry of the object's table. */
  private @Nullable Traits plain;

  /** The index at which a table last had the key. Objects that are built alike share it. */
  private int hint;

  /** The traits in which the name was last found to be a method, and that method. */
  private @Nullable Traits methodTraits;

  private @Nullable FunctionObject method;
  private @Nullable FunctionObject general;

  public Site(Multiname name, Avm avm, boolean isCall) {
    this.name = name;
    this.key = name.key;
    this.avm = avm;
    this.isCall = isCall;
    this.isLength = name.key != null && name.key.equals("length");
  }

  private @Nullable Trait traitIn(Traits traits) {
    for (Seen known = seen; known != null; known = known.earlier) {
      if (known.traits == traits) {
        return known.trait;
      }
    }
    return learn(traits);
  }

  private @Nullable Trait learn(Traits traits) {
    Trait trait = isCall ? traits.find(name) : traits.findProperty(name);
    seen = new Seen(traits, trait, seenCount++ % MOST_REMEMBERED == 0 ? null : seen);
    if (trait == null && traits.isPlainDynamic && name.key != null) {
      plain = traits;
    }
    return trait;
  }

  /** The target and the result may be ropes. */
  public @Nullable Object get(@Nullable Object target) {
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
    return getByTrait(target);
  }

  private @Nullable Object search(ScriptObject object) {
    Object key = Objects.requireNonNull(this.key);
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

  private @Nullable Object getByTrait(@Nullable Object target) {
    if (isLength && target instanceof ArrayObject array && array.traits == avm.arrayType()) {
      return Values.uint(array.getLength());
    }
    if (isLength && target instanceof VectorObject vector) {
      return vector.getLength();
    }
    if (isLength && (target instanceof String || target instanceof Rope)) {
      return Rope.length(target);
    }
    Object receiver = Values.requireObject(Rope.flatten(target));
    Traits traits = avm.traitsOf(receiver);
    Trait trait = traitIn(traits);
    if (trait != null) {
      return trait.slot != Trait.NONE
          ? trait.readSlot(receiver)
          : trait.get(receiver, traits, name);
    }
    if (receiver instanceof ScriptObject object) {
      return traits.isPlainDynamic && key != null ? search(object) : object.getDynamic(name);
    }
    return Access.inherited(traits.prototype(), name, traits);
  }

  public void set(@Nullable Object target, @Nullable Object value) {
    if (target instanceof ScriptObject object && object.traits == plain) {
      PropertyTable table = object.ownTable();
      @Nullable Object[] entries = table.entries;
      int at = hint;
      if (at < entries.length && entries[at] == key) {
        entries[at + 1] = value;
      } else {
        hint = 2 * table.put(Objects.requireNonNull(name.key), value, avm);
      }
    } else {
      setByTrait(Values.requireObject(Rope.flatten(target)), value);
    }
  }

  /** {@code initproperty}, which some compilers write for every assignment. */
  public void initialize(@Nullable Object target, @Nullable Object value, Method from) {
    if (target instanceof ScriptObject object && object.traits != plain) {
      Trait trait = traitIn(object.traits);
      if (trait != null && trait.isConstantOf(from)) {
        trait.initialize(object, value);
        return;
      }
    }
    set(target, value);
  }

  private void setByTrait(Object target, @Nullable Object value) {
    Traits traits = avm.traitsOf(target);
    Trait trait = traitIn(traits);
    if (trait != null) {
      trait.set(target, traits, name, trait.slot != Trait.NONE ? value : Rope.flatten(value));
    } else if (target instanceof ScriptObject object) {
      object.setDynamic(name, traits.isPlainDynamic ? value : Rope.flatten(value));
    } else {
      throw Errors.referenceError(1056, name, traits);
    }
  }

  /** A function whose entry, given the target as its receiver, calls the property. */
  public FunctionObject callee(@Nullable Object target) {
    Traits traits = avm.traitsOf(target);
    if (traits == methodTraits && method != null) {
      return method;
    }
    Trait trait = traitIn(traits);
    if (trait != null && trait.kind == Trait.Kind.METHOD) {
      methodTraits = traits;
      method = traits.method(trait.getterIndex).unbound();
      return method;
    }
    Object value = null;
    if (trait != null) {
      value = trait.slot != Trait.NONE && target != null ? trait.readSlot(target) : null;
    } else if (name.key instanceof String) {
      if (!(target instanceof ScriptObject object)) {
        value = search(traits.prototype());
      } else if (traits.isPlainDynamic || object instanceof ArrayObject) {
        value = search(object);
      }
    }
    return value instanceof FunctionObject function && !(value instanceof MethodClosure)
        ? function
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
