package dev.cairn.ngs.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The inline cache of one instruction that names a property or a method.
 *
 * <p>It is a plain object, not an {@code invokedynamic} site: it costs nothing to start, and each
 * guest has its own while all share the compiled code. As a {@link Callable} it calls the built-in
 * method of its name.
 */
public final class Site extends Callable {
  /** How many {@code __proto__} links are cached. */
  private static final int MAX_LEVEL = 4;

  final String name;
  private final Realm realm;
  private final int level;

  /** Objects of this shape have the property in {@link #slot}. */
  private @Nullable Shape shape;

  private int slot;

  /** The pair that was cached before, so that two shapes can alternate. */
  private @Nullable Shape otherShape;

  private int otherSlot;

  /** Objects of this shape lack the property. A store gives them {@link #successor}. */
  private @Nullable Shape lacking;

  private @Nullable Shape successor;

  /** The cache for the object that {@code __proto__} leads to. */
  private @Nullable Site inherited;

  private Callable builtin = this;

  Site(Realm realm, String name) {
    this(realm, name, 0);
  }

  private Site(Realm realm, String name, int level) {
    this.realm = realm;
    this.name = name;
    this.level = level;
  }

  public Object get(Object receiver) {
    if (receiver instanceof JsObject object && object.shape == shape) {
      return object.slots[slot];
    }
    return getUncached(receiver);
  }

  /** {@link #get} where the name is {@code length}. */
  public Object length(Object receiver) {
    if (receiver instanceof JsArray array) {
      return array.length;
    }
    return receiver instanceof JsString string ? Integer.valueOf(string.length()) : get(receiver);
  }

  private Object getUncached(Object receiver) {
    if (receiver instanceof JsObject object) {
      Object value = find(object);
      return value == null ? Special.UNDEFINED : value;
    }
    return Properties.load(realm, receiver, name);
  }

  @Nullable Object find(JsObject object) {
    Shape actual = object.shape;
    if (actual == shape) {
      return object.slots[slot];
    } else if (actual == otherShape) {
      return object.slots[otherSlot];
    } else if (actual == Shape.NONE || level == MAX_LEVEL) {
      return object.find(realm, name);
    } else if (actual != lacking && remember(actual)) {
      return object.slots[slot];
    }
    lacking = actual;
    if (actual.protoSlot < 0 || !(object.slots[actual.protoSlot] instanceof JsObject proto)) {
      return null;
    }
    if (inherited == null) {
      inherited = new Site(realm, name, level + 1);
    }
    return inherited.find(proto);
  }

  private boolean remember(Shape actual) {
    int found = actual.slotOf(name);
    if (found >= 0) {
      otherShape = shape;
      otherSlot = slot;
      shape = actual;
      slot = found;
    }
    return found >= 0;
  }

  public void set(Object value, Object receiver) {
    if (receiver instanceof JsObject object) {
      if (object.shape == shape) {
        object.slots[slot] = value;
      } else if (object.shape == lacking && successor != null) {
        object.append(realm, successor, value);
      } else {
        setUncached(value, object);
      }
    } else {
      Properties.store(realm, receiver, name, value);
    }
  }

  private void setUncached(Object value, JsObject object) {
    Shape before = object.shape;
    if (before == otherShape) {
      object.slots[otherSlot] = value;
      return;
    }
    object.put(realm, name, value);
    if (object.shape != Shape.NONE && !remember(before)) {
      lacking = before;
      successor = object.shape;
    }
  }

  public Object delete(Object receiver) {
    if (receiver instanceof JsObject object) {
      object.delete(realm, name);
      return Special.UNDEFINED;
    }
    throw Properties.cannotDelete(receiver);
  }

  /** What to call for a method of the receiver. */
  public Callable method(Object receiver) {
    return receiver instanceof JsObject object ? methodOf(object) : builtin;
  }

  /** Makes this the site of a {@code call_method}. */
  void expectCalls() {
    builtin = realm.library().shortcut(name, this);
  }

  private Callable methodOf(JsObject object) {
    Site next = inherited;
    Shape actual = object.shape;
    if (actual == lacking
        && next != null
        && actual.protoSlot >= 0
        && object.slots[actual.protoSlot] instanceof JsObject proto
        && proto.shape == next.shape
        && proto.slots[next.slot] instanceof JsFunction function) {
      return function.body();
    }
    Object method = find(object);
    return method == null ? this : Calls.method(method);
  }

  @Override
  public Object call(
      Object self, int count, Object a, Object b, Object c, Object d, Object e, Object[] rest) {
    return Calls.builtinMethod(self, new Arguments(realm, name, count, a, b, c, d, e, rest));
  }
}
