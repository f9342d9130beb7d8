package dev.cairn.cli.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.InputException;
import dev.cairn.emscripten.glue.Glue;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.util.List;

/** Any text, read as Emscripten's JavaScript, answers each question or is refused by its name. */
public final class GlueFuzzer {
  private static final WasmModule MINIFIED =
      Wat.load(
          """
          (import "a" "a" (func (param i32)))
          (import "a" "b" (func (result i32)))
          (func (export "c") (export "d") (export "e") (param i32))
          """);

  private GlueFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Glue glue = new Glue("fuzzed.js", new String(input, UTF_8));
    List<Runnable> questions =
        List.of(
            () -> glue.names(MINIFIED.imports(), MINIFIED.exports()),
            () -> glue.names(List.of(), MINIFIED.exports()),
            () -> glue.packedFiles(input),
            () -> glue.addressOf("x"),
            glue::offsetOfMode,
            glue::snippets,
            glue::stackTop,
            glue::threadStackBytes);
    for (Runnable question : questions) {
      try {
        question.run();
      } catch (InputException refused) {
        assertThat(refused).hasMessageContaining("fuzzed.js");
      }
    }
  }
}
