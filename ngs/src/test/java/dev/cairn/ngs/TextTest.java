package dev.cairn.ngs;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.InputException;
import dev.cairn.ngs.Guests.Fixture;
import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.Constant.Kind;
import dev.cairn.ngs.format.Decoder;
import dev.cairn.ngs.format.Encoder;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.text.Assembler;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TextTest {
  static byte[] storedSample() {
    return Guests.resource("stored/version-1.jsasm");
  }

  private static String text(byte[] file) {
    return Guests.disassemble(Decoder.decode(file));
  }

  private static byte[] roundTrip(byte[] file) {
    return Assembler.assemble("t.jsasm", text(file).getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("dev.cairn.ngs.Guests#fixtures")
  void disassemblyAssemblesToTheSameBytes(Fixture fixture) {
    assertThat(roundTrip(fixture.bytes())).isEqualTo(fixture.bytes());
    assertThat(text(fixture.bytes())).doesNotContain(".const", ".section");
  }

  @Test
  void versionOneKeepsItsMeaning() {
    byte[] file = Assembler.assemble("v1.jsasm", storedSample());
    assertThat(file).isEqualTo(Guests.resource("stored/version-1.jsc"));
    assertThat(roundTrip(file)).isEqualTo(file);
    assertThat(Guests.output(NgsProgram.load("v1", file)))
        .isEqualTo("b tab\t\"\u00c3\u00a9\"\\\r\n\u00ff -inf 2500 -16 NaN true null\n");
  }

  @Property(seed = "1", tries = 300)
  void anyConstantSurvives(@ForAll long bits, @ForAll @CharRange(from = 1, to = 255) String bytes) {
    List<Constant> constants =
        List.of(
            Constant.of(Kind.FLOAT, bits),
            Constant.of(Kind.FLOAT, Long.reverse(bits)),
            Constant.of(Kind.INTEGER, bits >> 32),
            Constant.of(Kind.BOOLEAN, bits & 255),
            Constant.of(Kind.STRING, bytes + "\0"),
            Constant.of(Kind.SYMBOL, bytes),
            new Constant(Kind.REGEXP, bits & 255, bytes));
    List<JscFile.Section> sections = List.of(new JscFile.Section(JscFile.Section.CONSTANTS, 0, ""));
    byte[] file =
        Encoder.encode(new JscFile("", sections, new byte[0], 0, constants, List.of(), List.of()));
    assertThat(roundTrip(file)).isEqualTo(file);
  }

  @Test
  void everyWayOfSavingGivesTheSameFile() {
    String text = new String(storedSample(), UTF_8);
    byte[] expected = Assembler.assemble("a", storedSample());
    for (byte[] saved :
        List.of(
            ("\ufeff" + text.replace("\n", "\r\n")).getBytes(UTF_8),
            text.getBytes(UTF_16),
            text.replace("\n  ", "\n\t").strip().getBytes(UTF_8))) {
      assertThat(Assembler.assemble("a", saved)).isEqualTo(expected);
    }
  }

  @Test
  void aLongConstantIsSpelledOnce() {
    String use = " | const \"" + "x".repeat(1000) + "\"";
    byte[] file = Guests.assemble(".function f" + use.repeat(50));
    assertThat(text(file)).hasSizeLessThan(2000);
    assertThat(roundTrip(file)).isEqualTo(file);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
          nop => 2:1: expected a .function line before the first code
          .function f | lod_arg 1 => 3:1: unknown instruction lod_arg; did you mean load_arg?
          .function f | jmp ned | end: => 3:5: unknown label ned; did you mean end?
          .function f | a: | a: => 4:1: this function has that label already
          .function f | pop_n 128 => 3:7: expected an integer from -128 to 127, found '128'
          .function f | const "a => 3:7: this string has no closing quote
          .function f | const "\\q" => 3:8: expected one of
          .function f | const 1 2 => 3:9: expected the end of the line, found '2'
          .function f | const 4294967296 => 3:7: expected an integer from
          .function f | const regexp "a" x => 3:18: expected the flags g, i or gi, found 'x'
          .function f | const 1 | add => 4:1: in function f: add: expected 2 values on the stack, found 1
          .function f | const #3 => 3:1: in function f: const: there is no constant 3; the file has 0
          .function "a\\x00" => 2:11: a name cannot hold a NUL
          .section code | .function f => 1:1: the .section lines leave out symtab
          .fuction f => 2:1: unknown directive .fuction; did you mean .function?
          """)
  void anErrorNamesItsPlace(String text, String message) {
    assertThatThrownBy(() -> Guests.assemble(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("test.jsasm:" + message);
  }

  @Test
  void aNamePastTheLimitIsRefused() {
    assertThatThrownBy(() -> Guests.assemble(".function " + "n".repeat(4097)))
        .hasMessageStartingWith("test.jsasm:2:11: more than the limit of 4096 bytes in a name");
  }

  @Test
  void theVersionComesFirst() {
    assertThatThrownBy(() -> Assembler.assemble("a", "nop".getBytes(UTF_8)))
        .hasMessageContaining("expected the line \".ngs 1\" first");
    assertThatThrownBy(() -> Assembler.assemble("a", ".ngs 2".getBytes(UTF_8)))
        .hasMessageContaining("reads version 1 of the text, not 2");
  }
}
