package dev.cairn.component.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.component.text.bindgen.JavaPackage;
import dev.cairn.component.text.wit.WitPackage;
import dev.cairn.component.text.wit.WitPrinter;
import dev.cairn.component.types.ComponentType;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import java.io.IOException;
import java.util.List;

/**
 * Takes its input for WIT. It must be refused with a caret, or else give Java sources, and worlds
 * that print as WIT which reads again.
 */
public final class WitFuzzer {
  private WitFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    isAccepted(input);
  }

  static WitPackage read(String text) {
    return WitPackage.read(List.of(new SourceText("test.wit", text)), List.of());
  }

  static boolean isAccepted(byte[] input) throws IOException {
    WitPackage wit;
    try {
      wit = read(new String(input, UTF_8));
    } catch (InputException refused) {
      assertThat(refused.diagnostics().get(0).line()).isPositive();
      return false;
    }
    for (ComponentType world : wit.worlds().values()) {
      StringBuilder printed = new StringBuilder();
      WitPrinter.print(world, printed);
      if (printed.indexOf("root:component", 10) < 0) {
        ComponentType again = read(printed.toString()).worlds().get("root");
        assertThat(again.imports().keySet()).isEqualTo(world.imports().keySet());
        assertThat(again.exports().keySet()).isEqualTo(world.exports().keySet());
      }
    }
    try {
      JavaPackage.generate(wit, "fuzzed").values().forEach(source -> assertThat(source).isASCII());
    } catch (InputException beyondJava) {
      assertThat(beyondJava.kind())
          .isIn(InputException.Kind.UNSUPPORTED, InputException.Kind.TOO_LARGE);
    }
    return true;
  }
}
