/** Loads, links and calls WebAssembly components. */
@SuppressWarnings("module") // The modules that internals are exported to are built after this one.
module dev.cairn.component {
  requires static org.jspecify;
  requires transitive dev.cairn.wasm;
  requires org.objectweb.asm;

  exports dev.cairn.component;
  exports dev.cairn.component.value;
  exports dev.cairn.component.bind to
      dev.cairn.component.text;
  exports dev.cairn.component.format to
      dev.cairn.component.text,
      dev.cairn.component.wasi,
      dev.cairn.cli;
  exports dev.cairn.component.internal to
      dev.cairn.component.text,
      dev.cairn.component.wasi,
      dev.cairn.cli;
  exports dev.cairn.component.runtime to
      dev.cairn.component.text,
      dev.cairn.component.wasi,
      dev.cairn.cli;
  exports dev.cairn.component.types to
      dev.cairn.component.text,
      dev.cairn.component.wasi,
      dev.cairn.cli;
  exports dev.cairn.component.wave to
      dev.cairn.component.text,
      dev.cairn.cli;
}
