package dev.cairn.wasm.compiler.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.Limits;
import dev.cairn.wasm.text.WastReport;
import dev.cairn.wasm.text.WastScript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The scripts' commands for threads, and the public suites, which stay outside the project. */
@Timeout(120)
class ThreadScriptsTest {
  @TempDir Path directory;

  private WastReport run(String script) throws IOException {
    return WastScript.run(Files.writeString(directory.resolve("t.wast"), script), Limits.DEFAULT);
  }

  private static int passed(Path suite) throws IOException {
    assumeTrue(Files.isDirectory(suite), "the suite is not at " + suite);
    int passed = 0;
    try (Stream<Path> files = Files.list(suite)) {
      for (Path script : files.filter(file -> file.toString().endsWith(".wast")).toList()) {
        WastReport report = WastScript.run(script, Limits.DEFAULT);
        assertThat(report.failures()).isEmpty();
        passed += report.passed();
      }
    }
    return passed;
  }

  @Test
  void theProposalsScriptsPass() throws IOException {
    Path shared = Path.of(System.getProperty("cairn.shared"));
    assertThat(passed(shared.resolve("wasm/testsuite/proposals/threads"))).isEqualTo(444);
  }

  @Test
  void wasmtimesScriptsPass() throws IOException {
    String checkout = System.getProperty("cairn.wasmtime", "");
    assumeTrue(!checkout.isEmpty(), "set cairn.wasmtime to a checkout of Wasmtime");
    assertThat(passed(Path.of(checkout, "tests/misc_testsuite/threads")))
        .isGreaterThanOrEqualTo(82);
  }

  @Test
  void whatAThreadFindsIsCountedEvenIfNobodyWaitsForIt() throws IOException {
    WastReport report =
        run(
            """
            (module $Hidden (func (export "f")))
            (thread $Outer
              (thread (module (func (export "one") (result i32) (i32.const 1)))
                (assert_return (invoke "one") (i32.const 1))
                (assert_return (invoke "one") (i32.const 2)))
              (invoke $Hidden "f"))
            (wait $Other)
            """);
    assertThat(report.passed()).isEqualTo(1);
    assertThat(report.failures().stream().map(Diagnostic::line)).containsExactlyInAnyOrder(5, 6, 7);
  }

  @Test
  void aScriptsThreadsAreCapped() throws IOException {
    List<Diagnostic> failures = run("(thread ".repeat(300) + ")".repeat(300)).failures();
    assertThat(failures).hasSize(1);
    assertThat(failures.get(0).message()).contains("at most 256 threads");
  }

  @Test
  void aLiftedRuleHoldsOnlyForAModuleThatBreaksIt() throws IOException {
    WastReport report =
        run(
            """
            (assert_invalid (module (memory 0) (memory 0)) "multiple memories")
            (assert_invalid (module (memory 0)) "multiple memories")
            (assert_invalid (module (memory 0) (memory 0)) "multiple tables")
            (assert_invalid (module (memory 0) (memory 0)) "type mismatch")
            (assert_malformed (module quote "(memory 70000)") "i32 constant out of range")
            """);
    assertThat(report.failures().stream().map(Diagnostic::line)).containsExactly(2, 3, 4, 5);
  }
}
