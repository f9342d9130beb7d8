package dev.cairn.embedding;

import dev.cairn.core.Limits;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;

/** Makes guests from the fields of a module in text. */
final class Guests {
  private Guests() {}

  static byte[] binary(String fields) {
    return Wat.assemble("(module " + fields + ")");
  }

  static WasmModule module(String fields) {
    return WasmModule.load(binary(fields));
  }

  static Instance instance(String fields) {
    return module(fields).instantiate();
  }

  static Instance instance(String fields, Limits limits) {
    return module(fields).instantiate(Imports.NONE, limits);
  }

  static Instance instance(String fields, Imports.Builder imports) {
    return module(fields).instantiate(imports.build());
  }

  /** The one result of an export. */
  static Object call(Instance instance, String name, Object... arguments) {
    return instance.function(name).call(arguments).get(0);
  }
}
