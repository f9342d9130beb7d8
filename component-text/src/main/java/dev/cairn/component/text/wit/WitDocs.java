package dev.cairn.component.text.wit;

import dev.cairn.component.types.TypeDef;
import java.util.HashMap;
import java.util.Map;

/** The comments of a WIT package, by what they describe. */
public final class WitDocs {
  private final Map<TypeDef, Map<String, String>> comments = new HashMap<>();

  void put(TypeDef item, String label, String text) {
    if (!text.isEmpty()) {
      comments.computeIfAbsent(item, key -> new HashMap<>()).put(label, text);
    }
  }

  /** The comment of a world, interface, type or function, or the empty string. */
  public String of(TypeDef item) {
    return of(item, "");
  }

  /** The comment of a field, case, flag or parameter, or the empty string. */
  public String of(TypeDef item, String label) {
    return comments.getOrDefault(item, Map.of()).getOrDefault(label, "");
  }
}
