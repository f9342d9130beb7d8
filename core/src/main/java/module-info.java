/** Limits, diagnostics and the exception types that all of Cairn's formats share. */
module dev.cairn.core {
  requires static org.jspecify;

  exports dev.cairn.core;
  exports dev.cairn.core.files to
      dev.cairn.wasi,
      dev.cairn.emscripten,
      dev.cairn.component.wasi,
      dev.cairn.wmlscript,
      dev.cairn.ngs,
      dev.cairn.avm2.player,
      dev.cairn.cli;
  exports dev.cairn.core.study to
      dev.cairn.wasm.text,
      dev.cairn.wmlscript,
      dev.cairn.ngs,
      dev.cairn.avm2,
      dev.cairn.cli;
  exports dev.cairn.core.internal to
      dev.cairn.jvm,
      dev.cairn.wasm,
      dev.cairn.wasm.compiler,
      dev.cairn.wasm.text,
      dev.cairn.wasi,
      dev.cairn.emscripten,
      dev.cairn.wmlscript,
      dev.cairn.ngs,
      dev.cairn.avm2,
      dev.cairn.avm2.player,
      dev.cairn.component,
      dev.cairn.component.text,
      dev.cairn.component.wasi,
      dev.cairn.cli;
  exports dev.cairn.core.text to
      dev.cairn.wasm,
      dev.cairn.wasm.compiler,
      dev.cairn.wasm.text,
      dev.cairn.wasi,
      dev.cairn.emscripten,
      dev.cairn.wmlscript,
      dev.cairn.ngs,
      dev.cairn.avm2,
      dev.cairn.avm2.player,
      dev.cairn.component,
      dev.cairn.component.text,
      dev.cairn.component.wasi,
      dev.cairn.cli;
}
