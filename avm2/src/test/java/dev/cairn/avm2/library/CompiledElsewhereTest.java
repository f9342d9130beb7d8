package dev.cairn.avm2.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.core.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Programs that carry the libraries of Haxe and Royale, beside their expected output. The movies
 * hold those libraries, so they are built outside the project.
 */
class CompiledElsewhereTest {
  private static final Path SOURCES = Path.of("src/test/movies");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "haxe/Codecs",
        "haxe/Collections",
        "haxe/Documents",
        "haxe/Reflection",
        "haxe/Texts",
        "royale/Framework",
        "royale/Bound"
      })
  void moviePrintsWhatIsExpected(String name) throws IOException {
    String folder = System.getProperty("cairn.movies");
    assumeTrue(
        folder != null, "set cairn.movies to the folder of the movies: docs/avm2-library.md");
    Path movie = Path.of(folder).resolve(Path.of(name).getFileName() + ".swf");
    StringBuilder printed = new StringBuilder();
    Avm2Host host = Avm2Host.builder().trace(line -> printed.append(line).append('\n')).build();
    Avm2Program.load(movie).instantiate(host, Limits.DEFAULT).run();
    assertThat(printed.toString()).isEqualTo(Files.readString(SOURCES.resolve(name + ".out")));
  }
}
