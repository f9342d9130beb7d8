package dev.cairn.avm2.player.declared;

import dev.cairn.avm2.library.events.EventObject;
import dev.cairn.avm2.library.geom.Point;
import dev.cairn.avm2.library.geom.Rectangle;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The properties that a declaration keeps for an object, where no guest can name them. */
public final class Kept {
  private static final Object KEY = new Object();

  final Map<String, @Nullable Object> values = new HashMap<>();

  private Kept() {}

  static Kept of(ScriptObject owner) {
    if (owner.hasOwn(KEY) && owner.getInherited(KEY, null) instanceof Kept kept) {
      return kept;
    }
    owner.avm().countObjectWith(8);
    Kept kept = new Kept();
    owner.putHidden(KEY, kept);
    return kept;
  }

  /** Sets a property, even one that has no setter. */
  public static void put(ScriptObject owner, String name, @Nullable Object value) {
    of(owner).values.put(name, value);
  }

  /** Reads a property as the library defines it, whatever a subclass overrides. */
  public static @Nullable Object get(ScriptObject owner, String name) {
    Traits builtin = owner.traits.nearestBuiltin();
    Multiname multiname = Multiname.of(name);
    Trait trait = builtin.find(multiname);
    return trait != null ? trait.get(owner, builtin, multiname) : of(owner).values.get(name);
  }

  /** Writes a property through the library's setter if there is one, and else as {@link #put}. */
  public static void set(ScriptObject owner, String name, @Nullable Object value) {
    Traits builtin = owner.traits.nearestBuiltin();
    Multiname multiname = Multiname.of(name);
    Trait trait = builtin.find(multiname);
    if (trait != null && trait.setterIndex != Trait.NONE) {
      trait.set(owner, builtin, multiname, value);
    } else {
      put(owner, name, value);
    }
  }

  public static double number(ScriptObject owner, String name) {
    return Values.toNumber(get(owner, name));
  }

  public static boolean flag(ScriptObject owner, String name) {
    return Values.toBoolean(get(owner, name));
  }

  /** An object of a built-in class whose constructor does not run, as the player makes them. */
  public static ScriptObject make(Avm avm, String className) {
    avm.countObject();
    return avm.type(className).allocate();
  }

  /** A new object of the nearest built-in class, with the same kept properties, but not locked. */
  public static ScriptObject copy(ScriptObject original) {
    original.avm().countObject();
    ScriptObject copy = original.traits.nearestBuiltin().allocate();
    of(copy).values.putAll(of(original).values);
    of(copy).values.remove("locked");
    if (original instanceof EventObject from && copy instanceof EventObject to) {
      to.init(from.getType(), from.getBubbles(), from.getCancelable());
    }
    return copy;
  }

  /** A copy of a value that crosses a property by value: an Array, a point, a box or a record. */
  static @Nullable Object detach(@Nullable Object value) {
    if (value instanceof ArrayObject array) {
      return array.avm().newArray(array.toArray());
    }
    if (value instanceof Point point) {
      return point.copy();
    }
    if (value instanceof Rectangle rectangle) {
      return rectangle.copy();
    }
    return value instanceof ScriptObject object ? copy(object) : value;
  }
}
