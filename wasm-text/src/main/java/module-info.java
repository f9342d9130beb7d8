/** Reads and prints WebAssembly as text: WAT, Wasmin and test scripts. */
@SuppressWarnings("module") // The module that internals are exported to is built after this one.
module dev.cairn.wasm.text {
  requires static org.jspecify;
  requires transitive dev.cairn.wasm;

  exports dev.cairn.wasm.text;
  exports dev.cairn.wasm.text.script to
      dev.cairn.component.text;
  exports dev.cairn.wasm.text.syntax to
      dev.cairn.component.text;
  exports dev.cairn.wasm.text.wat to
      dev.cairn.component.text;
}
