package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Limits;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostServicesTest {
  private final MemoryBrowser browser = new MemoryBrowser("http://h.test/app/deck.wml#two");
  private final WmlHost host = WmlHost.NONE.withBrowser(browser);

  @Test
  void variablesAreCheckedAndStoredAsStrings() {
    assertThat(Scripts.evaluate("WMLBrowser.setVar('n', 1.5)", host)).isEqualTo("true");
    assertThat(Scripts.evaluate("WMLBrowser.setVar('1n', 'a')", host)).isEqualTo("invalid");
    assertThat(Scripts.evaluate("WMLBrowser.setVar('m', '\\0')", host)).isEqualTo("invalid");
    assertThat(Scripts.evaluate("WMLBrowser.setVar('m', '\\ud800')", host)).isEqualTo("invalid");
    assertThat(browser.variables()).isEqualTo(Map.of("n", "1.5"));
    assertThat(Scripts.evaluate("WMLBrowser.getVar('n')", host)).isEqualTo("\"1.5\"");
    assertThat(Scripts.evaluate("WMLBrowser.refresh()", host)).isEqualTo("\"\"");
  }

  @Test
  void aFullBrowserStoresNothingMore() {
    String fill = "var i = 0; while (WMLBrowser.setVar('v' + i, '')) i++; return i;";
    assertThat(Scripts.evaluate(fill, host)).isEqualTo("65536");
    assertThat(browser.setVariable("v0", "x".repeat(17 << 20))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          B.go('a'); B.go('b');        | b
          B.go('a'); B.prev();         | back
          B.prev(); B.go('a');         | a
          B.go('a'); B.go('');         | stay
          B.prev(); B.go('');          | stay
          B.prev(); B.newContext();    | stay
          B.go('a'); B.newContext();   | a
          B.go('a'); Lang.exit(1);     | a
          """)
  void theLastNavigationWins(String body, String expected) {
    Scripts.run(Scripts.main(body.replace("B.", "WMLBrowser.")), host);
    assertThat(browser.wentBack() ? "back" : browser.destination().orElse("stay"))
        .isEqualTo(expected);
  }

  @Test
  void aFatalErrorCancelsNavigationAlsoForTheNextCall() {
    WmlInstance instance =
        Scripts.unit(
                "extern function f() { WMLBrowser.go('a'); Lang.abort(''); } extern function g() {}")
            .instantiate(host, Limits.DEFAULT);
    assertThatThrownBy(() -> instance.call("f")).isInstanceOf(WmlException.class);
    instance.call("g");
    assertThat(browser.destination()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "http://h.test/app/s.wmls, deck.wml#two",
    "http://h.test/s.wmls, app/deck.wml#two",
    "http://h.test/app/lib/s.wmls, ../deck.wml#two",
    "http://h.test/x/y/s.wmls, /app/deck.wml#two",
    "http://other.test/app/s.wmls, http://h.test/app/deck.wml#two"
  })
  void theCardAndTheRefererAreAsShortAsTheyCanBe(String base, String expected) {
    WmlUnit unit = Scripts.main("return WMLBrowser.getCurrentCard() + ' ' + URL.getReferer();");
    assertThat(Scripts.run(unit.withUrl(base), host)).isEqualTo(expected + " " + expected);
  }

  @Test
  void dialogsGetStrings() {
    List<String> shown = new ArrayList<>();
    Dialogs dialogs =
        new Dialogs() {
          @Override
          public String prompt(String message, String defaultInput) {
            return message + defaultInput;
          }

          @Override
          public boolean confirm(String message, String ok, String cancel) {
            return shown.add(message + ok + cancel);
          }

          @Override
          public void alert(String message) {
            shown.add(message);
          }
        };
    String code = "Dialogs.prompt('a', 1) + Dialogs.confirm(2, true, '') + Dialogs.alert(0.5)";
    assertThat(Scripts.evaluate(code, host.withDialogs(dialogs))).isEqualTo("\"a1true\"");
    assertThat(shown).containsExactly("2true", "0.5");
  }

  @Test
  void aServiceMayCallInAgain() {
    AtomicReference<WmlInstance> instance = new AtomicReference<>();
    Signer signer =
        (text, options, type, id) ->
            instance.get().call("inner", text + options + type + id).toString();
    instance.set(
        Scripts.unit(
                """
                function deeper(s) { Lang.exit(s + "!"); }
                extern function inner(s) { deeper(s); }
                extern function main() { return "<" + Crypto.signText("t", "5", 1.5, "id") + ">"; }
                """)
            .instantiate(host.withSigner(signer), Limits.DEFAULT));
    assertThat(instance.get().call("main")).isEqualTo("<t51id!>");
  }

  @Test
  void loadStringGivesTextOfTheAskedTypeOrAStatus() {
    Map<String, Resource> site =
        Map.of(
            "file:///a", Resource.of("Text/Plain", "é\r\n".getBytes(StandardCharsets.ISO_8859_1)),
            "file:///b", Resource.of("text/plain", "é".getBytes(StandardCharsets.UTF_16)),
            "file:///c",
                Resource.of("text/plain;charset=latin1", "é".getBytes(StandardCharsets.UTF_8)),
            "file:///d", Resource.of("text/html", new byte[0]),
            "file:///e", Resource.failure(503, "busy"));
    WmlInstance instance =
        Scripts.unit("extern function f(u) { return URL.loadString(u, 'text/plain'); }")
            .instantiate(host.withLoader(site::get), Limits.DEFAULT);
    assertThat(List.of("a#x", "b", "c", "d", "e", "a b").stream().map(u -> instance.call("f", u)))
        .containsExactly("é\r\n", "é", "Ã©", 406, 503, 400);
  }

  @Test
  void valuesCrossAsPlainJavaObjects() {
    WmlUnit unit =
        Scripts.unit(
            "extern function same(v) { return v; } extern function twice(s) { return s + s; }");
    WmlInstance instance = unit.instantiate();
    assertThat(unit.functions()).isEqualTo(Map.of("same", 1, "twice", 1));
    assertThat(instance.call("same", 0.1)).isEqualTo(0.1f);
    assertThat(instance.call("same", -0.0f)).isEqualTo(0.0f);
    assertThat(instance.call("same", Double.NaN)).isEqualTo(Invalid.VALUE);
    assertThat(instance.call("twice", "x".repeat(500))).isEqualTo("x".repeat(1000));
    assertThatIllegalArgumentException().isThrownBy(() -> instance.call("same", 1L));
    assertThatIllegalArgumentException().isThrownBy(() -> instance.call("same", (Object) null));
  }

  @Test
  void threadsShareAUnit() {
    WmlUnit unit =
        Scripts.unit(
            "function g(n) { return n < 1 ? 0 : n + g(n - 1); } extern function f(n) { return g(n); }");
    assertThat(IntStream.range(0, 64).parallel().mapToObj(n -> unit.instantiate().call("f", n)))
        .isEqualTo(IntStream.range(0, 64).mapToObj(n -> n * (n + 1) / 2).toList());
  }
}
