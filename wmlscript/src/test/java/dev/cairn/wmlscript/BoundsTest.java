package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.core.InputException;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is just within each limit works, and what is past it is refused. */
class BoundsTest {
  private static String each(int count, String pattern, String separator) {
    return IntStream.range(0, count)
        .mapToObj(i -> pattern.replace("#", Integer.toString(i)))
        .collect(Collectors.joining(separator));
  }

  private static void isTooLarge(Supplier<?> loading, String message) {
    InputException refusal = Scripts.refusal(loading);
    assertThat(refusal).hasMessageContaining(message);
    assertThat(refusal.kind()).isEqualTo(InputException.Kind.TOO_LARGE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "return | (          | 1         | )    | ;",
        "return | - -        | 1         | ''   | ;",
        "return | 1*(        | 1         | )    | ;",
        "return | Lang.abs(  | 1         | )    | ;",
        "return | 1 ?        | 1         | : 0  | ;",
        "var a; | a =        | 1         | ''   | ; return a;",
        "''     | {          | return 1; | }    | ''",
        "''     | if (1) {   | return 1; | }    | ''",
        "''     | for (;;)   | return 1; | ''   | ''"
      })
  void nesting(String before, String open, String middle, String close, String after) {
    int levels = open.equals("- -") || open.equals("1*(") ? 499 : 999;
    String within = (" " + open).repeat(levels) + " " + middle + close.repeat(levels);
    assertThat(Scripts.run(Scripts.main(before + within + after))).isEqualTo(1);
    isTooLarge(() -> Scripts.main(before + (" " + open).repeat(100_000)), "limit of 1000 levels");
  }

  @Test
  void chainsAreNotNesting() {
    String tests = each(1500, "if (a == #) return #;", " else ");
    assertThat(Scripts.evaluate("var a = 1499;" + tests)).isEqualTo("1499");
    assertThat(Scripts.evaluate("var a = 1499; return " + each(1500, "a == # ? # :", " ") + " 0;"))
        .isEqualTo("1499");
    assertThat(Scripts.evaluate(each(5000, "1", "+"))).isEqualTo("5000");
  }

  @Test
  void parametersAndVariables() {
    String source =
        "extern function f(%s) { var last = a0 + a254; %s return last; }"
            + " extern function main() { return f(%s); }";
    String parameters = each(255, "a#", ",");
    WmlUnit unit = Scripts.unit(source.formatted(parameters, "", each(255, "#+1", ",")));
    assertThat(Scripts.run(unit)).isEqualTo(256);
    assertThat(unit.instantiate().call("f", IntStream.range(0, 255).boxed().toArray()))
        .isEqualTo(254);
    isTooLarge(() -> Scripts.unit(source.formatted(parameters, "var x;", "")), "256 of both");
    isTooLarge(() -> Scripts.unit(source.formatted(parameters + ",b", "", "")), "255 parameters");
    isTooLarge(() -> Scripts.main("var " + each(256, "v#", ",") + ";"), "255 local variables");
    isTooLarge(() -> Scripts.main("f(" + each(256, "1", ",") + ");"), "255 arguments");
  }

  @Test
  void functionsAndNames() {
    String functions = each(255, "extern function f#() { return #; }", "");
    assertThat(Scripts.unit(functions).instantiate().call("f254")).isEqualTo(254);
    isTooLarge(() -> Scripts.unit(functions + "function g() {}"), "255 functions");
    isTooLarge(
        () -> Scripts.unit("extern function " + "n".repeat(256) + "() {}"), "255 characters");
  }

  @Test
  void constants() {
    String source = "extern function main() { var a; %s return f(); } function f() { var a; %s }";
    String first = each(32_768, "a = 1#;", "");
    WmlUnit unit = Scripts.unit(source.formatted(first, each(32_767, "a = 2#;", "") + "return a;"));
    assertThat(Scripts.run(WmlUnit.load("u", unit.bytecode()))).isEqualTo(232_766);
    isTooLarge(
        () -> Scripts.unit(source.formatted(first, each(32_768, "a = 2#;", ""))),
        "65535 constants");
  }

  @Test
  void aStringLongerThanTheJvmsConstants() {
    String text = "é".repeat(100_000);
    assertThat(Scripts.run(Scripts.main("return '" + text + "';"))).isEqualTo(text);
  }

  @Test
  void jumps() {
    String loop = "var a = 0; while (a < 1) {%s} return a;";
    assertThat(Scripts.evaluate(loop.formatted("a++;".repeat(65_529)))).isEqualTo("65529");
    isTooLarge(
        () -> Scripts.main(loop.formatted("a++;".repeat(65_530))), "the format allows 65535");
  }

  @Test
  void jumpsThatWidenEachOtherInTurn() {
    // Each jump spans 31 bytes with the next jump among them, and the last spans 32.
    StringBuilder code = new StringBuilder("const_1 jump L0" + " debug".repeat(15));
    for (int i = 1; i < 100; i++) {
      code.append(" jump L%d%s L%d:".formatted(i, " debug".repeat(15), i - 1));
    }
    assertThat(Scripts.run(Scripts.assembled(code + " debug".repeat(17) + " L99: return")))
        .isEqualTo(1);
  }

  @Test
  void theLongestFunction() {
    String increments = "var a = 0;" + "a++;".repeat((256 << 10) - 4);
    assertThat(Scripts.evaluate(increments + "return a;")).isEqualTo("262140");
    isTooLarge(() -> Scripts.main(increments + "a++; return a;"), "256 KiB, in function main");
  }

  @Test
  void aDisassemblyStaysSmallEnoughToAssemble() {
    String code = "load_const_s c ".repeat(100_000);
    WmlUnit unit = Scripts.assembled(code + ".end .const c utf8 '" + "語".repeat(60) + "'");
    assertThat(unit.disassemble().getBytes(StandardCharsets.UTF_8).length).isLessThan(2_000_000);
  }

  @Test
  void aFrameShowsOnlyTheStartOfALongName() {
    WmlUnit unit =
        Scripts.unit(
            "extern function main() { #(); } function #() { Lang.abort(''); }"
                .replace("#", "n".repeat(1000)));
    assertThat(catchThrowableOfType(WmlException.class, () -> Scripts.run(unit)).guestStack())
        .startsWith("n".repeat(255) + " (t.wmls:1)");
  }

  @Test
  void sizes() {
    String strings = each(9, ".const c# utf8 '" + "x".repeat(1 << 20) + "'", "\n");
    isTooLarge(() -> Scripts.assembled(".end\n" + strings), ":11:8: the strings of the unit");
    isTooLarge(() -> Scripts.main("var a;" + "a++;".repeat(1 << 20) + "a++;"), "1 MiB of code");
    isTooLarge(() -> Scripts.assembled(".bytes '" + "3c".repeat(1 << 20) + "3c'"), "1 MiB of code");
    isTooLarge(() -> WmlUnit.load("u.wmlsc", new byte[(8 << 20) + 1]), "the limit is 8 MiB");
    isTooLarge(() -> Scripts.unit(" ".repeat((8 << 20) + 1)), "the limit is 8 MiB");
  }
}
