package dev.cairn.emscripten;

import dev.cairn.emscripten.glue.Glue;
import dev.cairn.emscripten.host.Build;
import dev.cairn.emscripten.host.Build.Era;
import dev.cairn.emscripten.host.Signatures;
import dev.cairn.emscripten.link.Wiring;
import dev.cairn.wasm.Export;
import dev.cairn.wasm.ExternalKind;
import dev.cairn.wasm.Import;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.WasmModule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a module's imports and exports, and its glue, tell about how it was built. */
final class Survey {
  private static final String MINIFIED_MODULE = "a";
  private static final String MEMORY = "memory";
  private static final String TABLE = "__indirect_function_table";
  private static final long MOST_PAGES = 65535;

  /** Names that only Emscripten's builds import or export start with one of these. */
  private static final List<String> TRADEMARKS =
      List.of(
          "emscripten_",
          "_emscripten_",
          "__syscall_",
          "invoke_v",
          "invoke_i",
          "_embind_",
          "_abort_js",
          "_tzset_js",
          "setTempRet0",
          "stackSave");

  /** Imports that were gone by the time that {@code time_t} got 64 bits. */
  private static final List<String> OF_TIME32 =
      List.of(
          "setTempRet0",
          "getTempRet0",
          "__syscall_fstatat64",
          "__syscall_open",
          "time",
          "clock_gettime",
          "__clock_gettime",
          "gettimeofday",
          "__syscall_unlink",
          "__syscall_mkdir");

  /** The minified names of exports, by their real ones. */
  final Map<String, String> exportAliases = new HashMap<>();

  final Glue.Names names;

  /** As the text format writes it. Empty if the module neither imports nor exports its memory. */
  String memoryType = "";

  private final @Nullable Glue glue;
  private final List<Import> minified = new ArrayList<>();

  /** The signature of each import, by its real name. */
  private final Map<String, String> signatures = new HashMap<>();

  private final Set<String> exports = new HashSet<>();
  private @Nullable String table;

  Survey(WasmModule module, @Nullable Glue glue) {
    this.glue = glue;
    List<Export> exported = module.exports();
    boolean renamed = hasMinifiedNames(module);
    for (Import item : renamed ? module.imports() : List.<Import>of()) {
      if (isMinified(item)) {
        minified.add(item);
      }
    }
    names = glue != null && renamed ? glue.names(minified, exported) : Glue.Names.NONE;
    exportAliases.putAll(names.exports());
    for (Import item : module.imports()) {
      signatures.put(
          realName(item),
          item.functionType().isEmpty() ? "" : Signatures.of(item.functionType().get()));
      note(item.kind(), realName(item), item.type());
    }
    for (Export export : exported) {
      exports.add(export.name());
      note(export.kind(), export.name(), export.type());
      if (export.kind() == ExternalKind.MEMORY || export.kind() == ExternalKind.TABLE) {
        exportAliases.putIfAbsent(
            export.kind() == ExternalKind.TABLE ? TABLE : MEMORY, export.name());
      }
    }
    exports.addAll(exportAliases.keySet());
  }

  private void note(ExternalKind kind, String name, String type) {
    if (kind == ExternalKind.MEMORY && memoryType.isEmpty()) {
      memoryType = type;
    } else if (kind == ExternalKind.TABLE && table == null) {
      table = name;
    }
  }

  /** The minifier counts from "a" through imports and exports, and renames the constructors too. */
  private static boolean hasMinifiedNames(WasmModule module) {
    Set<String> names = new HashSet<>();
    int lead = 0;
    for (Export export : module.exports()) {
      names.add(export.name());
      lead += export.name().length() <= Glue.MINIFIED_LENGTH ? 1 : -1;
    }
    if (lead <= 0 || names.contains("__wasm_call_ctors") || names.contains("_start")) {
      return false;
    }
    for (Import item : module.imports()) {
      names.add(item.name());
    }
    return names.containsAll(List.of("a", "b", "c"));
  }

  private static boolean isMinified(Import item) {
    return item.name().length() <= Glue.MINIFIED_LENGTH
        && List.of(MINIFIED_MODULE, Wiring.ENV, Wiring.WASI).contains(item.module());
  }

  static boolean looksMinified(WasmModule module) {
    for (Import item : module.imports()) {
      if (!isMinified(item)) {
        return false;
      }
    }
    return hasMinifiedNames(module);
  }

  /** Whether it has a name that only Emscripten gives, and more than WASI would serve. */
  static boolean hasTrademark(WasmModule module) {
    boolean marked = false;
    boolean onlyWasi = true;
    for (Import item : module.imports()) {
      marked |= item.module().equals(Wiring.ENV) && isTrademark(item.name());
      onlyWasi &= item.module().equals(Wiring.WASI);
    }
    boolean standalone = false;
    for (Export export : module.exports()) {
      marked |= isTrademark(export.name());
      standalone |= export.name().equals("_start") || export.name().equals("_initialize");
    }
    return marked && !(standalone && onlyWasi);
  }

  private static boolean isTrademark(String name) {
    for (String prefix : TRADEMARKS) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  String realModule(Import item) {
    return realName(item).equals(item.name()) ? item.module() : Wiring.ENV;
  }

  /** A minified name that the glue does not explain stays as it is. */
  String realName(Import item) {
    if (minified.isEmpty() || !isMinified(item)) {
      return item.name();
    }
    return switch (item.kind()) {
      case MEMORY -> MEMORY;
      case TABLE -> TABLE;
      default -> names.imports().getOrDefault(item.name(), item.name());
    };
  }

  boolean imports(String realName) {
    return signatures.containsKey(realName);
  }

  boolean exports(String realName) {
    return exports.contains(realName);
  }

  Build build() {
    return new Build(
        era(), table, Math.min(pages(1), MOST_PAGES) * Memory.PAGE_BYTES, Map.copyOf(signatures));
  }

  long initialBytes() {
    return pages(0) * Memory.PAGE_BYTES;
  }

  /** The memory's minimum (0) or maximum (1). */
  private long pages(int bound) {
    String[] words = memoryType.replace(" shared", "").replace(')', ' ').split(" ", 0);
    return bound + 1 < words.length ? Long.parseLong(words[bound + 1]) : MOST_PAGES;
  }

  /** The glue shows the layout of {@code struct stat}. Without it, the names date the build. */
  private Era era() {
    boolean stats = imports("__syscall_fstat64") || imports("__syscall_stat64");
    long mode = glue != null && stats ? glue.offsetOfMode() : -1;
    if (mode == 4) {
      return Era.COMPACT;
    }
    for (String name : OF_TIME32) {
      if (imports(name) && !exports.contains("emscripten_stack_get_current")) {
        return Era.TIME32;
      }
    }
    boolean converts = imports("_localtime_js") || imports("_gmtime_js");
    boolean earlier =
        converts ? Build.passesTimeByPointer(signatures) : exports.contains("__errno_location");
    return mode > 0 || earlier ? Era.PADDED : Era.COMPACT;
  }
}
