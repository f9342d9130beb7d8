package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Limits;
import dev.cairn.wmlscript.url.Escapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole programs. Each .wmlsc beside a source is what Kannel 1.4.5 makes of that source. */
class ProgramsTest {
  static final Path PROGRAMS = Scripts.resource("programs");

  static List<Path> files(String extension) throws IOException {
    try (Stream<Path> all = Files.walk(PROGRAMS)) {
      return all.filter(file -> file.toString().endsWith(extension)).sorted().toList();
    }
  }

  static List<Path> outputs() throws IOException {
    return files(".out");
  }

  static List<Path> bytecodeFiles() throws IOException {
    return files(".wmlsc");
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void givesTheExpectedOutputFromEitherCompiler(Path output) throws IOException {
    String expected = Files.readString(output);
    WmlUnit kannels = WmlUnit.load(sibling(output, ".wmlsc"));
    assertThat(run(kannels, Limits.DEFAULT)).isEqualTo(expected);
    assertThat(Scripts.split(() -> run(kannels, Limits.DEFAULT.withFuel(1_000_000))))
        .isEqualTo(expected);
    if (Files.exists(sibling(output, ".wmls"))) {
      byte[] ours = WmlUnit.load(sibling(output, ".wmls")).bytecode();
      assertThat(run(WmlUnit.load("ours", ours).withUrl(kannels.url()), Limits.DEFAULT))
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("bytecodeFiles")
  void disassemblyAssemblesToTheSameBytes(Path file) throws IOException {
    String text = WmlUnit.load(file).disassemble();
    assertThat(WmlUnit.compile("again", text).bytecode()).isEqualTo(Files.readAllBytes(file));
  }

  @Test
  void bytecodeIsNoLargerThanKannels() throws IOException {
    long ours = 0;
    long kannels = 0;
    for (Path source : files(".wmls")) {
      ours += WmlUnit.load(source).bytecode().length;
      kannels += Files.size(sibling(source, ".wmlsc"));
    }
    assertThat(ours).isPositive().isLessThanOrEqualTo(kannels);
  }

  private static String run(WmlUnit unit, Limits limits) {
    ResourceLoader loader = ResourceLoader.directories(Map.of(Escapes.fileUrl(PROGRAMS), PROGRAMS));
    return WmlInstance.text(unit.instantiate(WmlHost.NONE.withLoader(loader), limits).call("main"))
        + "\n";
  }

  private static Path sibling(Path file, String extension) {
    return file.resolveSibling(file.getFileName().toString().replaceFirst("\\.\\w+$", extension));
  }
}
