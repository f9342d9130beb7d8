package dev.cairn.emscripten.glue;

import dev.cairn.emscripten.host.Signatures;
import dev.cairn.wasm.Export;
import dev.cairn.wasm.ExternalKind;
import dev.cairn.wasm.FunctionType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds where the glue takes each export, as in {@code _main = Module["_main"] = wasmExports.c}.
 * Mangled glue keeps only the names that users call; the others are known by how it uses them.
 */
final class ExportNames {
  private static final int LONGEST_CHAIN = 8;

  /** One target of an assignment from an export. */
  private record Binding(String target, boolean real, String export) {}

  private final Tokens tokens;
  private final boolean mangled;
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, ExportUses.Held> variables = new HashMap<>();

  ExportNames(Tokens tokens, boolean mangled) {
    this.tokens = tokens;
    this.mangled = mangled;
  }

  /** Takes the functions behind the imports that were known by their code. */
  Map<String, String> find(List<Export> exports, Map<String, List<Integer>> imports) {
    Map<String, String> signatures = new HashMap<>();
    for (Export export : exports) {
      boolean named = export.kind() != ExternalKind.MEMORY && export.kind() != ExternalKind.TABLE;
      if (named && export.name().length() <= Glue.MINIFIED_LENGTH) {
        signatures.put(
            export.name(),
            export.functionType().isEmpty() ? "" : Signatures.of(export.functionType().get()));
      }
    }
    Set<String> minified = signatures.keySet();
    for (Binding binding : bindings(minified)) {
      if (binding.real()) {
        names.put(Glue.symbol(binding.target()), binding.export());
      } else {
        variables.put(
            binding.target(),
            new ExportUses.Held(binding.export(), signatures.getOrDefault(binding.export(), "")));
      }
    }
    findConstructors(exports, minified);
    if (mangled) {
      new ExportUses(tokens, variables, names).find(imports);
    }
    return names;
  }

  /** The assignments from the one object that yields the most real names. */
  private List<Binding> bindings(Set<String> minified) {
    Map<String, List<Binding>> byObject = new HashMap<>();
    for (int i = 1; i < tokens.size(); i++) {
      boolean member = tokens.is(i - 1, ".") || (tokens.is(i - 1, "[") && tokens.isString(i));
      if (member && minified.contains(tokens.key(i))) {
        String object = tokens.key(tokens.is(i - 2, "]") ? i - 3 : i - 2);
        byObject.putIfAbsent(object, new ArrayList<>());
        collect(startOfReference(i - 2), tokens.key(i), byObject.get(object));
      }
    }
    List<Binding> best = List.of();
    long highest = 0;
    for (List<Binding> bindings : byObject.values()) {
      long score = score(bindings);
      best = score > highest ? bindings : best;
      highest = Math.max(highest, score);
    }
    return best;
  }

  private static long score(List<Binding> bindings) {
    long score = 0;
    for (Binding binding : bindings) {
      score += binding.real() ? 1L << 32 : 1;
    }
    return score;
  }

  private void collect(int start, String export, List<Binding> bindings) {
    for (int i = 0; i < LONGEST_CHAIN && tokens.is(start - 1, "="); i++) {
      int end = start - 2;
      start = startOfReference(end);
      String target = tokens.key(tokens.is(end, "]") ? end - 1 : end);
      boolean real =
          start < end ? target.startsWith("_") : !mangled || target.length() > Glue.MINIFIED_LENGTH;
      bindings.add(
          new Binding(
              target, real || target.startsWith("stack") || target.startsWith("dynCall_"), export));
    }
  }

  /** The first token of a reference such as {@code Module["asm"]} that ends at {@code end}. */
  private int startOfReference(int end) {
    for (int i = 0; i < LONGEST_CHAIN; i++) {
      if (tokens.is(end, "]") && tokens.isString(end - 1)) {
        end -= 3;
      } else if (tokens.is(end - 1, ".")) {
        end -= 2;
      }
    }
    return end;
  }

  /** The linker exports the constructors before any other function. */
  private void findConstructors(List<Export> exports, Set<String> minified) {
    for (Export export : exports) {
      FunctionType type = export.functionType().orElse(null);
      if (type != null) {
        if (minified.contains(export.name())
            && !names.containsValue(export.name())
            && type.parameters().isEmpty()
            && type.results().isEmpty()) {
          names.putIfAbsent("__wasm_call_ctors", export.name());
        }
        return;
      }
    }
  }
}
