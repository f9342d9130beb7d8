package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The scripts of WebAssembly/testsuite, which stay outside the project. */
class OfficialScriptsTest {
  @TestFactory
  Stream<DynamicTest> everyScriptPassesInEveryMode() throws IOException {
    Path suite = Path.of(System.getProperty("cairn.shared"), "wasm", "testsuite");
    assumeTrue(Files.isDirectory(suite), "WebAssembly/testsuite is not at " + suite);
    List<Path> scripts = new ArrayList<>(Scripts.in(suite));
    scripts.addAll(Scripts.in(suite.resolve("legacy")));
    assertThat(scripts).hasSizeGreaterThanOrEqualTo(261);
    return Stream.of(Scripts.Mode.values())
        .flatMap(
            mode ->
                scripts.stream()
                    .map(
                        script ->
                            DynamicTest.dynamicTest(
                                mode + " " + suite.relativize(script),
                                () -> Scripts.run(script, mode))));
  }
}
