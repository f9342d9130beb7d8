package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Avm2CommandsTest {
  private static final Path MOVIE_TEXT =
      Path.of(System.getProperty("cairn.root"), "avm2/src/test/resources/text/version1.abcasm");
  private static final String MOVIE_OUTPUT = "6.25 -3 4294967295 1009\n";
  private static final String LIBRARY =
      """
      script %init
        method rules::kind %kind
      end
      function %init ()
        returnvoid
      end
      function %kind (*): String
        getlocal1
        typeof
        getlocal1
        add
        returnvalue
      end
      """;

  @TempDir Path directory;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  private Path script(String code) throws IOException {
    return write(
        "my scrípt.ABCASM",
        "script %m\nend\nfunction %m ()\ngetlocal0\npushscope\n" + code + "\nend");
  }

  private Path movie() {
    Path movie = directory.resolve("square.swf");
    assertThat(Cairn.run("asm", MOVIE_TEXT, "-o", movie).err()).isEmpty();
    return movie;
  }

  @Test
  void storedTextRunsAsItIsAndAsAMovie() {
    assertThat(Cairn.run("run", MOVIE_TEXT).out()).isEqualTo(MOVIE_OUTPUT);
    assertThat(Cairn.run("run", movie()).out()).isEqualTo(MOVIE_OUTPUT);
    assertThat(Cairn.run("check", movie())).isEqualTo(new Cairn(0, "", ""));
  }

  @Test
  void aMovieIsPatchedThroughItsText() throws IOException {
    Path movie = movie();
    Path text = write("patch.abcasm", Cairn.run("dis", movie).out().replace("= 2.5", "= 3.0"));
    assertThat(Cairn.run("asm", text, "--into", movie, "-o", movie).status()).isZero();
    assertThat(Cairn.run("run", movie).out()).startsWith("9 -3");
  }

  @Test
  void intoNamesTheFileThatIsNoMovie() throws IOException {
    Cairn result =
        Cairn.run(
            "asm", MOVIE_TEXT, "--into", write("page.swf", "<html>"), "-o", directory.resolve("o"));
    assertThat(result.status()).isEqualTo(65);
    assertThat(result.err()).contains("page.swf", "expected a movie");
  }

  @Test
  void inspectListsDefinitionsAndNeeds() {
    assertThat(Cairn.run("inspect", movie(), "--json").out())
        .contains("\"shapes::Square\"", "\"flash.display::Sprite\"", "\"Square.tour\"", "\"e4x\"");
  }

  @Test
  void invokeConvertsItsValues() throws IOException {
    Path library = write("rules.abcasm", LIBRARY);
    assertThat(Cairn.run("run", library, "--invoke", "rules.kind", "--", "0x10").out())
        .isEqualTo("number16\n");
    assertThat(Cairn.run("run", library, "--invoke", "rules.kind", "--", "\"7\"").out())
        .isEqualTo("string7\n");
  }

  @Test
  void aLoadedLibraryIsVisible() throws IOException {
    Path program =
        script(
            """
            findpropstrict trace
            findpropstrict rules::kind
            pushtrue
            callproperty rules::kind, 1
            callpropvoid trace, 1
            returnvoid""");
    assertThat(Cairn.run("run", program, "--load", write("rules.abcasm", LIBRARY)).out())
        .isEqualTo("booleantrue\n");
    Cairn alone = Cairn.run("run", program);
    assertThat(alone.status()).isEqualTo(134);
    assertThat(alone.err()).contains("#1065", "kind");
  }

  @Test
  void aMoviesUncaughtErrorIsPrintedWithItsTraces() throws IOException {
    Path movie = directory.resolve("throws.swf");
    Cairn.run("asm", script("pushstring \"lost\"\nthrow"), "-o", movie);
    Cairn result = Cairn.run("run", movie);
    assertThat(result.status()).isEqualTo(134);
    assertThat(result.out()).startsWith("lost\n");
  }

  @Test
  void checkGivesAdobesNumberAndThePlace() throws IOException {
    Cairn result = Cairn.run("check", script("pop\nreturnvoid"));
    assertThat(result.status()).isEqualTo(65);
    assertThat(result.err()).contains("#1024", "at byte");
  }

  @Test
  void fuelEndsALoop() throws IOException {
    assertThat(Cairn.run("run", script("top: label\njump top"), "--fuel", "1000").status())
        .isEqualTo(124);
  }
}
