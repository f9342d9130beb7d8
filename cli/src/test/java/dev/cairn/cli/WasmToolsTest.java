package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WasmToolsTest {
  private static final Path PRIMES =
      Path.of(System.getProperty("cairn.root", ".."), "examples/wasmin/primes.wsmn");

  @TempDir Path directory;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource({"wat, again.wat", "wasmin, again.WSMN"})
  void aProgramSurvivesAsmAndDis(String syntax, String name) {
    Path binary = directory.resolve("primes.wasm");
    Path text = directory.resolve(name);
    assertThat(Cairn.run("asm", PRIMES, "-o", binary).status()).isZero();
    assertThat(Cairn.run("dis", binary, "--syntax", syntax, "-o", text).status()).isZero();
    assertThat(text).content().contains("call $putNumber").doesNotContain("cairn.lines");
    assertThat(Cairn.run("check", binary, text)).isEqualTo(new Cairn(0, "", ""));
    assertThat(Cairn.run("run", text, "--no-cache").out())
        .startsWith("2\n3\n5\n7\n11\n")
        .endsWith("89\n97\n")
        .hasLineCount(25);
  }

  @Test
  void aBadProgramLeavesNoOutputAndShowsEveryError() throws IOException {
    Path output = directory.resolve("bad.wasm");
    Cairn result =
        Cairn.run(
            "asm", file("bad.wsmn", ".func f()\n  nope\n  i8.const 200\n.end\n"), "-o", output);
    assertThat(result.status()).isEqualTo(65);
    assertThat(result.err()).contains("bad.wsmn:2:3: ", "bad.wsmn:3:12: ");
    assertThat(output).doesNotExist();
  }

  @Test
  void anUnknownSyntaxIsWrongUsage() {
    assertThat(Cairn.run("dis", PRIMES, "--syntax", "jasmin").status()).isEqualTo(2);
  }

  @Test
  void inspectShowsImportsFeaturesAndTheLargestFunctionFirst() throws IOException {
    Path module =
        file(
            "m.wat",
            "(import \"a\" \"b\\\"\" (memory 1 2)) (func $small) (func $large (return_call $small))");
    assertThat(Cairn.run("inspect", module, "--json").out().replaceAll("\\s", ""))
        .contains(
            "\"features\":[\"tail-calls\"]",
            "\"imports\":[{\"module\":\"a\",\"name\":\"b\\\"\",\"kind\":\"memory\",\"type\":\"(memory12)\"}]",
            "\"largestFunctions\":[{\"index\":1,\"size\":4,\"name\":\"large\"},");
  }

  @Test
  void wastAddsUpItsFilesAndFailsIfOneDoes() throws IOException {
    String module = "(module (func (export \"f\") (result i32) i32.const 1))\n";
    Path good = file("good.wast", module + "(assert_return (invoke \"f\") (i32.const 1))");
    Path bad = file("bad.wast", module + "(assert_return (invoke \"f\") (i32.const 2))");
    assertThat(Cairn.run("wast", good, good)).isEqualTo(new Cairn(0, "2 passed, 0 failed\n", ""));
    Cairn failed = Cairn.run("wast", bad, good);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.out()).isEqualTo("1 passed, 1 failed\n");
    assertThat(failed.err()).contains("bad.wast:2:1: expected (i32.const 2), found (i32.const 1)");
    assertThat(Cairn.run("wast", file("cut.wast", "(module"), good).status()).isEqualTo(65);
  }
}
