package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NgsFormatTest {
  private static final Path ROOT = Path.of(System.getProperty("cairn.root"));
  private static final Path PROGRAMS = ROOT.resolve("ngs/src/test/resources/programs");
  private static final Path EXAMPLE = ROOT.resolve("examples/ngs/primes.jsasm");

  @TempDir Path directory;

  private static Path program(String name) {
    return PROGRAMS.resolve(name + ".jsc");
  }

  private static String text(String file) throws IOException {
    return Files.readString(PROGRAMS.resolve(file));
  }

  @Test
  void theExampleRunsAndCanBeInvoked() {
    String primes = "primes: 2,3,5,7,11,13,17,19,23,29,31,37,41,43,47\n";
    assertThat(Cairn.run("run", EXAMPLE)).isEqualTo(new Cairn(0, primes, ""));
    assertThat(Cairn.run("run", EXAMPLE, "--invoke", "isPrime", "--", 91).out())
        .isEqualTo(primes + "false\n");
    assertThat(Cairn.run("run", EXAMPLE, "--invoke", "absent").status()).isEqualTo(2);
    assertThat(Cairn.run("run", EXAMPLE, "--fuel", 100).status()).isEqualTo(124);
  }

  @Test
  void sourceRunsIsCheckedAndIsCompiled() throws IOException {
    Path words = ROOT.resolve("examples/ngs/words.js");
    Cairn counted = new Cairn(0, "2 b\n1 a\n", "");
    assertThat(Cairn.run("run", words, "--", "b", "a", "b")).isEqualTo(counted);
    Path compiled = directory.resolve("words.jsc");
    assertThat(Cairn.run("asm", words, "-o", compiled).status()).isZero();
    assertThat(Cairn.run("run", compiled, "--", "b", "a", "b")).isEqualTo(counted);

    assertThat(Cairn.run("run", PROGRAMS.resolve("error_lines.js")).out())
        .isEqualTo(text("error_lines.out"));
    assertThat(Cairn.run("run", PROGRAMS.resolve("errors.js"), "--no-lines").out())
        .isEqualTo(text("errors.out"));

    Cairn wrong = Cairn.run("check", Files.writeString(directory.resolve("a.js"), "\nf (1;"));
    assertThat(wrong.status()).isEqualTo(65);
    assertThat(wrong.err()).contains("a.js:2:5: syntax error", "  f (1;\n      ^");
  }

  @Test
  void argumentsStreamsAndTheStatusAreTheGuests() throws IOException {
    assertThat(
            Cairn.runWithInput(
                text("system.in"), "run", program("system"), "--", "alpha", "two words"))
        .isEqualTo(new Cairn(3, text("system.out"), text("system.err")));
  }

  @Test
  void anUncaughtErrorShowsTheGuestsStack() {
    Cairn run = Cairn.run("run", program("error_lines"));
    assertThat(run.status()).isEqualTo(134);
    assertThat(run.err())
        .endsWith(
            """
            uncaught exception: error_lines.js:10: too big: 9
              at check (error_lines.js:10)
              at .global (error_lines.js:22)
            """);
  }

  @Test
  void filesNeedAGrant() throws IOException {
    assertThat(Cairn.run("run", program("loading"), "--dir-ro", PROGRAMS).out())
        .isEqualTo(text("loading.out"));
    assertThat(Cairn.run("run", program("loading")).err()).contains("no directory is granted");
  }

  @Test
  void aLibraryRunsFirstInTheSameGlobals() throws IOException {
    Cairn run =
        Cairn.run("run", EXAMPLE, "--load", program("calls"), "--invoke", "ack", "--", 2, 2);
    assertThat(run.out()).startsWith(text("calls.out")).endsWith("47\n7\n");
  }

  @Test
  void disThenAsmGivesTheFileBack() {
    Path text = directory.resolve("é x.JSASM");
    Path again = directory.resolve("no-extension");
    Cairn.run("dis", program("prototypes"), "-o", text);
    Cairn.run("asm", text, "-o", again);
    assertThat(again).hasSameBinaryContentAs(program("prototypes"));
    assertThat(Cairn.run("check", text, again)).isEqualTo(new Cairn(0, "", ""));
    assertThat(Cairn.run("inspect", again, "--json").out()).contains("prototypes.js", "symtab");
  }

  @Test
  void aDamagedFileIsRefusedWithItsOffset() throws IOException {
    Path cut = directory.resolve("cut.jsc");
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(program("hello")), 40));
    Cairn check = Cairn.run("check", cut);
    assertThat(check.status()).isEqualTo(65);
    assertThat(check.err()).contains("cut.jsc: at byte 16 ");
  }
}
