package dev.cairn.emscripten.glue;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names the exports that mangled glue keeps to itself, by how it uses them. */
final class ExportUses {
  private static final int LONGEST_HANDLER = 40;

  /** An import, then a signature, then the name of the one such export that the import calls. */
  private static final String CALLED =
      """
      __cxa_allocate_exception ii malloc
      __cxa_free_exception vi free
      __cxa_begin_catch vi __cxa_increment_exception_refcount
      __cxa_throw vi __cxa_increment_exception_refcount
      __cxa_begin_catch ii __cxa_get_exception_ptr
      __cxa_end_catch vii setThrew
      __cxa_end_catch vi __cxa_decrement_exception_refcount
      __cxa_find_matching_catch_ iiii __cxa_can_catch
      __cxa_find_matching_catch_ vi setTempRet0
      _embind_register_std_string ii malloc
      _embind_register_std_string vi free
      _mktime_js vi setTempRet0
      _timegm_js vi setTempRet0
      _setitimer_js vid _emscripten_timeout
      _tzset_js ii malloc
      """;

  /** The minified name of an export, and its signature. */
  record Held(String export, String signature) {}

  private final Tokens tokens;
  private final Map<String, Held> variables;
  private final Map<String, String> names;

  /** The minified names that have a real one. */
  private final Set<String> named;

  /**
   * @param variables the exports that the glue's variables hold
   * @param names the minified names by the real ones, to which this adds
   */
  ExportUses(Tokens tokens, Map<String, Held> variables, Map<String, String> names) {
    this.tokens = tokens;
    this.variables = variables;
    this.names = names;
    named = new HashSet<>(names.values());
  }

  /** Takes the functions behind each import. */
  void find(Map<String, List<Integer>> imports) {
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.is(i + 1, "=") && !tokens.is(i - 1, ".")) {
        findWrapper(i);
      }
    }
    for (int i = 0; i < tokens.size(); i++) {
      if (isCallOfExport(i)) {
        findByCall(i);
      }
    }
    for (int function : imports.getOrDefault("__cxa_begin_catch", List.of())) {
      findPointerTest(tokens.bodyOf(function));
    }
    for (String line : CALLED.split("\n", 0)) {
      String[] words = line.split(" ", 0);
      for (Map.Entry<String, List<Integer>> user : imports.entrySet()) {
        if (user.getKey().startsWith(words[0])) {
          nameOnly(user.getValue(), words[1], words[2]);
        }
      }
    }
    // Before the counts moved into the module, the end of a handler freed the exception itself.
    if (!names.containsKey("__cxa_increment_exception_refcount")) {
      String frees = names.remove("__cxa_decrement_exception_refcount");
      if (frees != null) {
        names.putIfAbsent("__cxa_free_exception", frees);
      }
    }
  }

  /** As in {@code stackRestore = top => _emscripten_stack_restore(top)}. */
  private void findWrapper(int variable) {
    int body = tokens.bodyOf(variable + 2);
    if (body > 0 && isCallOfExport(body) && tokens.endOf(body) == tokens.after(body + 1)) {
      Held held = Objects.requireNonNull(variables.get(tokens.get(body)));
      if (tokens.after(body + 1) <= body + 4 && tokens.number(body + 2) < 0) {
        variables.putIfAbsent(tokens.get(variable), held);
      }
    }
  }

  private boolean isCallOfExport(int index) {
    return tokens.is(index + 1, "(")
        && !tokens.is(index - 1, ".")
        && variables.containsKey(tokens.get(index));
  }

  private void findByCall(int call) {
    if (tokens.startsWith(call + 2, "4", "*", "(") && tokens.startsWith(call + 6, "+", "1", ")")) {
      name("stackAlloc", "ii", call);
    } else if (tokens.startsWith(call + 4, "+", "1", ")", "*", "4", ")")) {
      name("stackAlloc", "ii", call);
    } else if (tokens.startsWith(call + 2, "65536", ",")) {
      name("emscripten_builtin_memalign", "iii", call);
    } else if (tokens.is(call - 1, "[") && tokens.get(call + 3).startsWith(">>")) {
      name("__errno_location", "i", call);
    } else if (tokens.is(call - 1, "=") && tokens.startsWith(call + 2, ")", ";", "try", "{")) {
      findInInvoke(call);
    } else if (tokens.startsWith(call + 2, "0", ")")) {
      findExitHandlers(call);
    }
  }

  /** {@code sp = stackSave(); try {...} catch (e) { stackRestore(sp); ... setThrew(1, 0) }} */
  private void findInInvoke(int save) {
    int handler = tokens.after(tokens.after(save + 5) + 1);
    int end = Math.min(tokens.after(handler), handler + LONGEST_HANDLER);
    int restore = -1;
    for (int at = handler; at < end; at++) {
      if (restore < 0 && tokens.startsWith(at + 1, "(", tokens.get(save - 2), ")")) {
        restore = at;
      } else if (restore >= 0 && tokens.startsWith(at + 1, "(", "1", ",", "0", ")")) {
        name("stackSave", "i", save);
        name("stackRestore", "vi", restore);
        name("setThrew", "vii", at);
      }
    }
  }

  /** The runtime ends with {@code __funcs_on_exit()}, and soon after that {@code fflush(0)}. */
  private void findExitHandlers(int flush) {
    for (int at = flush - 1; at > flush - LONGEST_HANDLER && holds(flush, "ii"); at--) {
      if (isCallOfExport(at) && holds(at, "v")) {
        name("__funcs_on_exit", "v", at);
        name("fflush", "ii", flush);
        return;
      }
    }
  }

  private void findPointerTest(int body) {
    for (int at = body, end = tokens.endOf(body); at < end; at++) {
      if (tokens.startsWith(at - 2, "if", "(") && isCallOfExport(at)) {
        name("__cxa_is_pointer_type", "ii", at);
      }
    }
  }

  private void nameOnly(List<Integer> functions, String signature, String real) {
    Set<@Nullable Held> called = new HashSet<>();
    int call = -1;
    for (int function : functions) {
      int body = tokens.bodyOf(function);
      for (int at = body, end = tokens.endOf(body); at < end; at++) {
        boolean isPassed = tokens.is(at - 1, "(") && tokens.is(at + 1, ",");
        if ((isCallOfExport(at) || isPassed) && holds(at, signature)) {
          called.add(variables.get(tokens.get(at)));
          call = at;
        }
      }
    }
    if (called.size() == 1) {
      name(real, signature, call);
    }
  }

  private boolean holds(int variable, String signature) {
    Held held = variables.get(tokens.get(variable));
    return held != null && held.signature().equals(signature);
  }

  private void name(String real, String signature, int variable) {
    Held held = variables.get(tokens.get(variable));
    if (held != null
        && held.signature().equals(signature)
        && !names.containsKey(real)
        && named.add(held.export())) {
      names.put(real, held.export());
    }
  }
}
