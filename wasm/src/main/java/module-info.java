/** Loads, links and runs WebAssembly modules. */
@SuppressWarnings("module") // The modules that internals are exported to are built after this one.
module dev.cairn.wasm {
  requires static org.jspecify;
  requires transitive dev.cairn.core;

  uses dev.cairn.wasm.runtime.Backend;

  exports dev.cairn.wasm;
  exports dev.cairn.wasm.runtime to
      dev.cairn.wasm.compiler,
      dev.cairn.component,
      dev.cairn.component.wasi,
      dev.cairn.emscripten,
      dev.cairn.cli;
  exports dev.cairn.wasm.symbols to
      dev.cairn.wasm.compiler,
      dev.cairn.wasm.text,
      dev.cairn.cli;
  exports dev.cairn.wasm.format to
      dev.cairn.wasm.compiler,
      dev.cairn.wasm.text,
      dev.cairn.component,
      dev.cairn.component.text,
      dev.cairn.cli;
}
