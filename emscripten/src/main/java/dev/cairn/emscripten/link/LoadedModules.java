package dev.cairn.emscripten.link;

import dev.cairn.wasm.WasmModule;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The modules that guests have lately opened, so that each instance need not compile its own. */
public final class LoadedModules {
  private static final int MOST = 256;

  private record Loaded(byte[] bytes, WasmModule module) {}

  private final Map<String, SoftReference<Loaded>> byName = new LinkedHashMap<>();

  WasmModule load(String name, byte[] bytes) {
    Loaded known;
    synchronized (this) {
      SoftReference<Loaded> reference = byName.get(name);
      known = reference == null ? null : reference.get();
    }
    if (known == null || !Arrays.equals(known.bytes(), bytes)) {
      known = new Loaded(bytes, WasmModule.load(name, bytes));
      synchronized (this) {
        byName.put(name, new SoftReference<>(known));
        if (byName.size() > MOST) {
          byName.remove(byName.keySet().iterator().next());
        }
      }
    }
    return known.module();
  }
}
