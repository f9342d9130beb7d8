/** The WebAssembly compiler is found as a service, so it is not named here. */
module example {
  requires dev.cairn.avm2;
  requires dev.cairn.ngs;
  requires dev.cairn.wasi;
  requires dev.cairn.wasm.text;
  requires dev.cairn.wmlscript;
}
