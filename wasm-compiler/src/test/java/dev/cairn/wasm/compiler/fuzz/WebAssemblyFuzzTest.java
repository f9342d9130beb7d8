package dev.cairn.wasm.compiler.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.text.Wasmin;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The seeded, quick form of fuzzing with {@link WebAssemblyFuzzer}. */
class WebAssemblyFuzzTest {
  private static final int MUTANTS = Integer.getInteger("cairn.mutants", 150);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wasm-compiler/src/test/resources/wat/release-0.1.wat",
        "wasm-compiler/src/test/resources/wasmin/release-0.1.wsmn",
        "wasm-compiler/src/test/resources/wasmin/collatz.wsmn",
      })
  void aChangedSampleIsRefusedOrRuns(String name) throws IOException {
    Path file = Path.of(System.getProperty("cairn.root", ".."), name);
    byte[] binary = name.endsWith(".wat") ? Wat.assemble(file) : Wasmin.assemble(file);
    Random random = new Random(name.hashCode());
    for (byte[] sample : List.of(Files.readAllBytes(file), binary)) {
      int accepted = 0;
      for (int i = 0; i < MUTANTS; i++) {
        accepted += isAccepted(Mutations.of(sample, random)) ? 1 : 0;
      }
      assertThat(accepted).isBetween(1, MUTANTS - 1);
    }
  }

  private static boolean isAccepted(byte[] input) {
    try {
      return WebAssemblyFuzzer.isAccepted(input);
    } catch (RuntimeException | Error fault) {
      throw new AssertionError(
          "the input, in Base64: " + Base64.getEncoder().encodeToString(input), fault);
    }
  }
}
