package dev.cairn.wasm.runtime;

import dev.cairn.core.internal.Meter;
import dev.cairn.wasm.format.CodeFacts;
import dev.cairn.wasm.format.DecodedModule;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The compiler, found by {@link java.util.ServiceLoader}. */
public interface Backend {
  /**
   * Starts on a module whose declarations are valid, and whose bodies may not be.
   *
   * @param cache where generated code may be kept between runs
   */
  Compilation open(DecodedModule module, @Nullable Path cache);

  /** The compiler's work on one module. */
  interface Compilation {
    /** What validating the bodies gave in an earlier run, or null if they must be validated. */
    @Nullable CodeFacts knownFacts();

    /**
     * Code that is generated as it is needed. Called at most once for each variant.
     *
     * @param prefix starts the internal name of each class, such as {@code a/b/}
     */
    CompiledCode compile(Layout layout, CodeFacts facts, CodeOptions options, String prefix);

    /** Every class of a variant, by internal name. They must run without the compiler. */
    Map<String, byte[]> classes(Layout layout, CodeFacts facts, CodeOptions options, String prefix);

    /** Writes the cache, if there is one and it has changed. */
    void saveCache();
  }

  /** Lets generated classes use the runtime when Cairn is on the module path. */
  static void exportRuntimeTo(Module generated) {
    Module runtime = Backend.class.getModule();
    if (runtime.isNamed()) {
      runtime.addExports("dev.cairn.wasm.runtime", generated);
      runtime.addExports("dev.cairn.wasm.format", generated);
      Meter.exportTo(generated);
    }
  }
}
