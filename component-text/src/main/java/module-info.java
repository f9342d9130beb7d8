/** The text format of components, WIT, and the generator of Java bindings. */
@SuppressWarnings("module") // The module that internals are exported to is built after this one.
module dev.cairn.component.text {
  requires static org.jspecify;
  requires transitive dev.cairn.component;
  requires dev.cairn.wasm.text;

  exports dev.cairn.component.text;
  exports dev.cairn.component.text.wat to
      dev.cairn.cli;
  exports dev.cairn.component.text.wit to
      dev.cairn.cli;
}
