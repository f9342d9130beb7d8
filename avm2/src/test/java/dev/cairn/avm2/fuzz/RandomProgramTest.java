package dev.cairn.avm2.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.avm2.text.Samples;
import dev.cairn.core.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RandomProgramTest {
  private static final int PROGRAMS = Integer.getInteger("cairn.programs", 3);
  private static final int FUNCTIONS = 30;

  private static List<String> traces(byte[] abc, Limits limits) {
    List<String> lines = new ArrayList<>();
    Avm2Host host = Avm2Host.builder().trace(lines::add).build();
    Avm2Program.load("random", abc).instantiate(host, limits).run();
    return lines;
  }

  @Test
  void limitsDoNotChangeResults() {
    for (int seed = 0; seed < PROGRAMS; seed++) {
      byte[] abc = Samples.abc(RandomProgram.text(seed, FUNCTIONS));
      assertThat(traces(abc, Avm2Fuzzer.LIMITS.withFuel(1 << 24)))
          .hasSize(FUNCTIONS)
          .isEqualTo(traces(abc, Limits.DEFAULT));
    }
  }

  /** The shell's compiler and its interpreter sometimes disagree. Either is taken as right. */
  @Test
  void resultsAreThoseOfAdobesShell(@TempDir Path directory) throws IOException {
    String shell = System.getProperty("cairn.avmshell");
    assumeTrue(shell != null, "set -Dcairn.avmshell to the binary of adobe/avmplus");
    for (int seed = 0; seed < PROGRAMS; seed++) {
      byte[] abc = Samples.abc(RandomProgram.text(seed, FUNCTIONS));
      Path file = Files.write(directory.resolve("random.abc"), abc);
      List<String> compiled = output(shell, "-Ojit", file.toString());
      List<String> interpreted = output(shell, "-Dinterp", file.toString());
      List<String> ours = traces(abc, Limits.DEFAULT);
      for (int i = 0; i < FUNCTIONS; i++) {
        assertThat(ours.get(i)).as("seed " + seed).isIn(compiled.get(i), interpreted.get(i));
      }
    }
  }

  private static List<String> output(String... command) throws IOException {
    try (InputStream out = new ProcessBuilder(command).start().getInputStream()) {
      return new String(out.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }
}
