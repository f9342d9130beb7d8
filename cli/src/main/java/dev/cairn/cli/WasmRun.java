package dev.cairn.cli;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.files.HostProcess;
import dev.cairn.core.internal.HandedOver;
import dev.cairn.core.internal.Suggestions;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasi.WasiExitException;
import dev.cairn.wasm.Export;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code cairn run} for WebAssembly: links the libraries and WASI, then starts or invokes. */
final class WasmRun {
  private static final int EXPORTS_SHOWN = 12;

  private final Invocation invocation;
  private final Limits limits;
  private final List<Instance> instances = new ArrayList<>();
  private final List<WasmModule> modules = new ArrayList<>();

  /** Whether the program's constructors have run. */
  private boolean initialized;

  WasmRun(Invocation invocation) {
    this.invocation = invocation;
    this.limits = invocation.limits();
  }

  int run(Input program, List<Input> libraries) {
    String invoked = invocation.value(Option.INVOKE);
    Wasi.Builder grants =
        grants(program, invoked == null ? invocation.guestArguments() : List.of());
    Wasi wasi = grants.build();
    try {
      WasmModule module = load(program);
      EmscriptenRun emscripten = EmscriptenRun.ifNeeded(this, program, module, grants);
      Imports.Builder imports = Imports.builder().add(wasi);
      Set<String> names = new HashSet<>(Set.of(wasi.name()));
      for (Input library : libraries) {
        if (!names.add(library.stem())) {
          throw new UsageException("--load: two modules are named " + library.stem());
        }
        WasmModule loaded = load(library);
        if (emscripten != null && emscripten.takesAsSideModule(loaded)) {
          continue;
        }
        Instance instance = own(loaded.instantiate(imports.build(), limits));
        initialize(library, instance);
        imports.instance(library.stem(), instance);
      }
      Instance instance =
          own(
              emscripten == null
                  ? module.instantiate(imports.build(), limits)
                  : emscripten.instantiate(imports.build(), limits));
      if (emscripten != null && invoked == null && EmscriptenRun.hasMain(instance)) {
        return emscripten.start(instance);
      }
      initialized = emscripten != null;
      return invoked == null ? start(program, instance) : invoke(program, instance, invoked);
    } catch (WasiExitException exit) {
      return exit.status();
    } finally {
      for (Instance instance : instances) {
        instance.close();
      }
      for (WasmModule module : modules) {
        module.saveCache();
      }
    }
  }

  Wasi.Builder grants(Input program, List<String> arguments) {
    Wasi.Builder wasi =
        Wasi.builder()
            .arguments(HostProcess.bytesOf(program.fileName()))
            .threads(threads())
            .stdin(invocation.in())
            .stdout(invocation.out())
            .stderr(invocation.err())
            .terminals(
                invocation.isTerminal(0), invocation.isTerminal(1), invocation.isTerminal(2));
    for (String argument : arguments) {
      wasi.arguments(HostProcess.bytesOf(argument));
    }
    for (Map.Entry<String, String> variable : invocation.pairs(Option.ENV).entrySet()) {
      wasi.environment(
          HostProcess.bytesOf(variable.getKey()), HostProcess.bytesOf(variable.getValue()));
    }
    for (Invocation.Grant grant : invocation.grants()) {
      if (grant.readOnly()) {
        wasi.readOnlyDirectory(grant.host(), HostProcess.bytesOf(grant.guest()));
      } else {
        wasi.directory(grant.host(), HostProcess.bytesOf(grant.guest()));
      }
    }
    return wasi;
  }

  private int threads() {
    String text = invocation.value(Option.MAX_THREADS);
    return text == null
        ? CompiledCommand.THREADS
        : (int) Math.min(Quantities.count(Option.MAX_THREADS, text), Integer.MAX_VALUE);
  }

  WasmModule load(Input input) {
    try {
      WasmModule module =
          WasmModule.loader()
              .name(input.name())
              .cache(invocation.cacheDirectory())
              .sourceMap(input.path().toAbsolutePath().resolveSibling(""))
              .load(new HandedOver(WasmFormat.binary(input)));
      modules.add(module);
      return module;
    } catch (InputException e) {
      throw e.inFile(input.name());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Instance own(Instance instance) {
    instances.add(instance);
    return instance;
  }

  private static void initialize(Input input, Instance instance) {
    if (hasEntry(input, instance, "_initialize")) {
      Wasi.initialize(instance);
    }
  }

  /** Whether the module has this function of WASI's, which is called without arguments. */
  private static boolean hasEntry(Input input, Instance instance, String name) {
    WasmFunction entry = instance.findFunction(name).orElse(null);
    if (entry != null && !entry.type().parameters().isEmpty()) {
      throw input.refused(
          InputException.Kind.UNLINKABLE,
          "expected " + name + " to have no parameters, found " + entry.type().parameters());
    }
    return entry != null;
  }

  private static int start(Input program, Instance instance) {
    if (hasEntry(program, instance, "_start")) {
      return Wasi.start(instance);
    }
    List<String> functions = functions(instance);
    // A module without exports can only have meant its start section, which has run.
    if (functions.isEmpty()) {
      return ExitStatus.OK;
    }
    throw new UsageException(
        program.name()
            + " exports no _start; choose a function with --invoke"
            + listing(functions));
  }

  private int invoke(Input program, Instance instance, String name) {
    WasmFunction function = instance.findFunction(name).orElse(null);
    if (function == null) {
      List<String> functions = functions(instance);
      throw new UsageException(
          "no function "
              + name
              + " is exported"
              + Suggestions.didYouMean(name, functions)
              + listing(functions));
    }
    Object[] arguments = WasmValues.parse(name, function.type(), invocation.guestArguments());
    if (!initialized && !name.equals("_initialize")) {
      initialize(program, instance);
    }
    for (Object result : function.call(arguments)) {
      invocation.println(WasmValues.show(result));
    }
    return ExitStatus.OK;
  }

  private static List<String> functions(Instance instance) {
    List<String> names = new ArrayList<>();
    for (Export export : instance.module().exports()) {
      if (export.functionType().isPresent()) {
        names.add(export.name());
      }
    }
    return names;
  }

  private static String listing(List<String> functions) {
    int shown = Math.min(functions.size(), EXPORTS_SHOWN);
    String more = shown < functions.size() ? " and " + (functions.size() - shown) + " more" : "";
    return shown == 0
        ? ""
        : "\nIt exports " + String.join(", ", functions.subList(0, shown)) + more + ".";
  }
}
