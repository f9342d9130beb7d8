package dev.cairn.ngs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.LimitException;
import dev.cairn.core.Limits;
import dev.cairn.ngs.Guests.Fixture;
import dev.cairn.ngs.source.JsCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The compiler of source. {@link ProgramsTest} runs the sample programs through it too. */
class SourceTest {
  private static final int SCALE = Integer.getInteger("ngs.fuzz.scale", 1);

  private static String output(String source) {
    return Guests.output(NgsProgram.compile("t.js", source));
  }

  private static byte[] compile(byte[] source) {
    return JsCompiler.file("t.js", source, "t.js").bytes();
  }

  @Test
  void keepsTheOriginalsDialect() {
    NgsProgram program = NgsProgram.load("dialect.js", Guests.resource("source/dialect.js"));
    assertThat(Guests.output(program))
        .isEqualTo(new String(Guests.resource("source/dialect.out"), ISO_8859_1));
  }

  @Test
  void acceptsWhatTheOriginalRefusedByAccident() {
    String source =
        """
        function f () { return f } function g () { return }
        o = {if: 1,}; for (o.p in [4]) ;
        print (typeof f ()(), g (), o.if, o.p, /a\\/b/.test ("a/b"), /=/.source)""";
    assertThat(output(source)).isEqualTo("function undefined 1 4 true =\n");
  }

  @Test
  void jumpsOutOfHandlersLeaveTheStackWhole() {
    String source =
        """
        for (var k in [1, 2]) try { throw k } catch (e) { print (e); continue }
        try { switch (1) { case 1: break } throw "kept" } catch (e) { print (e) }""";
    assertThat(output(source)).isEqualTo("1\n2\nkept\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      value = {
        "print (1; => 1:9: syntax error: expected ',' or ')', found ';'",
        "a b => 1:3: syntax error: expected ';' or the end of the line, found 'b'",
        "if (a) { => 1:9: syntax error: expected '}' for the '{' of line 1",
        "f () = 1 => 1:6: syntax error: '=' needs a variable or a property",
        "x = function () {} => 1:5: syntax error: NGS has no function expressions",
        "x = 'a => 1:5: unterminated string constant",
        "x /* a => 1:3: unterminated comment",
        "x = /(/ => 1:5: malformed regular expression",
        "x = 09 => 1:6: syntax error: a number that starts with 0 is octal",
        "é = 1 => 1:1: syntax error: 'é' can stand only in a string or comment",
        "{ var a, a } => 1:10: redeclaration of `a'",
        "switch (1) { case 1: continue } => 1:22: continue statement not within a loop"
      })
  void faultsHaveTheirPlace(String source, String message) {
    assertThatThrownBy(() -> NgsProgram.compile("t.js", source))
        .hasMessageStartingWith("t.js:" + message)
        .hasMessageEndingWith("^");
  }

  @Test
  void warnsWhereTheDialectMisleads() {
    List<Diagnostic> warnings =
        JsCompiler.file("t.js", Guests.resource("source/dialect.js"), "").warnings();
    assertThat(warnings.stream().map(Diagnostic::message))
        .containsExactlyInAnyOrder(
            "warning: in NGS this return does not run the finally block",
            "warning: in NGS a case after default is never tested",
            "warning: in NGS this starts the labelled statement from its beginning");
  }

  @Test
  void tracesHaveLines() {
    assertThatThrownBy(() -> output("function f ()\n{\n  null.x\n}\n\nf ()"))
        .isInstanceOfSatisfying(
            NgsException.class,
            e -> assertThat(e.guestStack().toString()).contains("t.js:3", "t.js:6"));
  }

  @Test
  void readsSourceHoweverItWasSaved() {
    String source = "#!/bin/js\nprint ('é\n'.length)\n  null.x\n";
    byte[] plain = compile(source.getBytes(UTF_8));
    assertThat(compile(("\uFEFF" + source).getBytes(UTF_8))).isEqualTo(plain);
    assertThat(compile(source.replace("\n", "\r\n").getBytes(UTF_8))).isEqualTo(plain);
    assertThat(compile(source.replace("  ", "\t").getBytes(UTF_8))).isEqualTo(plain);
    assertThat(compile(source.getBytes(UTF_16))).isEqualTo(plain);
    assertThat(compile(source.getBytes(UTF_16LE))).isEqualTo(plain);
    byte[] legacy = "print ('é', 'é'.length)".getBytes(ISO_8859_1);
    assertThat(Guests.output(NgsProgram.load("t.js", legacy))).isEqualTo("é 1\n");
  }

  @Test
  void chainsAndListsHaveNoLimitOfTheirOwn() {
    int n = 1500;
    assertThat(output("print (0" + " + 1".repeat(n) + ")")).isEqualTo(n + "\n");
    assertThat(output("print ([0" + ", 1".repeat(200) + "].length)")).isEqualTo("201\n");
    for (String chain : List.of(".b", "[0]", ".f ()", " ? 1 : a", " && a", ", a")) {
      assertThat(compile(("a" + chain.repeat(20_000)).getBytes(UTF_8))).isNotEmpty();
    }
    assertThat(compile(("if (a) ; else ".repeat(20_000) + ";").getBytes(UTF_8))).isNotEmpty();
  }

  @Test
  void aFileMayHaveMoreStatementsThanAFunction() {
    String idle = ("if (false) { " + "n = n + n;".repeat(1000) + " } n++\n").repeat(80);
    assertThat(output("var n = 0\n" + idle + "print (n)")).isEqualTo("80\n");
  }

  @Test
  void refusesWhatIsPastALimit() {
    assertThat(output("print (" + "(".repeat(990) + "1" + ")".repeat(991))).isEqualTo("1\n");
    String doubling = "a[".repeat(40) + "0" + "]++".repeat(40);
    for (String source :
        List.of("(".repeat(100_000), "{".repeat(100_000), "!".repeat(100_000), doubling)) {
      assertThatThrownBy(() -> output(source))
          .isInstanceOfSatisfying(
              InputException.class,
              e -> assertThat(e.kind()).isEqualTo(InputException.Kind.TOO_LARGE));
    }
  }

  @Test
  void evalCostsFuelAlsoWhenItFails() {
    NgsProgram program =
        NgsProgram.compile("t.js", "function f (s) { try { eval (s) } catch (e) {} }");
    NgsInstance guest =
        program.instantiate(NgsHost.builder().build(), Limits.DEFAULT.withFuel(100_000));
    guest.call("f", "(");
    assertThatThrownBy(() -> guest.call("f", " ".repeat(100_000) + "("))
        .isInstanceOf(LimitException.class);
  }

  @Test
  void randomProgramsPrintWhatJavaComputes() {
    Random random = new Random(SCALE);
    for (int i = 0; i < 60 * SCALE; i++) {
      RandomSource program = new RandomSource(random);
      assertThat(output(program.text)).as(program.text).isEqualTo(program.output);
    }
  }

  @Test
  void damagedSourceIsRefusedOrRuns() {
    Random random = new Random(SCALE);
    List<Fixture> fixtures = Guests.fixtures();
    for (int i = 0; i < 200 * SCALE; i++) {
      byte[] source = Guests.resource(fixtures.get(i % fixtures.size()).name() + ".js");
      source[random.nextInt(source.length)] = source[random.nextInt(source.length)];
      SourceFuzzer.fuzzerTestOneInput(source);
    }
  }

  @Test
  void theOriginalRunsWhatIsCompiled(@TempDir Path directory)
      throws IOException, InterruptedException {
    String original = System.getProperty("ngs.original");
    assumeTrue(original != null, "-Dngs.original=PATH names the original's js");
    Random random = new Random(SCALE);
    Path file = directory.resolve("t.jsc");
    for (int i = 0; i < 100 * SCALE; i++) {
      RandomSource program = new RandomSource(random);
      Files.write(file, compile(program.text.getBytes(UTF_8)));
      Process run = new ProcessBuilder(original, file.toString()).redirectErrorStream(true).start();
      String printed = new String(run.getInputStream().readAllBytes(), ISO_8859_1);
      assertThat(printed).as(program.text).isEqualTo(program.output);
      assertThat(run.waitFor()).isZero();
    }
  }
}
