package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Limits;
import dev.cairn.jvm.Budget;
import dev.cairn.wasm.text.WastReport;
import dev.cairn.wasm.text.WastScript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs test scripts under each way of generating code. */
final class Scripts {
  enum Mode {
    PLAIN(Budget.HUGE_METHOD, Limits.DEFAULT),
    TINY_BUDGET(48, Limits.DEFAULT),
    METERED(
        Budget.HUGE_METHOD, Limits.DEFAULT.withFuel(Long.MAX_VALUE / 2).withStackDepth(1 << 30));

    private final int budget;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Limits limits;

    Mode(int budget, Limits limits) {
      this.budget = budget;
      this.limits = limits;
    }
  }

  private Scripts() {}

  static List<Path> in(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().endsWith(".wast")).sorted().toList();
    }
  }

  /** Asserts that nothing in the script fails, and returns how much passed. */
  static int run(Path script, Mode mode) throws IOException {
    boolean large = script.toString().contains("past_2gib");
    System.setProperty(Budget.PROPERTY, String.valueOf(mode.budget));
    try {
      WastReport report =
          WastScript.run(script, large ? mode.limits.withMemory(4L << 30) : mode.limits);
      assertThat(report.failures().stream().limit(3))
          .as("%s, %s", script.getFileName(), mode)
          .isEmpty();
      return report.passed();
    } finally {
      System.clearProperty(Budget.PROPERTY);
    }
  }
}
