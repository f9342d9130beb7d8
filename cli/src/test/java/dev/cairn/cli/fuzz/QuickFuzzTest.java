package dev.cairn.cli.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The seeded, quick form of this package's targets. */
class QuickFuzzTest {
  private static final Path ROOT = Path.of(System.getProperty("cairn.root", ".."));

  private static void mutate(Consumer<byte[]> target, int rounds, byte[] sample) {
    Random random = new Random(22);
    for (int round = 0; round < rounds; round++) {
      byte[] input = sample.clone();
      for (int left = Math.min(round, 1 + random.nextInt(2)); left > 0; left--) {
        input[random.nextInt(input.length)] = sample[random.nextInt(sample.length)];
      }
      assertThatCode(() -> target.accept(input))
          .as(() -> Base64.getEncoder().encodeToString(input))
          .doesNotThrowAnyException();
    }
  }

  private static void mutate(Consumer<byte[]> target, int rounds, String sample) {
    mutate(target, rounds, sample.getBytes(UTF_8));
  }

  @Test
  void symbols() throws IOException {
    Path dwarf = ROOT.resolve("wasm-compiler/src/test/resources/traces/ledger-dwarf5.wasm");
    mutate(SymbolsFuzzer::fuzzerTestOneInput, 50, Files.readAllBytes(dwarf));
    mutate(SymbolsFuzzer::fuzzerTestOneInput, 100, "_ZNSt3__26vectorIiNS_9allocatorIiEEE2atEm");
    mutate(
        SymbolsFuzzer::fuzzerTestOneInput,
        100,
        "{\"sources\": [\"a\", \"\\u00e4\"], \"mappings\": \"uBAAA,CCOA,CACA\"}");
  }

  @Test
  void scripts() {
    mutate(
        ScriptFuzzer::fuzzerTestOneInput,
        100,
        """
        (module $m (func (export "f") (param i32) (result i32) (local.get 0))) (register "m" $m)
        (assert_return (invoke "f" (i32.const 1)) (either (i32.const 1) (f32.const nan:canonical)))
        (assert_malformed (module quote "(func") "x") (assert_invalid (module (func drop)) "x")
        """);
  }

  @Test
  void glue() {
    mutate(
        GlueFuzzer::fuzzerTestOneInput,
        300,
        """
        var k={a:q,b:()=>2147483648},R=n=>(R=w.c)(n),t=`${/["]/}`;M["_x"]=16;H[(b+12)>>2]=stat.ino;
        function q(n){try{G(n)()}catch(e){R(c)}};load({filename:"/a",start:0,end:3})
        """);
  }

  @Test
  void wave() {
    mutate(
        WaveFuzzer::fuzzerTestOneInput,
        200,
        "([%none, s(\"\\u{e4}\"), e({n: -1, modes: {r}}), t((true, 'x', 9, 1e3, nan)), r(ok(1))])");
  }

  @Test
  void movies() throws IOException {
    Path movie = ROOT.resolve("avm2/src/test/resources/programs/Markup.swf");
    mutate(MovieFuzzer::fuzzerTestOneInput, 10, Files.readAllBytes(movie));
  }
}
