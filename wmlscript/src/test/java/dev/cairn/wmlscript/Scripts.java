package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.jvm.Budget;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;

/** Short ways to make and run units. */
final class Scripts {
  private Scripts() {}

  static WmlUnit unit(String source) {
    return WmlUnit.compile("t.wmls", source);
  }

  static WmlUnit main(String body) {
    return unit("extern function main() { " + body + " }");
  }

  /** A unit whose main has two locals and this code. Further directives may follow ".end". */
  static WmlUnit assembled(String code) {
    String end = code.contains(".end") ? "" : "\n.end";
    return unit(".wmlsasm 1 .extern \"main\" main .function main locals 2\n" + code + end);
  }

  static Object run(WmlUnit unit) {
    return unit.instantiate().call("main");
  }

  static Object run(WmlUnit unit, WmlHost host) {
    return unit.instantiate(host, Limits.DEFAULT).call("main");
  }

  static Object run(WmlUnit unit, Limits limits) {
    return unit.instantiate(WmlHost.NONE, limits).call("main");
  }

  /** Runs statements, or else one expression, and writes the result so that its type shows. */
  static String evaluate(String code, WmlHost host) {
    return show(run(main(code.contains("return") ? code : "return " + code + ";"), host));
  }

  static String evaluate(String code) {
    return evaluate(code, WmlHost.NONE);
  }

  static String show(Object value) {
    return value instanceof String text ? '"' + text + '"' : WmlInstance.text(value);
  }

  static InputException refusal(Supplier<?> loading) {
    return catchThrowableOfType(InputException.class, loading::get);
  }

  /** A host that serves source by URL. */
  static WmlHost serving(Map<String, String> sources) {
    return WmlHost.NONE.withLoader(
        url ->
            sources.containsKey(url)
                ? Resource.of("text/plain", sources.get(url).getBytes(StandardCharsets.UTF_8))
                : Resource.failure(404, "not found"));
  }

  /** Runs work whose functions are split into many small methods. */
  static <T> T split(Supplier<T> work) {
    String before = System.setProperty(Budget.PROPERTY, "64");
    try {
      return work.get();
    } finally {
      if (before == null) {
        System.clearProperty(Budget.PROPERTY);
      } else {
        System.setProperty(Budget.PROPERTY, before);
      }
    }
  }

  static Path resource(String name) {
    try {
      return Path.of(Scripts.class.getResource("/" + name).toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }
}
