package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.internal.GuestFrames;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTest {
  @TempDir Path directory;

  private static String spinner(String extension) {
    return switch (extension) {
      case "wat" ->
          "(module (func $\"spin;\\n\" (loop (br 0))) (func $_Z5outerv (call 0)) (func (export \"_start\") (call 1)))";
      case "wmls" -> "function spin() { while (true) ; } extern function main() { spin(); }";
      case "js" -> "function spin() { while (true) ; } function outer() { spin(); } outer();";
      default ->
          """
          script %main
            method spin %spin
          end
          function %spin ()
          again:
            label
            jump again
          end
          function %main ()
            getlocal0
            callpropvoid spin, 0
            returnvoid
          end
          """;
    };
  }

  /** The guest never ends, so that the profile is also one of a run that failed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "wat|_start;outer();spin:\\u{a}",
        "wmls|main;spin",
        "js|.global;outer;spin",
        "abcasm|global$init;global/spin"
      })
  void everyLanguageGivesFoldedStacks(String extension, String stack) throws IOException {
    Path program = Files.writeString(directory.resolve("spin." + extension), spinner(extension));
    Path profile = directory.resolve("stacks.txt");
    List<String> stacks = List.of();
    // A busy machine may spend a short timeout on starting.
    for (int millis = 150; millis < 30_000 && !stacks.contains(stack); millis *= 4) {
      assertThat(
              Cairn.run("run", program, "--timeout", millis + "ms", "--profile", profile).status())
          .isEqualTo(124);
      List<String> lines = Files.readAllLines(profile);
      assertThat(lines).allMatch(line -> line.matches(".+ [1-9]\\d*"));
      stacks = lines.stream().map(line -> line.substring(0, line.lastIndexOf(' '))).toList();
    }
    assertThat(stacks).contains(stack);
  }

  @Test
  void callsThatAreInterpretedHaveTheirNamesInOrder() throws IOException {
    // Only a large module starts in the interpreter.
    String module =
        """
        (func $unused %s)
        (func $leaf) (func $odd (call $leaf)) (func $even (call $leaf))
        (func (export "_start") (loop (call $odd) (call $even) (br 0)))
        """
            .formatted("(drop (f64.const 1))".repeat(20_000));
    Path program = Files.write(directory.resolve("large.wasm"), Wat.assemble(module));
    Path profile = directory.resolve("stacks.txt");
    List<String> lines = List.of();
    for (int millis = 150; millis < 30_000 && lines.isEmpty(); millis *= 4) {
      Cairn.run("run", program, "--timeout", millis + "ms", "--profile", profile);
      lines = Files.readAllLines(profile);
    }
    assertThat(lines)
        .isNotEmpty()
        .allMatch(line -> line.matches("_start(;(odd|even)(;leaf)?)?(;\\[\\w+])? \\d+"));
  }

  @Test
  void aSampleAtACallOfAFunctionWithoutLoopsBelongsToTheCallee() {
    Map<String, GuestFrames.Reader> readers = GuestFrames.watch();
    List<StackTraceElement> stack = new ArrayList<>();
    try {
      WasmModule.load(
              Wat.assemble(
                  """
                  (module (import "env" "look" (func $look))
                    (func $leaf (call $look)) (func $wrapper (call $leaf))
                    (func (export "looper") (loop (call $wrapper))))
                  """))
          .instantiate(
              Imports.builder()
                  .function(
                      "env",
                      "look",
                      (Caller caller) -> {
                        stack.addAll(List.of(GuestFrames.stackOf(Thread.currentThread())));
                      })
                  .build())
          .function("looper")
          .call();
    } finally {
      GuestFrames.stopWatching();
    }
    List<String> found = new ArrayList<>();
    readers.forEach(
        (prefix, reader) ->
            stack.stream()
                .filter(
                    frame ->
                        frame.getClassName().startsWith(prefix) && reader.callOf(frame) != null)
                .forEach(
                    frame -> found.add(reader.callOf(frame) + " " + reader.returnedTo(frame))));
    assertThat(found).containsExactly("leaf null", "wrapper leaf", "looper null");
  }

  @Test
  void anOutputThatCannotBeWrittenIsRefusedBeforeTheRun() throws IOException {
    Path program = Files.writeString(directory.resolve("spin.wat"), spinner("wat"));
    assertThat(Cairn.run("run", program, "--profile", directory.resolve("no/p.html")).err())
        .contains("no such directory");
    assertThat(Cairn.run("run", program, "--profile", program).err()).contains("is the input");
  }
}
