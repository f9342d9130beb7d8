package example;

import dev.cairn.core.Limits;
import dev.cairn.emscripten.Emscripten;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.WasmModule;

/** A module that Emscripten built, with its host. */
abstract class EmscriptenLibrary implements Library {
  final WasmModule module;
  final Emscripten host;

  EmscriptenLibrary(WasmModule module, Emscripten.Builder host) {
    this.module = module;
    this.host = host.build();
  }

  @Override
  public Instance start(Limits limits) {
    return host.instantiate(module, limits);
  }

  @Override
  public Instance restore(Snapshot snapshot, Limits limits) {
    return host.instantiate(snapshot, limits);
  }
}
