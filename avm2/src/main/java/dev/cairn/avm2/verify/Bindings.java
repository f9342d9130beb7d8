package dev.cairn.avm2.verify;

import dev.cairn.avm2.link.Scope;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Script;
import dev.cairn.avm2.runtime.Storage;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.VectorObject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Early binding: what a name means on a value of a known type. */
public final class Bindings {
  private Bindings() {}

  /** The traits to look a name up in, or null if only the value itself can tell. */
  public static @Nullable Traits traitsOf(Value receiver) {
    Traits type = receiver.type;
    if (type == null || type.kind == Traits.Kind.OBJECT || type.kind == Traits.Kind.VOID) {
      return null;
    }
    return receiver.isNumeric() ? type.avm.numberType() : type;
  }

  /** The trait of a name that is read, written or, if so told, called. */
  public static @Nullable Trait find(@Nullable Traits type, Multiname name, boolean isCall) {
    if (type == null) {
      return null;
    }
    Trait trait = isCall ? type.find(name) : type.findProperty(name);
    if (trait == null && type.isInterface) {
      for (Traits extended : type.interfaces()) {
        trait = trait != null ? trait : extended.find(name);
      }
    }
    return trait;
  }

  /** The method or the getter of a trait that {@link #find} gave. */
  public static @Nullable Method getter(Trait trait, Traits type) {
    return trait.getterIn(type.isInterface ? trait.owner : type);
  }

  public static @Nullable Method setter(Trait trait, Traits type) {
    return trait.setterIn(type.isInterface ? trait.owner : type);
  }

  /** What reading a trait gives. */
  public static Value read(@Nullable Trait trait, @Nullable Traits type) {
    if (trait == null || type == null) {
      return Value.OPEN;
    }
    if (trait.kind == Trait.Kind.METHOD) {
      return Value.ANY;
    }
    if (trait.slot != Trait.NONE) {
      return slot(trait);
    }
    Method getter = getter(trait, type);
    return getter == null ? Value.ANY : Value.declared(getter.returnType());
  }

  public static Value slot(Trait trait) {
    Traits type = trait.type();
    boolean holdsItsClass =
        type != null && type.onlyInstance != null && trait.cell != null && trait.cell.get() != null;
    return holdsItsClass ? Value.of(type).notNull() : Value.declared(type).orRope();
  }

  /** The instances of the class that a value is, or null. */
  public static @Nullable Traits instancesOf(Value value) {
    return value.type == null ? null : value.type.instanceTraits;
  }

  /** The type that calling a class with one argument merely converts to, or null. */
  public static @Nullable Traits conversionBy(Value callee) {
    Traits target = instancesOf(callee);
    return target != null && (target.isPrimitive() || !target.isBuiltin()) ? target : null;
  }

  public static boolean mayBeArray(Value receiver) {
    Traits type = traitsOf(receiver);
    return type == null || type.nativeClass == ArrayObject.class;
  }

  /** Whether {@code receiver[key]} is an element of a vector of a known type. */
  public static boolean isVectorElement(Value receiver, Multiname name, Value key) {
    return receiver.type != null
        && VectorObject.class.isAssignableFrom(receiver.type.nativeClass)
        && key.isNumeric()
        && name.hasPublic
        && !name.isAttribute;
  }

  /** Follows {@code findproperty} through scopes. A plain one offers only its known traits. */
  public static Resolution resolve(Typing typing, Frame frame, Multiname name) {
    List<Scope> outer = typing.outerScopes;
    if (name.name == null || name.namespaces == null || name.isAttribute) {
      return new Resolution.Unknown();
    }
    // The global scope is left to the domain, where an earlier definition of the name wins.
    for (int index = outer.size() + frame.scopes.size() - 1; index > 0; index--) {
      Scope scope = scopeAt(outer, frame, index);
      Traits type = scope.type();
      if (type != null && type.find(name) != null) {
        return new Resolution.InScope(index);
      }
      if (scope.isWith()) {
        return new Resolution.Unknown();
      }
    }
    Script script = typing.scriptOf(name);
    return script != null ? new Resolution.InScript(script) : new Resolution.Global();
  }

  public static Scope scopeAt(List<Scope> outer, Frame frame, int index) {
    if (index < outer.size()) {
      return outer.get(index);
    }
    Value scope = frame.scopes.get(index - outer.size());
    // What is captured is boxed, so only its being an object is kept.
    return new Scope(scope.storage() == Storage.REFERENCE ? scope.type : null, scope.isWith());
  }

  /** The outer scopes, then the method's own. */
  public static List<Scope> allScopes(List<Scope> outer, Frame frame) {
    List<Scope> all = new ArrayList<>();
    for (int index = 0; index < outer.size() + frame.scopes.size(); index++) {
      all.add(scopeAt(outer, frame, index));
    }
    return all;
  }
}
