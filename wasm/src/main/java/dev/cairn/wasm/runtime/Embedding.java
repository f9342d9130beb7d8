package dev.cairn.wasm.runtime;

import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.format.DecodedModule;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;

/** What a component needs of modules and instances beyond their public API. */
public abstract class Embedding {
  private static final Embedding INSTANCE = load();

  protected Embedding() {}

  private static Embedding load() {
    try {
      Constructor<?> constructor =
          Class.forName("dev.cairn.wasm.EmbeddingAccess").getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Embedding) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cairn-wasm is incomplete", e);
    }
  }

  public static Embedding get() {
    return INSTANCE;
  }

  public abstract DecodedModule decoded(WasmModule module);

  /**
   * Makes an instance, and returns its exports.
   *
   * @param imports for each import in order, an {@link External} or a host function that matches
   */
  public abstract Map<String, Object> instantiate(
      WasmModule module, List<Object> imports, Family family);
}
