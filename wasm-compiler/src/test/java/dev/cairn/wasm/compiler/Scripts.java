package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Limits;
import dev.cairn.core.internal.SourceText;
import dev.cairn.jvm.Budget;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.runtime.Embedding;
import dev.cairn.wasm.text.script.ScriptRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Runs test scripts under each way of generating code. */
final class Scripts {
  enum Mode {
    PLAIN(Budget.HUGE_METHOD, 0, Limits.DEFAULT),
    TINY_BUDGET(48, 0, Limits.DEFAULT),
    FUEL(
        Budget.HUGE_METHOD, 0, Limits.DEFAULT.withFuel(Long.MAX_VALUE / 2).withStackDepth(1 << 30)),
    DEADLINE(Budget.HUGE_METHOD, 0, Limits.DEFAULT.withTimeout(Duration.ofHours(1))),
    /** Every memory that may grow past 2 GiB is paged. */
    PAGED(Budget.HUGE_METHOD, 0, Limits.DEFAULT.withMemory(4L << 30)),
    WHOLE_VECTORS(Budget.HUGE_METHOD, 0, Limits.DEFAULT),
    EXACT_ARRAY(Budget.HUGE_METHOD, 0, Limits.DEFAULT),
    AHEAD_OF_TIME(Budget.HUGE_METHOD, 0, Limits.DEFAULT),
    INTERPRETED(Budget.HUGE_METHOD, Integer.MAX_VALUE, Limits.DEFAULT),
    TIERED(Budget.HUGE_METHOD, 5, Limits.DEFAULT);

    private final int budget;
    private final int compileAfter;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Limits limits;

    Mode(int budget, int compileAfter, Limits limits) {
      this.budget = budget;
      this.compileAfter = compileAfter;
      this.limits = limits;
    }
  }

  private Scripts() {}

  static List<Path> in(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().endsWith(".wast")).sorted().toList();
    }
  }

  /** A hot case repeats its function until C2 compiles it, which an interpreted one never is. */
  private static String text(Path script, Mode mode) throws IOException {
    String text = Files.readString(script);
    boolean shortened = mode == Mode.INTERPRETED && script.toString().endsWith("_hot.wast");
    return shortened ? text.replace("_000_000))", "0_000))") : text;
  }

  private static WasmModule prepared(WasmModule module, Mode mode) {
    if (mode == Mode.EXACT_ARRAY) {
      Embedding.of(WasmModule.class).keepArrayExact(module);
    }
    return mode == Mode.AHEAD_OF_TIME ? InMemoryJar.compile(module, false) : module;
  }

  /** Asserts that nothing in the script fails, and returns how much passed. */
  static int run(Path script, Mode mode) throws IOException {
    boolean large = script.toString().contains("past_2gib");
    System.setProperty(Budget.PROPERTY, String.valueOf(mode.budget));
    System.setProperty(Tiering.PROPERTY, String.valueOf(mode.compileAfter));
    System.setProperty(VectorModule.PROPERTY, mode == Mode.WHOLE_VECTORS ? "always" : "never");
    try {
      ScriptRunner runner =
          new ScriptRunner(
              new SourceText(script.toString(), text(script, mode)),
              large ? mode.limits.withMemory(4L << 30) : mode.limits,
              module -> prepared(module, mode));
      runner.run();
      assertThat(runner.failures().stream().limit(3))
          .as("%s, %s", script.getFileName(), mode)
          .isEmpty();
      return runner.passed();
    } finally {
      System.clearProperty(Budget.PROPERTY);
      System.clearProperty(Tiering.PROPERTY);
      System.clearProperty(VectorModule.PROPERTY);
    }
  }
}
