package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.internal.SourceText;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Section;
import dev.cairn.wasm.text.Wat;
import dev.cairn.wasm.text.wat.WatParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code dis} and {@code asm} keep of a module, and what they say when they cannot. */
class DisassemblyTest {
  @TempDir Path directory;

  private Path binary(String text) throws IOException {
    return Files.write(
        directory.resolve("in.wasm"), WatParser.parse(new SourceText("", text)).bytes());
  }

  private static List<String> sections(Path module) throws IOException {
    return DecodedModule.decode(Files.readAllBytes(module)).sections().stream()
        .map(Section::name)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(@custom \"a\" (after code)) (@custom \"b\" (after last)) (@custom \"c\") | type func code a name b c",
        "(@custom \"name\" (after type)) (@custom \"a\" (after type)) | type name a func code",
        "(@custom \"name\") (@custom \"a\") (@custom \"name\") | type func code name a name"
      })
  void customSectionsKeepTheirOrder(String customs, String order) throws IOException {
    Path module = binary("(func $f) " + customs);
    assertThat(sections(module)).containsExactly(order.split(" ", -1));
    for (String syntax : List.of("wat", "wasmin")) {
      Path text = directory.resolve(syntax.equals("wat") ? "out.wat" : "out.wsmn");
      Path again = directory.resolve("again.wasm");
      assertThat(Cairn.run("dis", module, "--syntax", syntax, "-o", text).err()).isEmpty();
      assertThat(Cairn.run("asm", text, "-o", again).err()).isEmpty();
      assertThat(sections(again)).isEqualTo(sections(module));
    }
  }

  @Test
  void bothCommandsSayThatRelocationsDoNotSurvive() throws IOException {
    Path object =
        Files.write(
            directory.resolve("part.wasm"), Wat.assemble("(func) (@custom \"reloc.CODE\")"));
    Path text = directory.resolve("part.wat");
    assertThat(List.of(Cairn.run("dis", object, "-o", text), Cairn.run("asm", text, "-o", object)))
        .allMatch(result -> result.status() == 0 && result.err().contains("must not be linked"));
  }

  @ParameterizedTest
  @CsvSource({
    "(func i32.const 1 i64.const 2 i32.add), i32.add, type mismatch",
    "(func br 4294967295), br 4294967295, unknown label",
    "(global (ref 7) (block)), (ref 7) block end, unknown type 7",
    "(memory 2 1), 2 1, above the maximum"
  })
  void anInvalidModuleIsPrintedAndThenRefused(String module, String printed, String fault)
      throws IOException {
    Path text = directory.resolve("out.wat");
    Cairn result = Cairn.run("dis", binary(module), "-o", text);
    assertThat(text).content().contains(printed);
    assertThat(result.err()).contains(fault);
    assertThat(result.status()).isEqualTo(65);
  }

  @Test
  void scriptsOfOtherRunnersPass() throws IOException {
    String script =
        """
        (module (func $f (export "f") (call $f)) (func (export "nan") (result f32) (f32.const nan:0x400001)))
        (assert_trap (invoke "f") "call stack exhausted")
        (assert_return_arithmetic_nan (invoke "nan"))
        (assert_trap (invoke "f") "unreachable")
        (assert_return_canonical_nan (invoke "nan"))
        """;
    Cairn result = Cairn.run("wast", Files.writeString(directory.resolve("a.wast"), script));
    assertThat(result.out()).startsWith("2 passed, 2 failed");
    assertThat(result.err()).contains("a.wast:4:", "a.wast:5:");
  }
}
