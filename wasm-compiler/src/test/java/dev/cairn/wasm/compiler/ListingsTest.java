package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Limits;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stored listings make a change in generated code visible. -Dlistings.bless=true rewrites them. */
class ListingsTest {
  private static final Path LISTINGS = Path.of("src/test/resources/listings");

  @ParameterizedTest
  @CsvSource({
    "sum, plain",
    "sum, deadline",
    "sum, fuel",
    "swap, plain",
    "fields, plain",
    "dispatch, deadline",
    "average, plain",
    "average, vectors"
  })
  void aFunctionCompilesAsItsListingSays(String function, String variant) throws IOException {
    Limits limits =
        switch (variant) {
          case "deadline" -> Limits.DEFAULT.withInterruption();
          case "fuel" -> Limits.DEFAULT.withFuel(0);
          default -> Limits.DEFAULT;
        };
    byte[] module = Wat.assemble(Files.readString(LISTINGS.resolve("functions.wat")));
    String listing =
        Explain.changes(Explain.stages(module, function, limits, variant.equals("vectors")));
    Path stored = LISTINGS.resolve(function + "-" + variant + ".txt");
    if (Boolean.getBoolean("listings.bless")) {
      Files.writeString(stored, listing);
    }
    assertThat(listing).isEqualToNormalizingNewlines(Files.readString(stored));
  }
}
