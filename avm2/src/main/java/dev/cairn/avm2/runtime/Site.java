package dev.cairn.avm2.runtime;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The general way for one place where code names a property of a value of unknown type. It tells
 * its probe what it meets. Targets and values are {@link Mixed} pairs.
 */
public final class Site {
  private static final int MOST_REMEMBERED = 8;
  private static final int UNASKED = -2;

  /** What the code does with the property. */
  public enum Use {
    ACCESS,
    CALL,
    CONSTRUCT
  }

  public final Multiname name;
  public final Use use;
  public final Probe probe;

  /** For {@code initproperty}: the method, which may be one that can write a constant. */
  public final @Nullable Method initializer;

  private final @Nullable Object key;
  private final Avm avm;
  private final boolean isLength;
  private int selector = UNASKED;

  /**
   * Some traits that were seen here, what the name is in them, and their name as a probe's case.
   */
  private record Seen(
      Traits traits, @Nullable Trait trait, @Nullable String type, @Nullable Seen earlier) {}

  private @Nullable Seen seen;
  private int seenCount;

  /** The shape that was last seen, and where it has the name. */
  private @Nullable Shape shape;

  private int position;

  /** Traits for which the name is known to be a dynamic property. */
  private @Nullable Traits plain;

  /** The index at which a table last had the key. Tables that are built alike share it. */
  private int hint;

  private @Nullable FunctionObject general;

  public Site(Multiname name, Avm avm, Use use, @Nullable Method initializer, Probe probe) {
    this.name = name;
    this.key = name.key;
    this.avm = avm;
    this.use = use;
    this.initializer = initializer;
    this.probe = probe;
    this.isLength = name.key != null && name.key.equals("length");
  }

  private @Nullable Trait traitIn(Traits traits, Object target) {
    Seen known = seen;
    while (known != null && known.traits != traits) {
      known = known.earlier;
    }
    if (known == null) {
      known = remember(traits, target);
    }
    if (known.type != null) {
      probe.meet(known.type);
    }
    return known.trait;
  }

  private Seen remember(Traits traits, Object target) {
    Trait trait = use == Use.CALL ? traits.find(name) : traits.findProperty(name);
    String type = null;
    if (trait == null) {
      if (key != null && (traits.isPlainDynamic || traits == avm.functionType())) {
        plain = traits;
      }
    } else if (traits.onlyInstance == null && use != Use.CONSTRUCT) {
      type =
          !traits.isBuiltin()
              ? target.getClass().getName().intern()
              : avm.isNamedType(traits)
                      && (target instanceof ScriptObject || target instanceof String)
                  ? traits.name.intern()
                  : null;
    }
    seen = new Seen(traits, trait, type, seenCount++ % MOST_REMEMBERED == 0 ? null : seen);
    return seen;
  }

  private int positionIn(Shape met, String text) {
    probe.meet(met);
    if (met != shape) {
      position = met.indexOf(text);
      shape = met;
    }
    return position;
  }

  /**
   * The boxed value if it is where the last table had it, and otherwise {@link
   * Inheritance#UNKNOWN}.
   */
  public @Nullable Object atHint(@Nullable Object target) {
    if (target instanceof ScriptObject object && object.traits == plain && object.table != null) {
      @Nullable Object[] entries = object.table.entries;
      int at = hint;
      if (at < entries.length && entries[at] == key) {
        return entries[at + 1];
      }
    }
    return Inheritance.UNKNOWN;
  }

  public @Nullable Object get(@Nullable Object target, double number) {
    if (target instanceof ScriptObject object && object.traits == plain) {
      Object hinted = atHint(object);
      if (hinted != Inheritance.UNKNOWN) {
        Object found = avm.carry(hinted);
        probe.meet(Probe.Store.TABLE);
        probe.meetValue(found);
        return found;
      }
      if (object.table == null
          && object instanceof PlainObject shaped
          && key instanceof String text) {
        return getShaped(shaped, text);
      }
      return avm.carry(search(object));
    }
    if (isLength && use == Use.ACCESS && target instanceof Rope) {
      return avm.carry(Rope.length(target));
    }
    return avm.carry(getByTrait(Values.requireObject(Mixed.value(target, number))));
  }

  /** As {@link #get}, with a boxed result. */
  public @Nullable Object read(@Nullable Object target, double number) {
    Object reference = get(target, number);
    return Mixed.box(reference, avm.carried);
  }

  private @Nullable Object getShaped(PlainObject object, String text) {
    Shape own = Objects.requireNonNull(object.shape);
    int index = positionIn(own, text);
    Object found;
    if (index < 0) {
      found = avm.carry(inherit(object, text));
    } else if (index >= own.capacity) {
      found = avm.carry(object.at(index));
    } else {
      found = object.reference(index);
      if (found == Mixed.NUMBER) {
        avm.carried = object.number(index);
      }
    }
    probe.meetValue(found);
    return found;
  }

  private @Nullable Object inherit(PlainObject object, String text) {
    if (selector == UNASKED) {
      selector = avm.shapes.selectorOf(text);
    }
    Object kept = selector < 0 ? Inheritance.UNKNOWN : object.inherited(selector);
    return kept != Inheritance.UNKNOWN
        ? kept
        : avm.inheritance.find(Objects.requireNonNull(object.proto), text, selector);
  }

  private @Nullable Object search(ScriptObject object) {
    Object key = Objects.requireNonNull(this.key);
    if (object.table == null && object.hasOwn(key)) {
      return object.ownValue(key);
    }
    for (ScriptObject link = object; link != null; link = link.proto) {
      PropertyTable table = link.table;
      if (table != null && hint < table.entries.length && table.entries[hint] == key) {
        return table.entries[hint + 1];
      }
      int found = table == null ? -1 : table.find(key);
      if (table != null && found >= 0) {
        hint = 2 * found;
        return table.entries[hint + 1];
      }
    }
    return key instanceof Integer ? object.getInherited(key, Undefined.VALUE) : Undefined.VALUE;
  }

  private @Nullable Object getByTrait(Object target) {
    if (isLength && use == Use.ACCESS && target instanceof VectorObject vector) {
      return vector.getLength();
    }
    Traits traits = avm.traitsOf(target);
    Trait trait = traitIn(traits, target);
    if (traits == plain) {
      return read(target, 0);
    }
    if (use == Use.CALL) {
      return calleeByTrait(target, traits, trait);
    }
    if (use == Use.CONSTRUCT) {
      return LateAccess.constructor(target, name, avm);
    }
    if (trait != null) {
      return trait.slot != Trait.NONE ? trait.readSlot(target) : trait.get(target, traits, name);
    }
    if (target instanceof ScriptObject object) {
      return key != null && traits.isPlainDynamic ? search(object) : object.getDynamic(name);
    }
    return Access.inherited(traits.prototype(), name, traits);
  }

  public void set(
      @Nullable Object target, double targetNumber, @Nullable Object value, double number) {
    if (!(target instanceof ScriptObject object) || object.traits != plain) {
      setByTrait(Values.requireObject(Mixed.value(target, targetNumber)), Mixed.box(value, number));
      return;
    }
    PropertyTable table = object.table;
    if (table == null
        && object instanceof PlainObject shaped
        && key instanceof String text
        && setShaped(shaped, text, value, number)) {
      return;
    }
    Object boxed = Mixed.box(value, number);
    if (table == null || table.isInherited) {
      object.putOwn(Objects.requireNonNull(key), boxed);
    } else if (hint < table.entries.length && table.entries[hint] == key) {
      table.entries[hint + 1] = boxed;
    } else {
      hint = 2 * table.put(Objects.requireNonNull(key), boxed, avm);
    }
  }

  /** Answers false if the property needs a table. */
  private boolean setShaped(
      PlainObject object, String text, @Nullable Object value, double number) {
    Shape own = Objects.requireNonNull(object.shape);
    int index = positionIn(own, text);
    Shape next = index >= 0 ? own : avm.shapes.with(own, text);
    if (next == null) {
      return false;
    }
    Object reference = Mixed.referenceOf(value);
    object.putAt(
        index >= 0 ? index : own.size(),
        reference,
        reference == value ? number : Mixed.numberOf(value));
    object.shape = next;
    probe.meetValue(reference);
    return true;
  }

  private void setByTrait(Object target, @Nullable Object value) {
    Traits traits = avm.traitsOf(target);
    Trait trait = traitIn(traits, target);
    if (traits == plain) {
      set(target, 0, value, 0);
    } else if (trait != null && initializer != null && trait.isConstantOf(initializer)) {
      trait.initialize(target, value);
    } else if (trait != null) {
      trait.set(target, traits, name, trait.slot != Trait.NONE ? value : Rope.flatten(value));
    } else if (!(target instanceof ScriptObject object)) {
      throw Errors.referenceError(1056, name, traits);
    } else if (traits.isPlainDynamic && key != null) {
      object.putOwn(key, value);
    } else {
      object.setDynamic(name, Rope.flatten(value));
    }
  }

  /** What calling the property would call, or null if only the general way can tell. */
  private @Nullable Object calleeByTrait(Object target, Traits traits, @Nullable Trait trait) {
    if (trait != null && trait.kind == Trait.Kind.METHOD) {
      return traits.method(trait.getterIndex).unbound();
    }
    if (trait != null) {
      return trait.slot != Trait.NONE ? trait.readSlot(target) : null;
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

  /** A function whose entry, given the target as its receiver, makes the call. */
  public Object callee(@Nullable Object target) {
    Object found = get(target, 0);
    return found != null && FunctionObject.isOrdinary(found) ? found : generalCall();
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
    Trait trait = traitIn(traits, receiver);
    if (trait != null) {
      return trait.call(receiver, traits, name, arguments);
    }
    return receiver instanceof ScriptObject object
        ? object.callDynamic(name, arguments)
        : Access.call(receiver, name, arguments, avm);
  }
}
