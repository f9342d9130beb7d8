package dev.cairn.wasm;

import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.runtime.Embedding;
import dev.cairn.wasm.runtime.Family;
import dev.cairn.wasm.runtime.GeneratedCode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives the component model its way in. {@link Embedding} finds this class by its name. */
final class EmbeddingAccess extends Embedding<WasmModule> {
  @Override
  public DecodedModule decoded(WasmModule module) {
    return module.layout.module;
  }

  @Override
  public boolean growsMemory(WasmModule module) {
    return !(module.code instanceof GeneratedCode code) || code.growsMemory();
  }

  @Override
  public void keepArrayExact(WasmModule module) {
    if (module.code instanceof GeneratedCode code) {
      code.keepArrayExact();
    }
  }

  @Override
  public Map<String, Object> instantiate(WasmModule module, List<Object> imports, Family family) {
    Instance instance = Instance.createIn(family, module, imports);
    Map<String, Object> exports = new HashMap<>();
    for (String name : module.exportNames()) {
      exports.put(name, instance.external(name));
    }
    return exports;
  }
}
