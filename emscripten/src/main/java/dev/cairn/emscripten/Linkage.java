package dev.cairn.emscripten;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.text.Printable;
import dev.cairn.emscripten.glue.Glue;
import dev.cairn.emscripten.host.Build;
import dev.cairn.emscripten.host.Signatures;
import dev.cairn.emscripten.link.AddressPlan;
import dev.cairn.emscripten.link.Dylink;
import dev.cairn.emscripten.link.Libraries;
import dev.cairn.emscripten.link.LoadedModules;
import dev.cairn.emscripten.link.Wiring;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.FunctionType;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.HostModule;
import dev.cairn.wasm.Import;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.runtime.Embedding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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

  /** The code of each {@code EM_ASM}, by its address. */
  final Map<Long, String> snippets;

  /** What the module needs and the linker cannot know of. */
  private final List<Diagnostic> faults = new ArrayList<>();

  private final boolean lacksGlue;
  private final Map<String, String> unexplained = new LinkedHashMap<>();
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
      wire(item, survey, wiring);
    }
    boolean runsScripts = false;
    boolean growsHere = false;
    for (Import item : module.imports()) {
      String name = survey.realName(item);
      boolean isOurs =
          !given.contains(item.module(), item.name()) && !given.contains(Wiring.ENV, name);
      runsScripts |= isOurs && name.startsWith(InlineScripts.PREFIX);
      growsHere |= isOurs && name.equals("emscripten_resize_heap");
    }
    Embedding<WasmModule> embedding = Embedding.of(WasmModule.class);
    if (growsHere && !embedding.growsMemory(module)) {
      embedding.keepArrayExact(module);
    }
    snippets = runsScripts && glue != null ? glue.snippets() : Map.of();
    // A main module that keeps all of its libraries has their scripts, for browsers.
    if (runsScripts
        && !given.trapsOnMissingFunctions()
        && !survey.exports(Wiring.BROWSER_LIBRARY)) {
      faults.addAll(InlineScripts.missing(snippets, options.scripts()));
      if (glue == null && options.scripts().isEmpty()) {
        faults.add(Diagnostic.of("missing EM_ASM: give the glue, which has its code"));
      }
    }
    for (Map.Entry<String, String> alias : survey.exportAliases.entrySet()) {
      wiring.imports().exportAlias(alias.getKey(), alias.getValue());
    }
    imports = wiring.imports().add(this).build();
  }

  private void wire(Import item, Survey survey, Wiring wiring) {
    boolean given = options.imports().contains(item.module(), item.name());
    Long constant = survey.names.constants().get(item.name());
    if (constant != null && !given) {
      FunctionType type = item.functionType().orElseThrow();
      wiring.imports().function(item.module(), item.name(), constant(type, constant));
      return;
    }
    wiring.wire(item, survey.realModule(item), survey.realName(item));
    String code = survey.names.unexplained().get(item.name());
    if (code != null && !given) {
      unexplained.put(item.module() + "." + item.name(), code);
    }
  }

  private static HostFunction constant(FunctionType type, long value) {
    long bits =
        switch (Signatures.of(type).charAt(0)) {
          case 'f' -> Float.floatToRawIntBits((float) value);
          case 'd' -> Double.doubleToRawLongBits((double) value);
          default -> value;
        };
    return HostFunction.numeric(
        type,
        new HostFunction.NumericBody() {
          @Override
          public long call(Caller caller, long[] arguments) {
            return bits;
          }
        });
  }

  /** Only the linker knows which imports are missing, and one error should name all. */
  Instance instantiate(Limits limits) {
    List<Diagnostic> all = new ArrayList<>();
    try {
      Instance instance = setup.main().instantiate(imports, limits);
      if (faults.isEmpty()) {
        return instance;
      }
      instance.close();
    } catch (InputException e) {
      if (e.kind() != InputException.Kind.UNLINKABLE) {
        throw e;
      }
      if (lacksGlue) {
        all.add(
            Diagnostic.of(
                "Emscripten seems to have minified this module's names; the .js file that was built"
                    + " with it is needed to read them"));
      }
      all.addAll(e.diagnostics());
      for (Map.Entry<String, String> function : unexplained.entrySet()) {
        all.add(Diagnostic.of(function.getKey() + " is " + Printable.line(function.getValue())));
      }
    }
    all.addAll(faults);
    throw new InputException(InputException.Kind.UNLINKABLE, all).inFile(setup.main().name());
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
