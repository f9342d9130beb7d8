package dev.cairn.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the preview 1 programs of the WebAssembly/wasi-testsuite checkout at {@code wasi.testsuite}.
 */
class OfficialSuiteTest {
  private static final String STRING = "\"((?:[^\"\\\\]|\\\\.)*)\"";

  /** Before 22, the JDK sets the times of a symbolic link itself only to the microsecond. */
  private static final List<String> KNOWN_FAILURES =
      Runtime.version().feature() < 22 ? List.of("symlink_filestat") : List.of();

  @TestFactory
  Stream<DynamicTest> programs(@TempDir Path scratch) throws IOException {
    String checkout = System.getProperty("wasi.testsuite", "");
    assumeTrue(
        !checkout.isEmpty(), "-Dwasi.testsuite=DIR does not name a checkout of wasi-testsuite");
    List<Path> programs;
    try (Stream<Path> files = Files.walk(Path.of(checkout, "tests"))) {
      programs =
          files
              .filter(
                  f ->
                      f.toString().endsWith(".wasm")
                          && f.getParent().endsWith("testsuite/wasm32-wasip1"))
              .sorted()
              .toList();
    }
    assertThat(programs).isNotEmpty();
    return programs.stream()
        .map(
            program -> {
              String name = program.getFileName().toString().replace(".wasm", "");
              return DynamicTest.dynamicTest(
                  name,
                  () -> {
                    String fault = run(program, name, scratch.resolve(name));
                    if (KNOWN_FAILURES.contains(name)) {
                      assertThat(fault).as("a known failure that now passes").isNotEmpty();
                    } else {
                      assertThat(fault).isEmpty();
                    }
                  });
            });
  }

  /** Returns what went wrong, or the empty string. */
  private static String run(Path program, String name, Path scratch) throws IOException {
    Path json = program.resolveSibling(name + ".json");
    String spec = Files.exists(json) ? Files.readString(json) : "{}";
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Wasi.Builder wasi =
        Wasi.builder()
            .arguments(name + ".wasm")
            .arguments(strings(spec, "args"))
            .stdout(out)
            .stderr(err);
    List<String> variables = strings(spec, "env");
    for (int i = 0; i < variables.size(); i += 2) {
      wasi.environment(variables.get(i), variables.get(i + 1));
    }
    // Without this, the programs accept any host's error numbers.
    if (program.toString().contains("/rust/")) {
      wasi.environment("ERRNO_MODE_UNIX", "1");
    }
    for (String root : strings(spec, "root")) {
      wasi.directory(copy(program.resolveSibling(root), scratch), "/");
    }
    Matcher exitCode = Pattern.compile("\"exit_code\"\\s*:\\s*(\\d+)").matcher(spec);
    int expected = exitCode.find() ? Integer.parseInt(exitCode.group(1)) : 0;
    try (Instance instance =
        WasmModule.load(program).instantiate(Imports.builder().add(wasi.build()).build())) {
      int status = Wasi.start(instance);
      boolean right =
          status == expected
              && strings(spec, "stdout").stream().allMatch(out.toString(UTF_8)::equals)
              && strings(spec, "stderr").stream().allMatch(err.toString(UTF_8)::equals);
      return right
          ? ""
          : "exit status " + status + "\n" + out.toString(UTF_8) + err.toString(UTF_8);
    } catch (Trap trap) {
      return trap.getMessage() + "\n" + err.toString(UTF_8);
    }
  }

  /** The strings in a key's value, in order. The suite's JSON nests no deeper than this reads. */
  private static List<String> strings(String json, String key) {
    String list = "[\\[{](?:" + STRING + "|[^\\]}\"])*";
    Matcher value =
        Pattern.compile("\"" + key + "\"\\s*:\\s*(" + STRING + "|" + list + ")").matcher(json);
    return !value.find()
        ? List.of()
        : Pattern.compile(STRING)
            .matcher(value.group(1))
            .results()
            .map(found -> found.group(1).translateEscapes())
            .toList();
  }

  private static Path copy(Path source, Path target) throws IOException {
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.toList()) {
        Files.copy(file, target.resolve(source.relativize(file)));
      }
    }
    return target;
  }
}
