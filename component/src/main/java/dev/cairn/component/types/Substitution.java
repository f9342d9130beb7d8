package dev.cairn.component.types;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rewrites types for an instance: its arguments for the imports, and new resource types. */
public final class Substitution {
  private final Validation validation;
  private final Map<TypeDef, TypeDef> replaced = new HashMap<>();
  private final Set<ResourceType> renewed;
  private final Set<ResourceType> created;

  /** Replaces each of {@code renewed} with a new resource type, which goes into {@code created}. */
  public Substitution(Validation validation, Set<ResourceType> renewed, Set<ResourceType> created) {
    this.validation = validation;
    this.renewed = renewed;
    this.created = created;
  }

  /** Puts the types that {@code actual} holds in place of those that {@code declared} does. */
  public void supply(Extern declared, Extern actual) {
    validation.spend(1);
    if (declared.sort() == Sort.TYPE && isNameable(declared.type())) {
      replaced.putIfAbsent(declared.type(), actual.type());
    }
    for (Map.Entry<String, Extern> member : declared.members().entrySet()) {
      supply(member.getValue(), requireNonNull(actual.members().get(member.getKey())));
    }
  }

  private static boolean isNameable(TypeDef type) {
    return type instanceof DataType || type instanceof ResourceType;
  }

  /** Puts resource types in place of abstract ones, unless {@link #supply} has. */
  public void supply(Map<ResourceType, ResourceType> resources) {
    for (Map.Entry<ResourceType, ResourceType> bound : resources.entrySet()) {
      replaced.putIfAbsent(bound.getKey(), bound.getValue());
    }
  }

  public Map<String, Extern> apply(Map<String, Extern> externs) {
    Map<String, Extern> result = new LinkedHashMap<>();
    boolean changed = false;
    for (Map.Entry<String, Extern> entry : externs.entrySet()) {
      Extern old = entry.getValue();
      TypeDef type = apply(old.type());
      changed |= type != old.type();
      result.put(entry.getKey(), type == old.type() ? old : new Extern(old.sort(), type));
    }
    return changed ? result : externs;
  }

  private TypeDef apply(TypeDef type) {
    validation.spend(1);
    // A chain of aliases can be long, so it is rebuilt from its far end without recursion.
    Deque<TypeDef> aliases = new ArrayDeque<>(2);
    TypeDef base = type;
    for (TypeDef next = base.origin();
        next != null && !replaced.containsKey(base);
        next = base.origin()) {
      validation.spend(1);
      aliases.push(base);
      base = next;
    }
    TypeDef result = replaced.get(base);
    if (result == null) {
      result = rebuild(base);
      replaced.put(base, result);
    }
    for (TypeDef alias : aliases) {
      result = result == alias.origin() ? alias : result.alias();
      replaced.put(alias, result);
    }
    return result;
  }

  private TypeDef rebuild(TypeDef type) {
    if (type instanceof ResourceType && renewed.contains(type)) {
      ResourceType fresh = new ResourceType();
      created.add(fresh);
      return fresh;
    }
    if (type instanceof DataType data) {
      return rebuildData(data);
    }
    if (type instanceof FuncType function) {
      DataType params = rebuildData(function.params());
      DataType result = applyOptional(function.result());
      List<DataType> types = new ArrayList<>();
      for (int i = 0; i < params.count(); i++) {
        types.add(params.member(i));
      }
      boolean same = params == function.params() && result == function.result();
      return same ? type : new FuncType(params.labels(), types, result);
    }
    if (type instanceof InstanceType instance) {
      Map<String, Extern> exports = apply(instance.exports());
      return exports == instance.exports()
          ? type
          : new InstanceType(exports, instance.abstractResources());
    }
    if (type instanceof ComponentType component) {
      Map<String, Extern> imports = apply(component.imports());
      Map<String, Extern> exports = apply(component.exports());
      return imports == component.imports() && exports == component.exports()
          ? type
          : new ComponentType(
              imports, exports, component.importedResources(), component.definedResources());
    }
    return type;
  }

  private DataType rebuildData(DataType type) {
    validation.spend(type.count());
    ResourceType resource = type.isHandle() ? (ResourceType) apply(type.resource()) : null;
    boolean changed = resource != null && resource != type.resource();
    List<@Nullable DataType> members = new ArrayList<>();
    for (int i = 0; i < type.count(); i++) {
      members.add(applyOptional(type.payload(i)));
      changed |= members.get(i) != type.payload(i);
    }
    return changed ? type.with(members, resource) : type;
  }

  private @Nullable DataType applyOptional(@Nullable DataType type) {
    return type == null ? null : (DataType) apply(type);
  }
}
