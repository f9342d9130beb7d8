package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** What compiled code calls for a property whose name or place is known only when it runs. */
public final class LateAccess {
  private LateAccess() {}

  public static Multiname qualify(Multiname name, @Nullable Object namespace) {
    if (namespace instanceof NamespaceObject object) {
      return name.withNamespace(object.namespace);
    }
    throw Errors.typeError(1080);
  }

  /** {@code initproperty}, which writes a constant only from the initialiser of its owner. */
  public static void initialize(
      @Nullable Object target, Multiname name, @Nullable Object value, Method from) {
    Trait trait = from.avm.traitsOf(target).findProperty(name);
    if (trait != null && trait.isConstantOf(from)) {
      trait.initialize(Values.requireObject(target), value);
    } else {
      Access.set(target, name, value, from.avm);
    }
  }

  /** {@code callproplex}, which passes no receiver. */
  public static @Nullable Object callLexical(
      @Nullable Object target, Multiname name, @Nullable Object[] arguments, Avm avm) {
    Traits traits = avm.traitsOf(target);
    Trait trait = traits.find(name);
    if (trait == null) {
      return Access.call(target, name, arguments, avm);
    }
    return Access.callValue(trait.get(Values.requireObject(target), traits, name), null, arguments);
  }

  public static @Nullable Object construct(
      @Nullable Object target, Multiname name, @Nullable Object[] arguments, Avm avm) {
    return Access.constructValue(constructor(target, name, avm), arguments);
  }

  /** The property that {@code constructprop} is to construct. */
  static @Nullable Object constructor(@Nullable Object target, Multiname name, Avm avm) {
    Traits traits = avm.traitsOf(target);
    if (traits.isPrimitive() && name.key != null && traits.find(name) == null) {
      return traits.prototype().getInherited(name.key, null);
    }
    Object constructor = Access.get(target, name, avm);
    if (avm.swfVersion < 11
        && !(constructor instanceof ClassObject || constructor instanceof FunctionObject)) {
      Trait trait = traits.find(name);
      if (trait != null && trait.slot != Trait.NONE) {
        throw Errors.typeError(1115, name);
      }
    }
    return constructor;
  }

  public static @Nullable Object descendants(@Nullable Object target, Multiname name, Avm avm) {
    if (target instanceof ScriptObject object) {
      return object.getDescendants(name);
    }
    throw Errors.typeError(1016, avm.traitsOf(target));
  }

  public static @Nullable Object getSuper(Object target, Multiname name, Traits base) {
    return inherited(name, base, 1069).get(target, base, name);
  }

  public static void setSuper(Object target, Multiname name, @Nullable Object value, Traits base) {
    inherited(name, base, 1056).set(target, base, name, value);
  }

  public static @Nullable Object callSuper(
      Object target, Multiname name, @Nullable Object[] arguments, Traits base) {
    return inherited(name, base, 1070).call(target, base, name, arguments);
  }

  private static Trait inherited(Multiname name, Traits base, int errorIfAbsent) {
    Trait trait = base.find(name);
    if (trait == null) {
      throw Errors.referenceError(errorIfAbsent, name, base);
    }
    return trait;
  }

  /** Calls whatever the receiver's class has at a dispatch index. */
  public static @Nullable Object callVirtual(
      Object target, int index, @Nullable Object[] arguments) {
    return ((ScriptObject) target).traits.method(index).invoke(target, arguments);
  }

  /**
   * Searches scopes, innermost first. The types are those that the verifier found: a plain scope
   * offers only their traits, and a {@code with} scope all that its object has.
   */
  public static @Nullable Object findInScopes(
      Multiname name,
      Object[] scopes,
      @Nullable Traits[] types,
      boolean[] isWith,
      Domain domain,
      boolean isStrict) {
    for (int i = scopes.length - 1; i >= 0; i--) {
      Traits type = types[i] != null ? types[i] : domain.avm.traitsOf(scopes[i]);
      if (isWith[i] ? Access.has(scopes[i], name, domain.avm) : i > 0 && type.find(name) != null) {
        return scopes[i];
      }
    }
    return findGlobal(name, scopes[0], domain, isStrict);
  }

  private static @Nullable Object findGlobal(
      Multiname name, Object global, Domain domain, boolean isStrict) {
    Script script = name.isAttribute ? null : domain.findScript(name);
    if (script != null) {
      return script.initialize();
    }
    if (isStrict && !Access.has(global, name, domain.avm)) {
      throw Errors.referenceError(1065, name);
    }
    return name.isAttribute ? Undefined.VALUE : global;
  }

  public static Object findDefinition(Multiname name, Domain domain) {
    Script script = domain.findScript(name);
    if (script == null) {
      throw Errors.referenceError(1065, name);
    }
    return script.initialize();
  }
}
