package dev.cairn.avm2.link;

import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of a scope before the code runs. The type is null for {@code *}. */
public record Scope(@Nullable Traits type, boolean isWith) {
  /** The object itself, if its type has no other. */
  public @Nullable ScriptObject constant() {
    return type == null ? null : type.onlyInstance;
  }

  static boolean areSame(List<Scope> first, List<Scope> second) {
    boolean same = first.size() == second.size();
    for (int i = 0; same && i < first.size(); i++) {
      same = first.get(i).type == second.get(i).type && first.get(i).isWith == second.get(i).isWith;
    }
    return same;
  }
}
