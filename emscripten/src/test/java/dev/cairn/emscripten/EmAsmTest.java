package dev.cairn.emscripten;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.InputException;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Trap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmAsmTest {
  private static final String IMPORTS =
      "emscripten_asm_const_int:iiii emscripten_asm_const_double:diii";
  private static final String PLAIN =
      """
      var ASM_CONSTS = {
        2000: ($0, $1) => { return $0 + $1; },\r
        2020: function() {out('a  b');},
        2040: () => { }
      };""";

  @TempDir Path temp;

  private Emscripten.Builder host(String glue) throws IOException {
    return Emscripten.builder().glue(Files.writeString(temp.resolve("a.js"), glue));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {PLAIN, "var q={1:a=>a},Xa={2E3:(a,b)=>a+b,2020:()=>{out(\"a  b\")},2040:()=>{}}"})
  void codeIsFoundHoweverItIsSpelledAndGetsItsArguments(String glue) throws IOException {
    List<Number> seen = new ArrayList<>();
    Emscripten.Builder host =
        host(glue)
            .emAsm(
                "{ return $0 + $1; }",
                (caller, arguments) -> {
                  seen.addAll(arguments);
                  return -2.5;
                })
            .emAsm("out(\"a  b\")", (caller, arguments) -> null);
    try (TestGuest guest = TestGuest.of(host, IMPORTS)) {
      int values = guest.ints(-1, 99, 0, 0x3ff80000, -1, 99, 0, 1);
      assertThat(guest.call("emscripten_asm_const_int", 2000, "idpj", values)).isEqualTo(-2);
      assertThat(seen).containsExactly(-1, 1.5, 0xffffffffL, 1L << 32);
      assertThat(guest.callWide("emscripten_asm_const_double", 2000, "", 0))
          .isEqualTo(Double.doubleToRawLongBits(-2.5));
      assertThat(guest.call("emscripten_asm_const_int", 2020, "", 0)).isZero();
      assertThat(guest.call("emscripten_asm_const_int", 2040, "", 0)).isZero();
    }
  }

  @Test
  void oneErrorNamesTheMissingCodeAndTheMissingImports() throws IOException {
    Emscripten.Builder host = host(PLAIN).emAsm("$0+$1", (caller, arguments) -> 0);
    assertThatThrownBy(() -> TestGuest.of(host, IMPORTS + " twice:ii"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("missing import env.twice", "missing EM_ASM: out(\"a  b\")")
        .hasMessageNotContaining("$0");
    assertThatThrownBy(() -> TestGuest.of(host, IMPORTS)).hasMessageContaining("out(");
    assertThatThrownBy(() -> TestGuest.of(Emscripten.builder(), IMPORTS))
        .hasMessageContaining("give the glue");
  }

  @Test
  void missingCodeCanTrapInstead() throws IOException {
    Imports lenient = Imports.builder().trapOnMissingFunctions().build();
    try (TestGuest guest = TestGuest.of(host(PLAIN).imports(lenient), IMPORTS)) {
      assertThatThrownBy(() -> guest.call("emscripten_asm_const_int", 2000, "", 0))
          .isInstanceOf(Trap.class)
          .hasMessageContaining("EM_ASM: $0+$1");
    }
  }

  @Test
  void codeThatIsInMemoryNeedsNoGlue() {
    Emscripten.Builder host = Emscripten.builder().emAsm("7", (caller, arguments) -> 7);
    try (TestGuest guest = TestGuest.of(host, IMPORTS)) {
      assertThat(guest.call("emscripten_asm_const_int", "{ return 7; }", "", 0)).isEqualTo(7);
    }
  }
}
