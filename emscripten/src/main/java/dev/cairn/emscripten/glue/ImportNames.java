package dev.cairn.emscripten.glue;

import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.Import;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the object that the glue passes as imports, as in {@code {a: _abort, b: _fd_write}}. */
final class ImportNames {
  private final Tokens tokens;
  private final boolean mangled;

  ImportNames(Tokens tokens, boolean mangled) {
    this.tokens = tokens;
    this.mangled = mangled;
  }

  /** Null if no object has all these imports. */
  @Nullable Map<String, String> find(List<Import> imports) {
    Set<String> wanted = new HashSet<>();
    for (Import item : imports) {
      wanted.add(item.name());
    }
    Map<String, Integer> values = bestObject(wanted);
    if (values == null) {
      return null;
    }
    Fingerprints fingerprints = null;
    Map<String, String> names = new HashMap<>();
    for (Import item : imports) {
      int value = values.getOrDefault(item.name(), -1);
      FunctionType type = item.functionType().orElse(null);
      if (isRealName(value)) {
        names.put(item.name(), Glue.symbol(tokens.get(value)));
      } else if (type != null) {
        fingerprints = fingerprints == null ? new Fingerprints(tokens) : fingerprints;
        String name = fingerprints.identify(value, type);
        if (name != null) {
          names.put(item.name(), name);
        }
      }
    }
    return names;
  }

  private boolean isRealName(int value) {
    return tokens.isName(value)
        && (tokens.is(value + 1, ",") || tokens.is(value + 1, "}"))
        && (!mangled || tokens.get(value).length() > Glue.MINIFIED_LENGTH);
  }

  /** The smallest object with these keys, but not {@code {a: wasmImports}}, which wraps it. */
  private @Nullable Map<String, Integer> bestObject(Set<String> wanted) {
    Map<String, Integer> best = null;
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.startsWith(i, "=", "{") || tokens.startsWith(i, ":", "{")) {
        Map<String, Integer> entries = entries(i + 1);
        if (entries.keySet().containsAll(wanted)
            && !wraps(entries)
            && (best == null || entries.size() < best.size())) {
          best = entries;
        }
      }
    }
    return best;
  }

  private boolean wraps(Map<String, Integer> entries) {
    int value = entries.getOrDefault("a", -1);
    return tokens.is(value, "wasmImports") || tokens.is(value, "asmLibraryArg");
  }

  /** Where each key's value starts. */
  private Map<String, Integer> entries(int open) {
    Map<String, Integer> entries = new HashMap<>();
    int end = tokens.after(open) - 1;
    for (int at = open + 1; at < end; at = tokens.endOfExpression(at, Integer.MAX_VALUE) + 1) {
      boolean method = tokens.is(at + 1, "(");
      entries.put(tokens.key(at), tokens.is(at + 1, ":") ? at + 2 : method ? at + 1 : at);
    }
    return entries;
  }
}
