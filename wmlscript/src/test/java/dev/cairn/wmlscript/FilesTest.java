package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Diagnostic;
import dev.cairn.wmlscript.format.CharacterSets;
import dev.cairn.wmlscript.format.Opcode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The three forms of a unit, as they are found on disk. */
class FilesTest {
  private static final String SOURCE = "// café\nextern function main() {\n\treturn 'é';\n}";

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "UTF-8", "UTF-16LE", "UTF-16BE"})
  void textReadsTheSameHoweverItWasSaved(String encoding) {
    WmlUnit plain = Scripts.unit(SOURCE);
    assertThat(Scripts.run(plain)).isEqualTo("é");
    String mark = encoding.startsWith("UTF") ? "\uFEFF" : "";
    for (String text : List.of(SOURCE, plain.disassemble())) {
      for (String saved :
          List.of(
              text, mark + text.replace("\n", "\r\n"), text.replace('\n', '\r') + (char) 0x1a)) {
        byte[] file = saved.getBytes(Charset.forName(encoding));
        assertThat(WmlUnit.load("OLD.WMLS", file).bytecode()).isEqualTo(plain.bytecode());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, c3a9, é",
    "0, e9, é",
    "3, 41, A",
    "4, e9, é",
    "5, b1, ą",
    "8, b0, А",
    "13, ff, ĸ",
    "17, 82a0, あ",
    "38, b0a1, 가",
    "106, f09f9880, 😀",
    "106, eda0bdedb880, 😀",
    "110, a1, Ḃ",
    "111, a4, €",
    "1000, 20ac, €",
    "1001, 000020ac, €",
    "1014, ac20, €",
    "1015, fffeac20, €",
    "2025, b0a1, 啊",
    "2026, a440, 一",
    "2084, c1, а",
    "2252, 80, €"
  })
  void aStringIsInTheUnitsCharacterSet(int mib, String hex, String expected) {
    String set = HexFormat.of().toHexDigits((short) (0x8000 | ((mib >> 7) << 8) | (mib & 0x7f)));
    String string = "06" + HexFormat.of().toHexDigits((byte) (hex.length() / 2)) + hex;
    byte[] file =
        Bytecode.parse("01 .. 01" + set + string + "00 01 01 00 04 6d61696e 00 00 .. 50 3a");
    WmlUnit unit = WmlUnit.load("u", file);
    assertThat(Scripts.run(unit)).isEqualTo(expected);
    assertThat(Scripts.unit(unit.disassemble()).bytecode()).isEqualTo(file);
  }

  @Test
  void everyListedCharacterSetCanBeDecoded() {
    assertThat(IntStream.range(0, 3000).filter(mib -> CharacterSets.name(mib) != null))
        .hasSizeGreaterThan(80)
        .allMatch(CharacterSets::isSupported);
  }

  /** Never change these two files: every later release must read this text to these bytes. */
  @Test
  void version1OfTheAssemblyTextStillAssembles() throws IOException {
    WmlUnit unit = WmlUnit.load(Scripts.resource("stored/version1.wmlsasm"));
    assertThat(unit.bytecode())
        .isEqualTo(Files.readAllBytes(Scripts.resource("stored/version1.wmlsc")));
    assertThat(Scripts.run(unit)).isEqualTo("café");
    assertThat(Opcode.values())
        .hasSize(69)
        .allMatch(opcode -> unit.disassemble().matches("(?s).*\n  " + opcode.mnemonic() + "\\s.*"));
  }

  @Test
  void severalErrorsAreReportedTogetherWithCarets() {
    String source = "extern function f() {\r\n\tgrow();\r\n  return totl;\r\n}";
    List<Diagnostic> faults = Scripts.refusal(() -> Scripts.unit(source)).diagnostics();
    assertThat(faults.stream().map(Diagnostic::toString))
        .containsExactly(
            "t.wmls:2:2: the function 'grow' is not declared\n   grow();\n   ^",
            "t.wmls:3:10: the variable 'totl' is not declared\n    return totl;\n           ^");
  }

  @Test
  void onlyTheUserAgentsMetaPragmasReachTheBytecode() {
    String text =
        Scripts.unit(
                """
                use meta name "Created" "18-March-1998";
                use meta http equiv "Keywords" "Script,Language";
                use meta user agent "Type" "Test";
                extern function f() {}
                """)
            .disassemble();
    assertThat(text)
        .contains(".const c0 utf8 \"Type\"\n.const c1 utf8 \"Test\"\n.pragma user_agent c0 c1\n")
        .doesNotContain("Created", "Keywords");
  }

  @Test
  void whatIsUsedMostGetsTheShortForms() {
    StringBuilder source = new StringBuilder();
    for (int i = 2; i < 40; i++) {
      source.append("function f%d() { return %<d; }".formatted(i));
    }
    source.append("extern function main() { return f39() + f39() + 39; }");
    assertThat(Scripts.unit(source.toString()).disassemble())
        .contains("  call_s f39\n  call_s f39\n  add\n  load_const_s c0 ", ".const c0 int8 39\n");
  }
}
