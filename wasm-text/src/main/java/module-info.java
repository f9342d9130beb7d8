/** Reads and prints WebAssembly as text: WAT, Wasmin and test scripts. */
module dev.cairn.wasm.text {
  requires static org.jspecify;
  requires transitive dev.cairn.wasm;

  exports dev.cairn.wasm.text;
}
