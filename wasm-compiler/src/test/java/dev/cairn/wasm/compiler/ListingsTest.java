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

  @ParameterizedTest
  @CsvSource({"40, 0", "41, 41"})
  void aLoopWithCallsHasItsAccessesInPlaceOnlyIfC2CannotInlineThem(int accesses, int inPlace) {
    byte[] module =
        Wat.assemble(
            "(memory 1) (func $f (param i32) (loop %s (call $f (local.get 0)) (br 0)))"
                .formatted("(i32.store (local.get 0) (local.get 0))".repeat(accesses)));
    String listing = Explain.stages(module, "0", Limits.DEFAULT, false).get("place");
    assertThat(listing.lines().filter(line -> line.contains("in place"))).hasSize(inPlace);
  }
}
