package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Diagnostic;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a unit is warned of: an encoding that was guessed, and a library that Cairn lacks. */
class EncodingsAndLibrariesTest {
  private static final Charset CYRILLIC = Charset.forName("windows-1251");
  private static final String GREETING = "extern function main() { return 'мир'; }";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "use meta http equiv 'Content-Type' 'text/vnd.wap.wmlscript; charset=windows-1251';\n",
        "\n/* -*- coding: cp1251 -*- */ "
      })
  void sourceMayDeclareItsEncoding(String declaration) {
    WmlUnit unit = WmlUnit.load("t.wmls", (declaration + GREETING).getBytes(CYRILLIC));
    assertThat(Scripts.run(unit)).isEqualTo("мир");
    assertThat(unit.warnings()).isEmpty();
  }

  @Test
  void aGuessIsNamedUnlessOnlyCommentsNeededIt() {
    Diagnostic warning = WmlUnit.load("t.wmls", GREETING.getBytes(CYRILLIC)).warnings().get(0);
    assertThat(warning.toString()).startsWith("t.wmls:1:34: warning: the file's encoding is not");
    assertThat(Scripts.run(WmlUnit.load("t.wmls", GREETING.getBytes(CYRILLIC), CYRILLIC)))
        .isEqualTo("мир");
    byte[] commented = "extern function main() {} // мир".getBytes(CYRILLIC);
    assertThat(WmlUnit.load("t.wmls", commented).warnings()).isEmpty();
  }

  @Test
  void whatAScriptLoadsIsReadTheSameWay() {
    WmlUnit unit =
        Scripts.unit(
            "use url u 'u.wmls'; extern function main() {"
                + " return u#main() + URL.loadString('a', 'text/plain'); }");
    List<Diagnostic> warnings = new ArrayList<>();
    WmlHost host =
        WmlHost.NONE
            .withWarnings(warnings::add)
            .withLoader(
                url ->
                    Resource.of(
                        "text/plain", (url.endsWith("a") ? "да" : GREETING).getBytes(CYRILLIC)));
    assertThat(Scripts.run(unit, host.withCharset(CYRILLIC))).isEqualTo("мирда");
    assertThat(warnings).isEmpty();
    Scripts.run(unit, host);
    assertThat(warnings)
        .extracting(Diagnostic::file)
        .containsExactly("file:///u.wmls", "file:///a");
  }

  @Test
  void anUnknownLibraryFailsOnlyAtItsCall() {
    WmlUnit source =
        Scripts.unit("extern function f(go) { if (go) Dialog.alert(1, 2); return 7; }");
    WmlUnit bytecode =
        Scripts.unit(
            """
            .wmlsasm 1 .extern "f" f .function f args 1
            load_var_s 0 tjump done const_1 call_lib_w 3 513 pop done: load_const_s seven return
            .end .const seven int8 7""");
    for (WmlUnit unit : List.of(source, WmlUnit.load("t.wmlsc", source.bytecode()), bytecode)) {
      assertThat(unit.warnings()).hasSize(1);
      assertThat(unit.instantiate().call("f", false)).isEqualTo(7);
      assertThatThrownBy(() -> unit.instantiate().call("f", true))
          .isInstanceOf(WmlException.class)
          .hasMessageMatching(
              "fatal error 2 .*(library 513 is not available|did you mean Dialogs.alert\\?)");
    }
  }
}
