package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares with Kannel's tools, if -Dcairn.kannel names the directory that holds them. */
class KannelTest {
  private static final String TOOLS = System.getProperty("cairn.kannel");

  @TempDir Path directory;

  @BeforeEach
  void needsTheTools() {
    assumeTrue(TOOLS != null, "set -Dcairn.kannel to the directory of wmlsc and wmlsdasm");
  }

  @Test
  void wmlsdasmReadsOurBytecode() throws Exception {
    for (Path source : ProgramsTest.files(".wmls")) {
      WmlUnit unit = WmlUnit.load(source);
      Path file = Files.write(directory.resolve("u.wmlsc"), unit.bytecode());
      assertThat(run("wmlsdasm", "-c", "-n", "-f", file.toString()))
          .contains(unit.functions().keySet())
          .contains("Disassembly of section Functions");
    }
  }

  @Test
  void randomProgramsFromWmlscDoWhatTheirTreesSay() throws Exception {
    for (int seed = 0; seed < 300; seed++) {
      RandomSource program = new RandomSource(seed);
      run("wmlsc", Files.writeString(directory.resolve("p.wmls"), program.source()).toString());
      assertThat(Scripts.run(WmlUnit.load(directory.resolve("p.wmlsc"))))
          .as(program.source())
          .isEqualTo(program.expected());
    }
  }

  private String run(String tool, String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(TOOLS, tool).toString());
    Path output = directory.resolve("output");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(20, TimeUnit.SECONDS)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    String text = Files.readString(output, StandardCharsets.ISO_8859_1);
    assertThat(process.exitValue()).as(text).isZero();
    return text;
  }
}
