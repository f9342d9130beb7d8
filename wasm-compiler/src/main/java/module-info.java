/** Compiles WebAssembly to JVM classes. It has no API: the runtime finds it as a service. */
module dev.cairn.wasm.compiler {
  requires static org.jspecify;
  requires dev.cairn.jvm;
  requires dev.cairn.wasm;

  provides dev.cairn.wasm.runtime.Backend with
      dev.cairn.wasm.compiler.JvmBackend;
}
