package dev.cairn.wasm;

import dev.cairn.core.InputException;
import dev.cairn.wasm.runtime.PrecompiledCode;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/** The serial form of a {@link WasmModule}. Reading it validates the bytes like any others. */
final class SerializedModule implements Serializable {
  private static final long serialVersionUID = 1;

  /** Soft, since an engine drops each task's copy before the next task arrives. */
  private static final Map<String, SoftReference<WasmModule>> RECEIVED = new HashMap<>();

  private final String name;
  private final byte[] bytes;

  /** Whether the receiver may have classes for the module under its name. */
  private final boolean precompiled;

  SerializedModule(WasmModule module) {
    name = module.name();
    precompiled = module.code instanceof PrecompiledCode;
    bytes = module.layout.module.bytes();
  }

  private Object readResolve() throws InvalidObjectException {
    if (name == null || bytes == null) {
      throw new InvalidObjectException("the module has no name or no bytes");
    }
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    if (precompiled && loader != null && JavaNames.isClassName(name)) {
      WasmModule local = PrecompiledModules.find(loader, name);
      if (local != null && Arrays.equals(local.layout.module.bytes(), bytes)) {
        return local;
      }
    }
    String key = HexFormat.of().formatHex(WasmModule.digestOf(bytes)) + name;
    synchronized (RECEIVED) {
      SoftReference<WasmModule> known = RECEIVED.get(key);
      WasmModule module = known == null ? null : known.get();
      if (module == null) {
        module = load();
        RECEIVED.values().removeIf(reference -> reference.refersTo(null));
        RECEIVED.put(key, new SoftReference<>(module));
      }
      return module;
    }
  }

  private WasmModule load() throws InvalidObjectException {
    try {
      return WasmModule.load(name, bytes);
    } catch (InputException e) {
      InvalidObjectException refusal = new InvalidObjectException(e.getMessage());
      refusal.initCause(e);
      throw refusal;
    }
  }
}
