package dev.cairn.emscripten.glue;

import dev.cairn.wasm.Export;
import dev.cairn.wasm.ExternalKind;
import dev.cairn.wasm.FunctionType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds where the glue takes each export, as in {@code _main = Module["_main"] = wasmExports.c}.
 * Mangled glue keeps only the names that users call; the others are known by how it uses them.
 */
final class ExportNames {
  private static final int LONGEST_CHAIN = 8;
  private static final int LONGEST_HANDLER = 40;

  /** One target of an assignment from an export. */
  private record Binding(String target, boolean real, String export) {}

  private final Tokens tokens;
  private final boolean mangled;
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, String> variables = new HashMap<>();

  ExportNames(Tokens tokens, boolean mangled) {
    this.tokens = tokens;
    this.mangled = mangled;
  }

  Map<String, String> find(List<Export> exports) {
    Set<String> minified = new HashSet<>();
    for (Export export : exports) {
      boolean named = export.kind() != ExternalKind.MEMORY && export.kind() != ExternalKind.TABLE;
      if (named && export.name().length() <= Glue.MINIFIED_LENGTH) {
        minified.add(export.name());
      }
    }
    for (Binding binding : bindings(minified)) {
      if (binding.real()) {
        names.put(Glue.symbol(binding.target()), binding.export());
      } else {
        variables.put(binding.target(), binding.export());
      }
    }
    if (mangled) {
      findByUse();
    }
    findConstructors(exports, minified);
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
    for (List<Binding> bindings : byObject.values()) {
      best = score(bindings) > score(best) ? bindings : best;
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
      bindings.add(new Binding(target, real || target.startsWith("stack"), export));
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

  private void findByUse() {
    for (int i = 0; i < tokens.size(); i++) {
      // main's arguments: argv = stackAlloc(4 * (argc + 1))
      if (tokens.startsWith(i + 1, "(", "4", "*", "(")
          && tokens.startsWith(i + 6, "+", "1", ")", ")")) {
        name("stackAlloc", i);
      }
      // An invoke: sp = stackSave(); try {...} catch (e) { stackRestore(sp); ... setThrew(1, 0) }
      if (tokens.startsWith(i + 1, "(", ")", ";", "try", "{") && tokens.is(i - 1, "=")) {
        findInInvoke(i);
      }
    }
  }

  private void findInInvoke(int save) {
    int handler = tokens.after(tokens.after(save + 5) + 1);
    int end = Math.min(tokens.after(handler), handler + LONGEST_HANDLER);
    int restore = -1;
    for (int at = handler; at < end; at++) {
      if (restore < 0 && tokens.startsWith(at + 1, "(", tokens.get(save - 2), ")")) {
        restore = at;
      } else if (restore >= 0 && tokens.startsWith(at + 1, "(", "1", ",", "0", ")")) {
        name("stackSave", save);
        name("stackRestore", restore);
        name("setThrew", at);
      }
    }
  }

  private void name(String real, int variable) {
    String export = variables.get(tokens.get(variable));
    if (export != null) {
      names.putIfAbsent(real, export);
    }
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
