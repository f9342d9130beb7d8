package dev.cairn.avm2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiled programs, each beside its source and what Adobe's avmshell printed for it. */
class ProgramsTest {
  static List<Path> programs() throws IOException {
    Path resources = Path.of(System.getProperty("cairn.root"), "avm2/src/test/resources");
    try (Stream<Path> sample = Files.list(resources.resolve("programs"));
        Stream<Path> library = Files.list(resources.resolve("library"))) {
      return Stream.concat(sample, library)
          .filter(file -> file.toString().matches(".*\\.(abc|swf)"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void printsWhatAvmshellPrints(Path file) throws IOException {
    Avm2Program program = Avm2Program.load(file);
    program.verify();
    StringBuilder output = new StringBuilder();
    Avm2Host host =
        Avm2Host.builder()
            .trace(line -> output.append(line).append('\n'))
            .timeZone(ZoneId.of("UTC"))
            .build();
    program.instantiate(host, Limits.DEFAULT).run();
    Path expected = Path.of(file.toString().replaceFirst("\\.\\w+$", ".out"));
    assertThat(output.toString()).isEqualTo(Files.readString(expected));
  }
}
