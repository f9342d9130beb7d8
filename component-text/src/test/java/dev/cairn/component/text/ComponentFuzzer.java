package dev.cairn.component.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.component.Component;
import dev.cairn.component.ComponentImports;
import dev.cairn.component.ComponentInstance;
import dev.cairn.component.internal.Internals;
import dev.cairn.component.runtime.Exports;
import dev.cairn.component.wave.WavePrinter;
import dev.cairn.core.Diagnostic;
import dev.cairn.core.GuestException;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import java.io.IOException;
import java.util.List;
import java.util.Random;

/**
 * Takes its input for a binary component or for its text. It must be refused with a located error,
 * or else print, assemble to the same again, print as WIT, instantiate and run.
 */
public final class ComponentFuzzer {
  private static final Limits LIMITS =
      Limits.DEFAULT
          .withFuel(20_000)
          .withMemory(1 << 20)
          .withTableSize(10_000)
          .withAllocation(1 << 20)
          .withStackDepth(100);
  private static final ComponentImports IMPORTS =
      ComponentImports.builder().trapOnMissing().build();

  private ComponentFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    isAccepted(input);
  }

  static boolean isAccepted(byte[] input) throws IOException {
    byte[] binary;
    Component component;
    try {
      binary =
          input.length > 0 && input[0] == 0
              ? input
              : ComponentText.assemble(new String(input, UTF_8));
      component = Component.load(binary);
    } catch (InputException refused) {
      Diagnostic first = refused.diagnostics().get(0);
      assertThat(first.offset() >= 0 || first.line() > 0).as("a place for %s", first).isTrue();
      return false;
    }
    String text = text(binary);
    assertThat(text(ComponentText.assemble(text))).isEqualTo(text);
    ComponentText.printWorld(component, new StringBuilder());
    try {
      Bindgen.of(component, "world").sources("fuzzed");
    } catch (InputException beyondJava) {
      assertThat(beyondJava.kind()).isEqualTo(InputException.Kind.UNSUPPORTED);
    }
    run(component);
    return true;
  }

  private static String text(byte[] binary) throws IOException {
    StringBuilder text = new StringBuilder();
    ComponentText.disassemble(binary, text);
    return text.toString();
  }

  private static void run(Component component) {
    try (ComponentInstance instance = component.instantiate(IMPORTS, LIMITS)) {
      for (Exports.Entry entry : Internals.store(instance).exports().functions()) {
        if (!entry.type().params().mentionsResource() && entry.type().weight() < 200) {
          List<?> arguments = RandomValues.fields(entry.type().params(), new Random(1));
          WavePrinter.print(entry.type().result(), entry.function().call(arguments.toArray()));
        }
      }
    } catch (GuestException | InputException ended) {
      assertThat(ended.getMessage()).isNotEmpty();
    }
  }
}
