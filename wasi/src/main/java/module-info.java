/** WASI preview 1: arguments, clocks, random bytes, standard streams and granted directories. */
module dev.cairn.wasi {
  requires static org.jspecify;
  requires transitive dev.cairn.wasm;

  exports dev.cairn.wasi;
  exports dev.cairn.wasi.internal to
      dev.cairn.emscripten,
      dev.cairn.component.wasi,
      dev.cairn.cli;
}
