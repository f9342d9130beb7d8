package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WasmRunTest {
  static final Path SHA256SUM = Path.of(System.getProperty("cairn.root"), "examples/sha256sum.wat");

  @TempDir Path directory;

  private Path module(String name, String fields) throws IOException {
    return Files.writeString(directory.resolve(name + ".wat"), "(module " + fields + ")");
  }

  private static Cairn run(Object... words) {
    return Cairn.run(Stream.concat(Stream.of("run", "--no-cache"), Stream.of(words)).toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 55, 56, 64, 32768, 100_001})
  void theExampleAgreesWithTheJdk(int size) throws Exception {
    String text = "0123456789".repeat(size / 10 + 1).substring(0, size);
    String digest =
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    Files.writeString(directory.resolve("a b"), text);
    assertThat(run(SHA256SUM, "--dir-ro", directory, "--", "a b"))
        .isEqualTo(new Cairn(0, digest + "  a b\n", ""));
    assertThat(Cairn.runWithInput(text, "run", SHA256SUM, "--no-cache").out())
        .isEqualTo(digest + "  -\n");
  }

  @Test
  void withoutAGrantTheGuestSeesNoFile() {
    Cairn result = run(SHA256SUM, "--", "pom.xml");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).startsWith("pom.xml: cannot read it");
  }

  @ParameterizedTest
  @CsvSource({
    "i32, 4294967295, -1",
    "i32, -0x10, -16",
    "i64, 9_000_000_000, 9000000000",
    "f32, 1.5, 1.5",
    "f64, -inf, -inf",
    "f64, NaN, nan",
    "f64, 0x1.8p1, 3.0",
    "f64, 1e21, 1.0e21",
    "externref, null, null",
    "v128, 0xff, 0x000000000000000000000000000000ff",
    "i32, 4294967296, ",
    "i32, -2147483649, ",
    "i32, 1.0, ",
    "f64, 1d, ",
    "f32, 1e50, ",
    "f64, ., ",
    "f64, -.5, -0.5",
    "f32, Infinity, inf",
    "(ref func), null, ",
    "funcref, 0, "
  })
  void invokeReadsAndPrintsValues(String type, String given, String printed) throws IOException {
    Path echo =
        module(
            "echo",
            "(func (export \"f\") (param %s) (result %1$s i32) local.get 0 i32.const 7)"
                .formatted(type));
    Cairn result = run(echo, "--invoke", "f", "--", given);
    if (printed == null) {
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.err()).contains("expected", given);
    } else {
      assertThat(result).isEqualTo(new Cairn(0, printed + "\n7\n", ""));
    }
  }

  @Test
  void librariesAreInitialisedAndImportableByName() throws IOException {
    Path counter =
        module(
            "counter",
            """
        (global $n (mut i32) (i32.const 0))
        (func (export "_initialize") (global.set $n (i32.add (global.get $n) (i32.const 20))))
        (func (export "get") (result i32) global.get $n)""");
    Path twice =
        module(
            "twice",
            """
        (import "counter" "get" (func $get (result i32)))
        (func (export "get") (result i32) (i32.add (call $get) (call $get)))""");
    Path app = module("app", "(func (export \"main\") (import \"twice\" \"get\") (result i32))");
    assertThat(run(app, "--load", counter, "--load", twice, "--invoke", "main").out())
        .isEqualTo("40\n");
    assertThat(run(counter, "--invoke", "get").out()).isEqualTo("20\n");
    Cairn unlinked = run(app, "--load", twice, "--invoke", "main");
    assertThat(unlinked.status()).isEqualTo(65);
    assertThat(unlinked.err()).startsWith(twice.toString()).contains("counter", "get", "i32");
    assertThat(run(counter).err()).contains("no _start", "get");
    assertThat(run(counter, "--invoke", "gte").err()).contains("did you mean get?");
  }

  @Test
  void aTrapShowsTheGuestsStack() throws IOException {
    Path file =
        module("trap", "(func $inner unreachable) (func $outer (export \"_start\") call $inner)");
    Cairn result = run(file);
    assertThat(result.status()).isEqualTo(134);
    assertThat(result.err())
        .matches("(?s).*trap.wat: unreachable.*at .*inner.*at .*outer.*")
        .doesNotContain("dev.cairn");
    assertThat(run(file, "--debug").err()).contains("dev.cairn");
  }

  @ParameterizedTest
  @CsvSource({
    "--fuel, 1000, (func (export \"_start\") (loop br 0)), 124",
    "--timeout, 50ms, (func (export \"_start\") (loop br 0)), 124",
    "--timeout, 50ms, (func $f (loop br 0)) (start $f), 124",
    "--max-memory, 64k, (memory 2), 134",
    "--var, a=b, (memory 2), 2",
    "--env, a, (memory 2), 2",
    "--dir, absent, (memory 2), 2"
  })
  void limitsAndGrantsChooseTheStatus(String option, String value, String fields, int status)
      throws IOException {
    Cairn result = run(module("guest", fields), option, value);
    assertThat(result.status()).as(result.err()).isEqualTo(status);
    assertThat(result.err()).isNotEmpty();
  }

  @Test
  void anEntryPointWithParametersIsBadInput() throws IOException {
    Path file =
        module(
            "odd",
            "(func (export \"_start\") (export \"_initialize\") (param i32)) (func (export \"f\"))");
    for (Cairn result :
        List.of(run(file), run(file, "--invoke", "f"), run(module("app", ""), "--load", file))) {
      assertThat(result.status()).isEqualTo(65);
      assertThat(result.err()).contains("odd.wat: expected _", "no parameters, found [i32]");
    }
  }
}
