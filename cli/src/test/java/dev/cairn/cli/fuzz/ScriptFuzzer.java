package dev.cairn.cli.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.text.WastScript;
import java.time.Duration;
import java.util.List;

/** A {@code .wast} script is refused or runs. Each fault has its line. */
public final class ScriptFuzzer {
  static final Limits LIMITS =
      Limits.DEFAULT
          .withFuel(20_000)
          .withMemory(1 << 20)
          .withTableSize(10_000)
          .withAllocation(1 << 24)
          .withStackDepth(50)
          .withTimeout(Duration.ofSeconds(2));

  private ScriptFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    List<Diagnostic> faults;
    try {
      faults = WastScript.run(new String(input, UTF_8), LIMITS).failures();
    } catch (InputException refused) {
      faults = refused.diagnostics();
    }
    assertThat(faults).allMatch(fault -> fault.line() > 0);
  }
}
