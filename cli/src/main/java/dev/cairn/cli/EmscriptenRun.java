package dev.cairn.cli;

import dev.cairn.core.Limits;
import dev.cairn.emscripten.Emscripten;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasm.Import;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import java.io.File;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code cairn run} for an Emscripten build, with the glue and the side modules beside it. */
final class EmscriptenRun {
  private final WasmRun run;
  private final Input program;
  private final WasmModule module;
  private final Emscripten.Builder builder;
  private final List<WasmModule> sideModules = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private @Nullable Emscripten host;

  private EmscriptenRun(WasmRun run, Input program, WasmModule module, Emscripten.Builder builder) {
    this.run = run;
    this.program = program;
    this.module = module;
    this.builder = builder;
  }

  /** Null for a module that Emscripten did not build, or that needs only WASI. */
  static @Nullable EmscriptenRun ifNeeded(
      WasmRun run, Input program, WasmModule module, Wasi.Builder grants) {
    boolean minified = Emscripten.looksMinified(module);
    if (!minified && !Emscripten.recognises(module)) {
      return null;
    }
    File glue = glueOf(program);
    if (minified && glue == null && module.imports().isEmpty()) {
      return null;
    }
    Emscripten.Builder builder = Emscripten.builder(grants).timeZone(ZoneId.systemDefault());
    File data = beside(program, program.stem() + ".data");
    // Reading it takes time, and most builds that have their names need nothing else from it.
    if (glue != null && (minified || data.isFile() || leavesFactsToGlue(module))) {
      builder.glue(glue.toPath());
      if (data.isFile()) {
        builder.preloadedFiles(data.toPath());
      }
    }
    return new EmscriptenRun(run, program, module, builder);
  }

  private static @Nullable File glueOf(Input program) {
    for (String extension : List.of(".js", ".mjs", ".cjs")) {
      File glue = beside(program, program.stem() + extension);
      if (glue.isFile()) {
        return glue;
      }
    }
    return null;
  }

  private static File beside(Input program, String name) {
    return new File(new File(program.name()).getParent(), name);
  }

  private static boolean leavesFactsToGlue(WasmModule module) {
    for (Import item : module.imports()) {
      String name = item.name();
      if (name.equals("__stack_pointer")
          || name.equals("__pthread_create_js")
          || name.startsWith("emscripten_asm_const_")) {
        return true;
      }
    }
    return false;
  }

  private static boolean isRelocatable(WasmModule module) {
    return !module.customSections("dylink.0").isEmpty();
  }

  /** Takes a module of {@code --load} if it is a side module. */
  boolean takesAsSideModule(WasmModule library) {
    boolean side = isRelocatable(library) && isRelocatable(module);
    if (side) {
      names.add(new File(library.name()).getName());
      sideModules.add(library);
    }
    return side;
  }

  Instance instantiate(Imports imports, Limits limits) {
    List<WasmModule> named = List.copyOf(sideModules);
    addNeeded(module);
    for (WasmModule library : named) {
      addNeeded(library);
      builder.sideModule(library);
    }
    host = builder.imports(imports).build();
    return host.instantiate(module, limits);
  }

  /** A module chooses these names, so only the last part counts: it can reach no other folder. */
  private void addNeeded(WasmModule user) {
    for (String needed : Emscripten.neededModules(user)) {
      File file = beside(program, new File(needed).getName());
      if (names.add(file.getName()) && file.isFile()) {
        Input input = Input.read(file.getPath());
        if (input.startsWith(0, 'a', 's', 'm')) {
          WasmModule library = run.load(input);
          addNeeded(library);
          builder.sideModule(library);
        }
      }
    }
  }

  static boolean hasMain(Instance instance) {
    for (String name : List.of("main", "__main_argc_argv", "_start")) {
      if (instance.findFunction(name).isPresent()) {
        return true;
      }
    }
    return false;
  }

  int start(Instance instance) {
    try {
      return Objects.requireNonNull(host).start(instance);
    } catch (IllegalArgumentException noMain) {
      throw new UsageException(program.name() + ": " + noMain.getMessage());
    }
  }
}
