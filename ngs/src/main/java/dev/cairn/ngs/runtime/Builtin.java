package dev.cairn.ngs.runtime;

import org.jspecify.annotations.Nullable;

/**
 * A built-in function, class or instance. Its own members win over those in its prototype object,
 * and its methods are not values.
 */
public abstract class Builtin extends Callable {
  protected final Realm realm;
  public final String name;
  private final @Nullable Builtin type;
  private @Nullable JsObject prototype;
  private @Nullable String constructorName;

  protected Builtin(Realm realm, String name) {
    this.realm = realm;
    this.name = name;
    this.type = null;
  }

  /** An instance of a built-in class. */
  protected Builtin(Builtin type) {
    type.realm.allocate(64);
    this.realm = type.realm;
    this.name = type.name;
    this.type = type;
  }

  /** A property, or null if this built-in has no such one. */
  protected @Nullable Object get(String property) {
    return null;
  }

  /** Stores to a property, and returns whether this built-in has it. */
  protected boolean set(String property, Object value) {
    if (get(property) != null) {
      throw propertyError(property, "immutable property");
    }
    return false;
  }

  /** Calls a method, or returns null if this built-in has no such one. */
  protected @Nullable Object invoke(Arguments call) {
    return call.name.equals("toString") ? JsString.constant(name) : null;
  }

  /** Calls a method of a plain value whose class this is, or returns null if there is none. */
  protected @Nullable Object invokeOn(Object receiver, Arguments call) {
    return null;
  }

  /** Calls this as a function, or returns null if it is none. */
  protected @Nullable Object apply(Arguments call) {
    return null;
  }

  /** Makes an instance, or returns null if this is no class. */
  protected @Nullable Object construct(Arguments call) {
    return type == null ? null : type.construct(call);
  }

  /** Makes an instance for a call whose count is negated, as that of an array literal is. */
  protected @Nullable Object constructLiteral(Arguments call) {
    return construct(call);
  }

  /** Whether this has members at all. A built-in function has none. */
  protected boolean hasMembers() {
    return true;
  }

  protected final Thrown propertyError(String property, String problem) {
    return Thrown.error(name + "." + property + ": " + problem);
  }

  /** A value that is stored to a property, which must have a type. */
  protected final <T> T expect(Class<T> valueType, String property, Object value) {
    if (!valueType.isInstance(value)) {
      throw propertyError(property, "illegal value");
    }
    return valueType.cast(value);
  }

  @Override
  public final Object call(
      Object self, int count, Object a, Object b, Object c, Object d, Object e, Object[] rest) {
    Object result = tryApply(new Arguments(realm, "", count, a, b, c, d, e, rest));
    if (result == null) {
      throw Calls.notAFunction();
    }
    return result;
  }

  final @Nullable Object tryApply(Arguments call) {
    call.owner = name;
    return apply(call);
  }

  final @Nullable Object tryInvoke(Arguments call) {
    call.owner = name;
    return hasMembers() ? invoke(call) : null;
  }

  final String constructorName() {
    if (constructorName == null) {
      constructorName = "new " + name;
    }
    return constructorName;
  }

  final JsObject prototype() {
    if (prototype == null) {
      prototype = JsObject.inheriting(realm, type == null ? Special.NULL : type.prototype());
    }
    return prototype;
  }

  final void setPrototype(JsObject object) {
    prototype = object;
  }
}
