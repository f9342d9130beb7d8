package dev.cairn.component.types;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The type of an import or export.
 *
 * @param type for {@link Sort#TYPE}, the type itself
 */
public record Extern(Sort sort, TypeDef type) {
  /** The resource type that this imports or exports, if it does. */
  public @Nullable ResourceType resource() {
    return type instanceof ResourceType resource ? resource : null;
  }

  /** The exports, if this is an instance; otherwise none. */
  public Map<String, Extern> members() {
    return sort == Sort.INSTANCE ? ((InstanceType) type).exports() : Map.of();
  }

  static List<TypeDef> typesOf(Collection<Extern> externs) {
    List<TypeDef> types = new ArrayList<>();
    for (Extern extern : externs) {
      types.add(extern.type);
    }
    return types;
  }
}
