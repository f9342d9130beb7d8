package dev.cairn.wasm.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.core.InputException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Modules are written in hexadecimal here, since the text formats build on this package. */
class BinaryFormatTest {
  private static final String HEADER = "0061736d01000000";

  private static String leb(int value) {
    return value < 0x80
        ? "%02x".formatted(value)
        : "%02x".formatted((value & 0x7f) | 0x80) + leb(value >>> 7);
  }

  private static String sized(String hex) {
    String digits = hex.replace(" ", "");
    return leb(digits.length() / 2) + digits;
  }

  private static DecodedModule decode(String sections) {
    return DecodedModule.decode(HexFormat.of().parseHex((HEADER + sections).replace(" ", "")));
  }

  /** A memory, and functions of type [] -> []. */
  private static String functions(String... bodies) {
    StringBuilder code = new StringBuilder(leb(bodies.length));
    List.of(bodies).forEach(body -> code.append(sized(body)));
    return "01 04 01600000 03"
        + sized(leb(bodies.length) + "00".repeat(bodies.length))
        + "05 03 010001 0a"
        + sized(code.toString());
  }

  private static InputException refusal(String sections) {
    return catchThrowableOfType(InputException.class, () -> Validator.validate(decode(sections)));
  }

  @Test
  void anInvalidBodyNamesOffsetFunctionAndTypes() {
    String names = "00" + sized("046e616d65 01" + sized("01 01 03616464"));
    assertThat(refusal(functions("00 0b", "00 4101 4202 6a 1a 0b") + names))
        .hasMessage(
            "at byte 36 (0x24): in function 1 (add): type mismatch in i32.add: expected i32, found i64; the operand stack is [i32 i64]");
  }

  @ParameterizedTest
  @CsvSource({
    "01 05 01 60, MALFORMED, 10, '5 bytes of the type section declared, but only 2 bytes follow'",
    "01 05 ffffffff0f, MALFORMED, 15, 4294967295 items declared",
    "0e 00, MALFORMED, 8, 'expected a section id, found 0x0e'",
    "05 03 01 02 01, INVALID, 11, a shared memory must have a maximum",
    "05 04 01 08 01 00, UNSUPPORTED, 11, the custom page sizes proposal",
    "03 02 01 07, INVALID, 11, unknown type 7",
  })
  void aBadSectionIsLocated(String sections, InputException.Kind kind, int offset, String message) {
    InputException refusal = refusal(sections);
    assertThat(refusal).hasMessageContaining(message);
    assertThat(refusal.kind()).isEqualTo(kind);
    assertThat(refusal.diagnostics().get(0).offset()).isEqualTo(offset);
  }

  @ParameterizedTest
  @CsvSource({
    "00 fe03 01 0b, MALFORMED, a zero byte",
    "00 fe04 0b, UNSUPPORTED, the shared-everything threads proposal",
    "00 fc13 0b, UNSUPPORTED, the wide arithmetic proposal",
    "01 d18603 7f 0b, TOO_LARGE, 50001 locals are past the limit of 50000",
    "00 41 8080808010 1a 0b, MALFORMED, is too large",
    "00 4100 28 03 00 1a 0b, INVALID, expected an alignment of at most 4",
    "00 41 80, MALFORMED, unexpected end",
  })
  void aBadBodyIsRefusedAlsoWhereMoreBytesFollow(
      String body, InputException.Kind kind, String message) {
    InputException refusal = refusal(functions(body, "00" + "01".repeat(20) + "0b"));
    assertThat(refusal).hasMessageContaining(message);
    assertThat(refusal.kind()).isEqualTo(kind);
  }

  @Test
  void aComponentIsNamed() {
    byte[] component = HexFormat.of().parseHex("0061736d0d000100");
    assertThat(catchThrowableOfType(InputException.class, () -> DecodedModule.decode(component)))
        .hasMessageContaining("component model");
  }

  @Test
  void theFirstFaultWinsAlsoWhenThreadsShareTheWork() {
    String[] bodies = new String[400];
    for (int i = 0; i < bodies.length; i++) {
      bodies[i] = "00" + "01".repeat(4000) + (i >= 207 ? "1a" : "") + "0b";
    }
    assertThat(refusal(functions(bodies))).hasMessageContaining("in function 207:");
  }

  @Test
  void factsSayWhatEachFunctionDoes() {
    DecodedModule module =
        decode(functions("00 0b", "00 1000 0b", "00 1200 0b", "00 4101 4000 1a 0b", "01 017b 0b"));
    CodeFacts facts = CodeFacts.fromBytes(module, Validator.validate(module).toBytes());
    List<Integer> flags =
        List.of(0, 0, CodeFacts.TAIL_CALLS, CodeFacts.GROWS_MEMORY, CodeFacts.USES_V128);
    for (int i = 0; i < flags.size(); i++) {
      assertThat(facts.has(i, ~flags.get(i))).isFalse();
      assertThat(facts.has(i, flags.get(i))).isEqualTo(flags.get(i) != 0);
    }
    assertThat(facts.features()).containsExactly(Feature.SIMD, Feature.TAIL_CALLS);
  }

  @Test
  void equalTypesAreOneObjectAcrossModules() {
    DefinedType list = decode("01" + sized("01 5f01 6300 00")).type(0);
    DecodedModule other = decode("01" + sized("03 60017f00 5f01 6301 00 5f01 6301 00"));
    assertThat(other.type(0)).isSameAs(DefinedType.function(ValType.I32.alone(), ValType.NONE));
    assertThat(other.type(1)).isSameAs(list);
    assertThat(other.type(2)).as("it refers to the list, and not to itself").isNotSameAs(list);
  }

  @Test
  void aDamagedNameSectionIsNoFault() {
    DecodedModule module = decode(functions("00 0b") + "00" + sized("046e616d65 00 02 016d 01 7f"));
    assertThat(module.names().module()).isEqualTo("m");
    assertThat(module.names().function(0)).isNull();
  }

  @Test
  void sourceLinesOfVersionOneAreRead() {
    String lines = "00" + sized("0b 636169726e2e6c696e6573 01 01 0161 02 030007 01007e");
    DecodedModule module = decode(functions("00 01 00 0b") + lines);
    SourceLines found = module.sourceLines();
    int first = module.code(0).position();
    assertThat(List.of(found.describe(first), found.describe(first + 1), found.describe(first + 2)))
        .containsExactly("a:7", "a:5", "a:5");
  }
}
