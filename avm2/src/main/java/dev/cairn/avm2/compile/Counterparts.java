package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcClass;
import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.link.AbcScript;
import dev.cairn.avm2.link.AbcTraits;
import dev.cairn.avm2.link.AbcType;
import dev.cairn.avm2.link.AbcUnit;
import dev.cairn.avm2.link.Scope;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Cell;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.avm2.runtime.ElementSite;
import dev.cairn.avm2.runtime.GlobalSite;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.MissingType;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.NamespaceObject;
import dev.cairn.avm2.runtime.Patience;
import dev.cairn.avm2.runtime.Probe;
import dev.cairn.avm2.runtime.Script;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Shape;
import dev.cairn.avm2.runtime.Site;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds in one machine what stands for an object of another that has the same programs. */
final class Counterparts {
  private final Avm avm;
  private final IdentityHashMap<Object, Object> known = new IdentityHashMap<>();

  /** Is told of each function that this makes, since nothing else leads to a function. */
  private final @Nullable Counterparts opposite;

  Counterparts(List<AbcUnit> from, List<AbcUnit> to, Avm avm, @Nullable Counterparts opposite) {
    this.avm = avm;
    this.opposite = opposite;
    for (int i = 0; i < from.size(); i++) {
      known.put(from.get(i), to.get(i));
    }
  }

  /** Whether every machine needs its own. */
  static boolean isOfMachine(Object constant) {
    return !(constant instanceof Multiname
        || constant instanceof Namespace
        || constant instanceof Number
        || constant instanceof String
        || constant instanceof Boolean
        || constant instanceof Shape
        || constant instanceof Probe
        || constant instanceof Patience
        || constant instanceof boolean[]);
  }

  /** Whether the other machine has a method too. It lacks those of a class that code has copied. */
  boolean covers(AbcMethod method) {
    AbcMethod top = method;
    while (top.parent != null) {
      top = top.parent;
    }
    return top.owner instanceof AbcTraits owner && covers(owner);
  }

  boolean covers(AbcTraits traits) {
    if (traits.home != null) {
      return covers(traits.home);
    }
    return known.containsKey(traits.unit)
        && (traits.definingClass == null || !traits.definingClass.isCopy());
  }

  <T> T of(T original, Class<T> type) {
    return type.cast(of(original));
  }

  Object of(Object original) {
    Object counterpart = isOfMachine(original) ? known.get(original) : original;
    if (counterpart == null) {
      counterpart = find(original);
      known.put(original, counterpart);
    }
    return counterpart;
  }

  private Object find(Object original) {
    if (original instanceof Traits traits) {
      return traits instanceof AbcTraits guest ? guestTraits(guest) : otherTraits(traits);
    }
    if (original instanceof Method method) {
      return method(method);
    }
    if (original instanceof AbcClass type) {
      return of(type.unit, AbcUnit.class).classAt(type.index);
    }
    if (original instanceof AbcScript script) {
      return of(script.unit, AbcUnit.class).scripts().get(script.index);
    }
    if (original instanceof Object[] elements) {
      @Nullable Object[] copy = elements.clone();
      Arrays.setAll(copy, i -> elements[i] == null ? null : of(elements[i]));
      return copy;
    }
    if (original instanceof Scope scope) {
      return new Scope(
          scope.type() == null ? null : of(scope.type(), Traits.class), scope.isWith());
    }
    return original instanceof ScriptObject object ? object(object) : part(original);
  }

  private Object object(ScriptObject original) {
    if (original == original.avm().objectType().prototype()) {
      return avm.objectType().prototype();
    }
    if (original instanceof NamespaceObject namespace) {
      return new NamespaceObject(avm, namespace.namespace);
    }
    return Objects.requireNonNull(of(original.traits, Traits.class).onlyInstance);
  }

  private Object part(Object original) {
    if (original instanceof Site site) {
      Method initializer = site.initializer == null ? null : of(site.initializer, Method.class);
      return new Site(site.name, avm, site.use, initializer, site.probe);
    }
    if (original instanceof ElementSite site) {
      return new ElementSite(site.template, site.probe, avm);
    }
    if (original instanceof GlobalSite site) {
      return new GlobalSite(site.name, avm.domain);
    }

    if (original instanceof Cell cell) {
      Traits owner = of(cell.slot.owner, Traits.class);
      Trait slot =
          owner instanceof AbcTraits guest
              ? guest.slots().get(cell.slot.slot)
              : owner.findOwn(cell.slot.namespace, cell.slot.name);
      return Objects.requireNonNull(Objects.requireNonNull(slot).cell);
    }
    if (original instanceof Avm || original instanceof Domain) {
      return original instanceof Avm ? avm : avm.domain;
    }
    throw new IllegalArgumentException("no machine can share a " + original.getClass());
  }

  private Traits guestTraits(AbcTraits original) {
    if (original.home != null) {
      AbcMethod home = of(original.home, AbcMethod.class);
      AbcTraits scope =
          original.handler < 0 ? home.activation() : home.catchScope(original.handler);
      scope.requireMembers();
      return scope;
    }
    if (original.definingClass == null) {
      return of(Objects.requireNonNull(original.script), AbcScript.class).traits();
    }
    AbcClass type = of(original.definingClass, AbcClass.class);
    return original.role == AbcTraits.Role.STATICS ? type.statics() : type.resolve();
  }

  private Traits otherTraits(Traits original) {
    if (original instanceof MissingType missing) {
      AbcType source = (AbcType) missing.source;
      return missing.in(avm, source.in(of(source.unit, AbcUnit.class)));
    }
    if (original.instanceTraits != null) {
      return of(original.instanceTraits, Traits.class).classObject().traits;
    }
    if (original.onlyInstance != null) {
      for (Trait defined : original.declared()) {
        Script script = avm.systemDomain.findScript(Multiname.of(defined.namespace, defined.name));
        if (script != null && script.traits().getClass() == original.getClass()) {
          return script.traits();
        }
      }
    }
    if (original.name.startsWith("Vector.<")) {
      return avm.vectorType(
          original.elementType == null ? null : of(original.elementType, Traits.class));
    }
    return avm.type(original.name);
  }

  private Method method(Method original) {
    if (original instanceof AbcMethod function && function.parent != null) {
      // Only the verifier asks for a function's scopes, and that has seen the model's.
      AbcMethod made =
          AbcMethod.function(of(function.parent, AbcMethod.class), function.index, List.of());
      Objects.requireNonNull(opposite).known.put(made, function);
      return made;
    }
    Traits owner = Objects.requireNonNull(original.owner);
    Traits other = of(owner, Traits.class);
    for (int index = 0; index < owner.methodCount(); index++) {
      if (owner.method(index) == original) {
        return other.method(index);
      }
    }
    if (original != owner.initializer() && original instanceof AbcMethod replaced) {
      other.requireMembers();
      return Objects.requireNonNull(of(replaced.unit, AbcUnit.class).boundMethod(replaced.index));
    }
    return Objects.requireNonNull(other.initializer());
  }
}
