package dev.cairn.ngs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Limits;
import dev.cairn.ngs.Guests.Fixture;
import dev.cairn.ngs.Guests.Form;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs from the original compiler, against what the original machine printed. */
class ProgramsTest {
  static Stream<Arguments> runs() {
    return Guests.fixtures().stream()
        .flatMap(fixture -> Arrays.stream(Form.values()).map(form -> Arguments.of(fixture, form)));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void behavesAsInTheOriginal(Fixture fixture, Form form, @TempDir Path directory)
      throws IOException {
    run(fixture, fixture.bytes(), form, directory);
  }

  @ParameterizedTest
  @MethodSource("dev.cairn.ngs.Guests#fixtures")
  void behavesTheSameFromSource(Fixture fixture, @TempDir Path directory) throws IOException {
    run(fixture, fixture.compiled(), Form.VARIABLES, directory);
  }

  private static void run(Fixture fixture, byte[] bytes, Form form, Path directory)
      throws IOException {
    if (fixture.name().equals("loading")) {
      Files.write(directory.resolve("calls.jsc"), Guests.resource("calls.jsc"));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    NgsHost host =
        NgsHost.builder()
            .stdin(new ByteArrayInputStream(Guests.resource(fixture.name() + ".in")))
            .stdout(out)
            .stderr(err)
            .arguments(List.of("alpha", "two words"))
            .clock(Clock.systemUTC())
            .directory(directory, ".")
            .build();
    Limits limits = form == Form.VARIABLES ? Limits.DEFAULT : Limits.DEFAULT.withFuel(1 << 30);
    String file = fixture.name() + ".jsc";
    String report = "";
    int status = 0;
    try {
      form.load(file, bytes).instantiate(host, limits).close();
    } catch (NgsExitException exit) {
      status = exit.status();
    } catch (NgsException uncaught) {
      String value = uncaught.thrown().orElseThrow().asString();
      report = "js: evaluation of file `" + file + "' failed:\n" + value + "\n";
      status = 1;
    }
    assertThat(out.toString(ISO_8859_1)).isEqualTo(fixture.text(".out"));
    assertThat(err.toString(ISO_8859_1) + report).isEqualTo(fixture.text(".err"));
    assertThat(status).isEqualTo(fixture.status());
  }
}
