package dev.cairn.emscripten.glue;

import dev.cairn.emscripten.host.Signatures;
import dev.cairn.wasm.Import;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the object that the glue passes as imports, as in {@code {a: _abort, b: _fd_write}}. */
final class ImportNames {
  private static final int MOST_SHOWN_TOKENS = 60;

  /** These three are by the minified name. */
  final Map<String, String> names = new HashMap<>();

  final Map<String, Long> constants = new HashMap<>();
  final Map<String, String> unexplained = new LinkedHashMap<>();

  /** For each import that was known by its code: that function and its helpers. */
  final Map<String, List<Integer>> code = new HashMap<>();

  private final Tokens tokens;
  private final boolean mangled;
  private @Nullable Outlines outlines;

  ImportNames(Tokens tokens, boolean mangled) {
    this.tokens = tokens;
    this.mangled = mangled;
  }

  /** False if no object has all these imports. */
  boolean find(List<Import> imports) {
    Map<String, Import> wanted = new HashMap<>();
    for (Import item : imports) {
      wanted.put(item.name(), item);
    }
    int object = bestObject(wanted.keySet());
    if (object < 0) {
      return false;
    }
    List<String> nameless = new ArrayList<>();
    List<Fingerprints.Entry> entries = new ArrayList<>();
    for (Map.Entry<String, Integer> entry : tokens.entries(object).entrySet()) {
      Import item = wanted.get(entry.getKey());
      int value = entry.getValue();
      if (item != null && isRealName(value)) {
        names.put(item.name(), Glue.symbol(tokens.get(value)));
      } else if (item != null && item.functionType().isPresent()) {
        outlines = outlines != null ? outlines : new Outlines(tokens, object);
        nameless.add(item.name());
        entries.add(
            new Fingerprints.Entry(
                outlines.functionAt(value), Signatures.of(item.functionType().get())));
      }
    }
    if (outlines != null) {
      recognise(nameless, entries, outlines);
    }
    return true;
  }

  private void recognise(List<String> keys, List<Fingerprints.Entry> entries, Outlines known) {
    @Nullable String[] found = new Fingerprints(known).identify(entries);
    for (int i = 0; i < found.length; i++) {
      int function = entries.get(i).function();
      String name = found[i];
      if (name != null) {
        names.put(keys.get(i), name);
        code.put(name, known.withHelpers(function));
      } else if (function >= 0) {
        String value = Outlines.expression(known.text(function));
        if (value.matches("(-?\\d{1,15})?") && !entries.get(i).signature().contains("?")) {
          constants.put(keys.get(i), value.isEmpty() ? 0 : Long.parseLong(value));
        } else {
          int end = tokens.endOf(tokens.bodyOf(function));
          unexplained.put(keys.get(i), tokens.source(function, end, MOST_SHOWN_TOKENS));
        }
      }
    }
  }

  private boolean isRealName(int value) {
    return tokens.isName(value)
        && (tokens.is(value + 1, ",") || tokens.is(value + 1, "}"))
        && (!mangled || tokens.get(value).length() > Glue.MINIFIED_LENGTH);
  }

  /** The smallest object with these keys, but not {@code {a: wasmImports}}, which wraps it. */
  private int bestObject(Set<String> wanted) {
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.startsWith(i, "=", "{") || tokens.startsWith(i, ":", "{")) {
        Map<String, Integer> entries = tokens.entries(i + 1);
        if (entries.keySet().containsAll(wanted) && !wraps(entries) && entries.size() < least) {
          best = i + 1;
          least = entries.size();
        }
      }
    }
    return best;
  }

  private boolean wraps(Map<String, Integer> entries) {
    int value = entries.getOrDefault("a", -1);
    return tokens.is(value, "wasmImports") || tokens.is(value, "asmLibraryArg");
  }
}
