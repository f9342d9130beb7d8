package example;

import dev.cairn.core.Limits;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasm.Allocator;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Snapshot;
import dev.cairn.wasm.WasmModule;
import java.io.IOException;
import java.nio.file.Path;

/** Prism, Ruby's parser: C, built for WASI. */
public final class Prism implements Library {
  public interface Api {
    int pmBufferNew();

    void pmSerializeParse(int buffer, int source, int length, int options);

    int pmBufferValue(int buffer);

    int pmBufferLength(int buffer);

    void pmBufferFree(int buffer);
  }

  private final WasmModule module;
  private final Imports imports = Imports.builder().add(Wasi.builder().build()).build();

  public Prism(Path packages) throws IOException {
    module = WasmModule.load(packages.resolve("@ruby/prism/src/prism.wasm"));
  }

  @Override
  public Instance start(Limits limits) {
    Instance instance = module.instantiate(imports, limits);
    Wasi.initialize(instance);
    return instance;
  }

  @Override
  public Instance restore(Snapshot snapshot, Limits limits) {
    return snapshot.instantiate(imports, limits);
  }

  /** The syntax tree, in the serial form that Prism's own Java classes load. */
  public byte[] parse(Instance instance, String ruby) {
    Api api = instance.exports(Api.class);
    try (Allocator.Buffer source = instance.allocator("malloc", "free").copy(ruby)) {
      int buffer = api.pmBufferNew();
      api.pmSerializeParse(buffer, source.pointer(), source.length(), 0);
      byte[] tree = instance.memory().readBytes(api.pmBufferValue(buffer), api.pmBufferLength(buffer));
      api.pmBufferFree(buffer);
      return tree;
    }
  }
}
