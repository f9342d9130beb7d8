package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.DecodedModule;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;

/**
 * What components and Emscripten need of modules and instances beyond their public API.
 *
 * @param <M> the API's class of modules, which lies above this package
 */
public abstract class Embedding<M> {
  private static final Embedding<?> INSTANCE = load();

  protected Embedding() {}

  private static Embedding<?> load() {
    try {
      Constructor<?> constructor =
          Class.forName("dev.cairn.wasm.EmbeddingAccess").getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Embedding<?>) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cairn-wasm is incomplete", e);
    }
  }

  @SuppressWarnings("unchecked") // The API has one class of modules.
  public static <M> Embedding<M> of(Class<M> moduleClass) {
    return (Embedding<M>) INSTANCE;
  }

  public abstract DecodedModule decoded(M module);

  /** Whether the module's own code may grow a memory. */
  public abstract boolean growsMemory(M module);

  /**
   * Gives memory 0 no spare capacity, so that the JVM's check of an index is the only one. Each
   * growth then copies it, so the caller must grow it in proportion. This does nothing once the
   * module has code.
   */
  public abstract void keepArrayExact(M module);

  /**
   * Makes an instance, and returns its exports.
   *
   * @param imports for each import in order, an {@link External} or a host function that matches
   */
  public abstract Map<String, Object> instantiate(M module, List<Object> imports, Family family);
}
