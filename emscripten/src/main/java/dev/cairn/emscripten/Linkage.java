package dev.cairn.emscripten;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.emscripten.glue.Glue;
import dev.cairn.emscripten.host.Build;
import dev.cairn.emscripten.link.AddressPlan;
import dev.cairn.emscripten.link.Dylink;
import dev.cairn.emscripten.link.Libraries;
import dev.cairn.emscripten.link.LoadedModules;
import dev.cairn.emscripten.link.Wiring;
import dev.cairn.wasm.HostModule;
import dev.cairn.wasm.Import;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One module joined to one host: the imports that all of its instances are made with. */
final class Linkage implements HostModule {
  static final String EMBEDDED_FILES = "__emscripten_embedded_file_data";

  final Build build;
  final Libraries.Setup setup;
  final Imports imports;

  /** Whether the module opens its files as a WASI program does. */
  final boolean opensByWasi;

  private final boolean lacksGlue;
  final Options options;
  final boolean exportsEmbeddedFiles;

  /** Where the glue says that the list of embedded files is, or -1. */
  final long embeddedFiles;

  final long threadStackBytes;

  Linkage(WasmModule module, Options options) {
    this.options = options;
    Glue glue = options.glue();
    Imports given = options.imports();
    List<WasmModule> sideModules = options.sideModules();
    Survey survey = new Survey(module, glue);
    refuseUnsupported(module, survey);
    lacksGlue = glue == null && Survey.looksMinified(module);
    build = survey.build();
    opensByWasi = survey.imports("path_open");
    exportsEmbeddedFiles = survey.exports(EMBEDDED_FILES);
    embeddedFiles =
        glue == null || survey.imports("_emscripten_fs_load_embedded_files")
            ? -1
            : glue.addressOf(EMBEDDED_FILES);
    boolean spawns = survey.imports("__pthread_create_js");
    threadStackBytes = Math.max(64 << 10, spawns && glue != null ? glue.threadStackBytes() : 0);
    Dylink dylink = Dylink.of(module);
    AddressPlan plan = null;
    if (dylink != null
        && survey.imports(Wiring.MEMORY_BASE)
        && !given.contains(Wiring.ENV, Wiring.MEMORY_BASE)) {
      long stackTop = glue == null ? -1 : glue.stackTop();
      plan = AddressPlan.of(dylink, survey.initialBytes(), stackTop, sideModules);
    } else if (dylink == null && !sideModules.isEmpty()) {
      throw refusal(
          module,
          InputException.Kind.UNLINKABLE,
          "side modules need a main module that was built with -sMAIN_MODULE");
    }
    setup =
        new Libraries.Setup(
            HostSession.CATALOG, given, module, plan, sideModules, new LoadedModules());

    List<WasmModule> linked = new ArrayList<>(sideModules);
    linked.add(module);
    Wiring wiring = new Wiring(HostSession.CATALOG, given, dylink, linked);
    for (Import item : module.imports()) {
      wiring.wire(item, survey.realModule(item), survey.realName(item));
    }
    for (Map.Entry<String, String> alias : survey.exportAliases.entrySet()) {
      wiring.imports().exportAlias(alias.getKey(), alias.getValue());
    }
    imports = wiring.imports().add(this).build();
  }

  Instance instantiate(Limits limits) {
    try {
      return setup.main().instantiate(imports, limits);
    } catch (InputException e) {
      if (!lacksGlue) {
        throw e;
      }
      String hint =
          "Emscripten seems to have minified this module's names; the .js file that was built"
              + " with it is needed to read them";
      List<Diagnostic> all = new ArrayList<>(e.diagnostics());
      all.add(0, Diagnostic.of(hint).inFile(setup.main().name()));
      throw new InputException(e.kind(), all);
    }
  }

  private static void refuseUnsupported(WasmModule module, Survey survey) {
    if (survey.memoryType.contains("i64")) {
      throw refusal(
          module,
          InputException.Kind.UNSUPPORTED,
          "Emscripten builds with 64-bit memory are not supported; build without -sMEMORY64");
    } else if (survey.memoryType.contains("shared") && Dylink.isIn(module)) {
      throw refusal(
          module,
          InputException.Kind.UNSUPPORTED,
          "Emscripten builds with both threads and dynamic linking are not supported");
    }
  }

  private static InputException refusal(WasmModule module, InputException.Kind kind, String why) {
    return new InputException(kind, Diagnostic.of(why).inFile(module.name()));
  }

  @Override
  public String name() {
    return Wiring.HOST;
  }

  @Override
  public HostSession open() {
    return new HostSession(this, null);
  }
}
