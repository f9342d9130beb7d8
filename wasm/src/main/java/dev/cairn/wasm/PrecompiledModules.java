package dev.cairn.wasm;

import dev.cairn.wasm.runtime.PrecompiledCode;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Gives each precompiled module one identity in its class loader, and keeps neither alive. */
final class PrecompiledModules {
  private static final Map<ClassLoader, Map<String, WeakReference<WasmModule>>> LOADED =
      new WeakHashMap<>();

  private PrecompiledModules() {}

  static synchronized @Nullable WasmModule find(ClassLoader loader, String name) {
    Map<String, WeakReference<WasmModule>> modules = LOADED.get(loader);
    if (modules == null) {
      modules = new HashMap<>();
      LOADED.put(loader, modules);
    }
    WeakReference<WasmModule> known = modules.get(name);
    WasmModule module = known == null ? null : known.get();
    if (module == null) {
      PrecompiledCode code = PrecompiledCode.find(loader, name);
      if (code != null) {
        module = new WasmModule(name, code.layout, code);
        modules.put(name, new WeakReference<>(module));
      }
    }
    return module;
  }
}
