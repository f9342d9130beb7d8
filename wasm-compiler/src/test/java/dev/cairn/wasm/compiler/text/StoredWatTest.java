package dev.cairn.wasm.compiler.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wasmin;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoredWatTest {
  @Test
  void theSampleOfTheFirstReleaseRunsAlsoAfterEitherDisassembly() throws IOException {
    byte[] module =
        Wat.assemble(
            Path.of(
                System.getProperty("cairn.root", ".."),
                "wasm-compiler/src/test/resources/wat/release-0.1.wat"));
    for (byte[] bytes :
        List.of(
            module,
            Wat.assemble(Wat.disassemble(module)),
            Wasmin.assemble(Wasmin.disassemble(module)))) {
      Instance instance = WasmModule.load(bytes).instantiate();
      assertThat(
              Stream.of("calls", "objects", "exceptions", "vectors", "control")
                  .map(name -> instance.function(name).call().get(0)))
          .containsExactly(14, 'a' - 2, 3, 8, 1016 + 20 + 1);
    }
  }
}
