package dev.cairn.component.types;

import dev.cairn.core.InputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks that an item fits a declared type (Explainer.md, "Type Checking"). An abstract resource
 * type takes the first type that is offered for it, and must be that type from then on.
 */
public final class Subtyping {
  private final Validation validation;
  private final Deque<String> path = new ArrayDeque<>();
  private final Set<ResourceType> open;
  private final Map<ResourceType, ResourceType> bound = new HashMap<>();
  private final @Nullable Subtyping outer;

  /** A comparison in which the resource types {@code open} are yet to be chosen. */
  public Subtyping(Validation validation, Set<ResourceType> open) {
    this(validation, open, null);
  }

  private Subtyping(Validation validation, Set<ResourceType> open, @Nullable Subtyping outer) {
    this.validation = validation;
    this.open = open;
    this.outer = outer;
    if (outer != null) {
      path.addAll(outer.path);
    }
  }

  /** What has been chosen for the abstract resource types. */
  public Map<ResourceType, ResourceType> bound() {
    return bound;
  }

  /** Throws unless {@code actual} is a subtype of {@code wanted}. {@code what} names the item. */
  public void require(String what, @Nullable Extern actual, Extern wanted) {
    path.addLast(what);
    if (actual == null) {
      throw mismatch("a " + wanted.sort(), "nothing");
    }
    if (actual.sort() != wanted.sort()) {
      throw mismatch(wanted.sort(), actual.sort());
    }
    if (wanted.sort() == Sort.TYPE) {
      requireEqual(actual.type(), wanted.type());
    } else {
      requireSubtype(actual.type(), wanted.type());
    }
    path.removeLast();
  }

  private void requireEqual(TypeDef actual, TypeDef wanted) {
    if (actual instanceof ResourceType offered && wanted instanceof ResourceType declared) {
      if (open.contains(declared.identity())) {
        bound.putIfAbsent(declared.identity(), resolve(offered));
      }
      requireSame(offered, declared);
      return;
    }
    requireSubtype(actual, wanted);
    if (wanted instanceof InstanceType || wanted instanceof ComponentType) {
      requireSubtype(wanted, actual);
    }
  }

  private ResourceType resolve(ResourceType type) {
    for (Subtyping level = this; level != null; level = level.outer) {
      ResourceType chosen = level.bound.get(type.identity());
      if (chosen != null) {
        return chosen;
      }
    }
    return type.identity();
  }

  private void requireSame(ResourceType actual, ResourceType wanted) {
    if (resolve(actual) != resolve(wanted)) {
      throw mismatch("one resource type", "another");
    }
  }

  private void requireSubtype(TypeDef actual, TypeDef wanted) {
    validation.spend(1);
    if (actual instanceof DataType one && wanted instanceof DataType other) {
      requireData(one, other);
    } else if (actual instanceof FuncType one && wanted instanceof FuncType other) {
      if (!one.params().labels().equals(other.params().labels())) {
        throw mismatch(other, one);
      }
      requireData(one.params(), other.params());
      requireData(one.result(), other.result());
    } else if (actual instanceof InstanceType one && wanted instanceof InstanceType other) {
      Set<ResourceType> own = other.abstractResources();
      (own.isEmpty() ? this : new Subtyping(validation, own, this))
          .requireAll("export", one.exports(), other.exports());
    } else if (actual instanceof ComponentType one && wanted instanceof ComponentType other) {
      Subtyping imports = new Subtyping(validation, one.importedResources(), this);
      imports.requireAll("import", other.imports(), one.imports());
      new Subtyping(validation, other.definedResources(), imports)
          .requireAll("export", one.exports(), other.exports());
    } else if (actual instanceof ModuleType one && wanted instanceof ModuleType other) {
      requireCore("import", other.imports(), one.imports());
      requireCore("export", one.exports(), other.exports());
    } else {
      throw mismatch(wanted, actual);
    }
  }

  /** Requires that each of {@code wanted} is among {@code actual}. */
  public void requireAll(String noun, Map<String, Extern> actual, Map<String, Extern> wanted) {
    for (Map.Entry<String, Extern> entry : wanted.entrySet()) {
      validation.spend(1 + entry.getKey().length() / 16);
      require(noun + " " + entry.getKey(), actual.get(entry.getKey()), entry.getValue());
    }
  }

  private <K> void requireCore(String noun, Map<K, CoreExtern> actual, Map<K, CoreExtern> wanted) {
    validation.spend(wanted.size());
    for (Map.Entry<K, CoreExtern> entry : wanted.entrySet()) {
      CoreExtern found = actual.get(entry.getKey());
      if (found == null || !found.matches(entry.getValue())) {
        path.addLast(noun + " " + entry.getKey());
        throw mismatch(entry.getValue(), found == null ? "nothing" : found);
      }
    }
  }

  private void requireData(@Nullable DataType actual, @Nullable DataType wanted) {
    if (actual == wanted) {
      return;
    }
    if (actual == null || wanted == null) {
      throw mismatch(wanted == null ? "no value" : wanted, actual == null ? "no value" : actual);
    }
    validation.spend(1 + wanted.labels().size());
    if (actual.kind() != wanted.kind()
        || actual.count() != wanted.count()
        || !actual.labels().equals(wanted.labels())) {
      throw mismatch(wanted, actual);
    }
    if (wanted.isHandle()) {
      requireSame(actual.resource(), wanted.resource());
    }
    for (int i = 0; i < wanted.count(); i++) {
      requireData(actual.payload(i), wanted.payload(i));
    }
  }

  private InputException mismatch(Object wanted, Object found) {
    return validation.invalid(
        "type mismatch in "
            + String.join(", ", path)
            + ": expected "
            + wanted
            + ", found "
            + found);
  }
}
