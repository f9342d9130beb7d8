package dev.cairn.wasm.compiler;

import dev.cairn.core.Limits;
import dev.cairn.jvm.Budget;
import dev.cairn.jvm.CodeCache;
import dev.cairn.wasm.format.CodeFacts;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.runtime.Backend;
import dev.cairn.wasm.runtime.CodeOptions;
import dev.cairn.wasm.runtime.CompiledCode;
import dev.cairn.wasm.runtime.Layout;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The compiler, as the runtime finds it. */
public final class JvmBackend implements Backend {
  public JvmBackend() {}

  @Override
  public Compilation open(DecodedModule module, @Nullable Path directory) {
    Budget budget = Budget.configured();
    Class<?>[] build = {JvmBackend.class, Budget.class, Backend.class, Limits.class};
    CodeCache cache =
        directory == null ? null : CodeCache.open(directory, module.bytes(), budget, build);
    return new Work(module, budget, cache);
  }

  private record Work(DecodedModule module, Budget budget, @Nullable CodeCache cache)
      implements Compilation {
    @Override
    public @Nullable CodeFacts knownFacts() {
      byte[] facts = cache == null ? null : cache.facts();
      return facts == null ? null : CodeFacts.fromBytes(module, facts);
    }

    @Override
    public CompiledCode compile(
        Layout layout, CodeFacts facts, CodeOptions options, String prefix) {
      if (cache != null) {
        cache.setFacts(facts.toBytes());
      }
      return new TieredCode(layout, facts, options, prefix, budget, cache);
    }

    @Override
    public Map<String, byte[]> classes(
        Layout layout, CodeFacts facts, CodeOptions options, String prefix) {
      return new AheadOfTime(layout, facts, options, prefix, budget).classes();
    }

    @Override
    public void saveCache() {
      if (cache != null) {
        cache.save();
      }
    }
  }
}
