package dev.cairn.component.format;

import dev.cairn.component.types.ComponentType;
import dev.cairn.component.types.DataType;
import dev.cairn.component.types.Extern;
import dev.cairn.component.types.InstanceType;
import dev.cairn.component.types.Sort;
import dev.cairn.component.types.TypeDef;
import dev.cairn.component.types.Validation;
import java.util.HashSet;
import java.util.Set;

/**
 * The types that a component has named so far. An import or export may use a record, variant, enum,
 * flags or resource only by such a name (Explainer.md, "External Visibility of Types").
 */
final class Visibility {
  private final Validation validation;
  private final Set<TypeDef> named = new HashSet<>();

  Visibility(Validation validation) {
    this.validation = validation;
  }

  /** Notes the types that an item names. Returns false if it uses one that has no name. */
  boolean admit(Extern item) {
    if (item.sort() == Sort.INSTANCE) {
      validation.spend(1);
      boolean valid = true;
      for (Extern member : item.members().values()) {
        valid &= admit(member);
      }
      return valid;
    }
    boolean valid = partsAreNamed(item.type());
    if (item.sort() == Sort.TYPE) {
      named.add(item.type());
    }
    return valid;
  }

  private boolean partsAreNamed(TypeDef type) {
    validation.spend(type instanceof DataType data ? 1 + data.count() : 1);
    if (type instanceof InstanceType) {
      return admit(new Extern(Sort.INSTANCE, type));
    }
    if (type instanceof ComponentType) {
      return true;
    }
    for (TypeDef part : type.parts()) {
      boolean needsName = !(part instanceof DataType data) || data.kind().needsName();
      if (needsName ? !named.contains(part) : !partsAreNamed(part)) {
        return false;
      }
    }
    return true;
  }
}
