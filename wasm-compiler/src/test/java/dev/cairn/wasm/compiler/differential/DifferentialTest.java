package dev.cairn.wasm.compiler.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.cairn.jvm.Budget;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmException;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs random valid modules on Cairn and on node, and compares how each call ends and the state it
 * leaves. The properties {@code differential.seed}, {@code .modules} and {@code .calls} widen it.
 */
class DifferentialTest {
  private static final long FIRST_SEED = Long.getLong("differential.seed", 1);
  private static final int MODULES = Integer.getInteger("differential.modules", 60);
  private static final int CALLS = Integer.getInteger("differential.calls", 24);
  private static final long INPUT_STEP = 0x9e3779b97f4a7c15L;

  private static final String NODE_SCRIPT =
      """
      const [calls, step, ...modules] = process.argv.slice(1);
      for (const entry of modules) {
        const [file, functions] = entry.split('=');
        const module = new WebAssembly.Module(require('fs').readFileSync(file));
        const { run, state } = new WebAssembly.Instance(module).exports;
        const outcomes = [];
        for (let call = 0; call < Number(calls); call++) {
          let end = 'returns';
          try {
            run(call % 2 ? (call >> 1) % Number(functions) : 0, BigInt(call) * BigInt(step));
          } catch (e) {
            if (e instanceof WebAssembly.Exception) end = 'throws';
            else if (e instanceof WebAssembly.RuntimeError) end = 'traps';
            else throw e;
          }
          outcomes.push(end + ':' + state());
        }
        console.log(outcomes.join(' '));
      }
      """;

  private static final String BUDGET_BEFORE = System.getProperty(Budget.PROPERTY);

  /** For each module, the outcomes of its calls on node. */
  private static List<String> expected;

  @BeforeAll
  static void runOnNode(@TempDir Path directory) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("node", "-e", NODE_SCRIPT, "--", "" + CALLS, "" + INPUT_STEP));
    for (long seed = FIRST_SEED; seed < FIRST_SEED + MODULES; seed++) {
      RandomModule module = new RandomModule(seed, false);
      Files.write(directory.resolve(seed + ".wasm"), Wat.assemble(module.text()));
      command.add(seed + ".wasm=" + module.functions.size());
    }
    requireNode20();
    Process node =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true).start();
    String output = output(node);
    assertThat(node.waitFor()).as(output).isZero();
    expected = output.lines().toList();
  }

  private static void requireNode20() {
    try {
      String version = output(new ProcessBuilder("node", "--version").start());
      if (Integer.parseInt(version.substring(1, version.indexOf('.'))) < 20) {
        abort("node " + version.strip() + " has no tail calls; this test needs 20 or later");
      }
    } catch (IOException absent) {
      abort("node is not installed");
    }
  }

  private static String output(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @AfterEach
  void restoreBudget() {
    if (BUDGET_BEFORE == null) {
      System.clearProperty(Budget.PROPERTY);
    } else {
      System.setProperty(Budget.PROPERTY, BUDGET_BEFORE);
    }
  }

  @Test
  void mostCallsRunToTheirEndAndSomeDoNot() {
    var counts =
        expected.stream()
            .flatMap(line -> List.of(line.split(" ", -1)).stream())
            .collect(
                Collectors.groupingBy(
                    outcome -> outcome.substring(0, outcome.indexOf(':')), Collectors.counting()));
    assertThat(counts).containsOnlyKeys("returns", "throws", "traps");
    assertThat(counts.get("returns")).as("%s", counts).isGreaterThan((long) MODULES * CALLS / 2);
  }

  @ParameterizedTest(name = "methods of {0} bytes, try_table: {1}")
  @CsvSource({"8000, false", "8000, true", "64, false", "400, true"})
  void cairnAgreesWithNode(int budget, boolean tryTables) throws IOException {
    System.setProperty(Budget.PROPERTY, Integer.toString(budget));
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < MODULES; i++) {
      RandomModule module = new RandomModule(FIRST_SEED + i, tryTables);
      String difference = compare(module, List.of(expected.get(i).split(" ", -1)));
      if (!difference.isEmpty()) {
        Path file =
            Files.createDirectories(Path.of("target"))
                .resolve("differential-" + (FIRST_SEED + i) + (tryTables ? "-table" : "") + ".wat");
        Files.writeString(file, module.text());
        differences.add(
            "%6d lines, %s: %s".formatted(module.text().lines().count(), file, difference));
      }
    }
    assertThat(differences.stream().sorted().limit(5))
        .as("the smallest of %d differences", differences.size())
        .isEmpty();
  }

  /** Describes the first difference, or returns the empty string. */
  private static String compare(RandomModule module, List<String> onNode) {
    int call = 0;
    try (Instance instance = WasmModule.load(Wat.assemble(module.text())).instantiate()) {
      for (; call < CALLS; call++) {
        int function = call % 2 == 1 ? call / 2 % module.functions.size() : 0;
        String onCairn =
            outcome(instance, function, call * INPUT_STEP)
                + ":"
                + instance.function("state").call().get(0);
        if (!onCairn.equals(onNode.get(call))) {
          return "call %d, run(%d, %d): node %s, Cairn %s"
              .formatted(call, function, call * INPUT_STEP, onNode.get(call), onCairn);
        }
      }
      return "";
    } catch (RuntimeException | LinkageError | AssertionError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      return "call "
          + call
          + ": "
          + cause.toString().lines().limit(6).toList()
          + List.of(cause.getStackTrace()).stream().limit(3).toList();
    }
  }

  private static String outcome(Instance instance, int function, long input) {
    try {
      instance.function("run").call(function, input);
      return "returns";
    } catch (WasmException e) {
      return "throws";
    } catch (Trap e) {
      return "traps";
    }
  }
}
