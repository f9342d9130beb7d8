package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The scripts of WebAssembly/testsuite, which stay outside the project. */
class OfficialScriptsTest {
  /** At commit 193e551f of the suite. */
  private static final int ASSERTIONS = 62_587;

  @ParameterizedTest
  @EnumSource(Scripts.Mode.class)
  void everyAssertionPasses(Scripts.Mode mode) throws IOException {
    Path suite = Path.of(System.getProperty("cairn.shared"), "wasm", "testsuite");
    assumeTrue(
        Files.isDirectory(suite) || Boolean.getBoolean("cairn.suitesRequired"),
        "WebAssembly/testsuite is not at " + suite);
    List<Path> scripts = new ArrayList<>(Scripts.in(suite));
    scripts.addAll(Scripts.in(suite.resolve("legacy")));
    int passed = 0;
    for (Path script : scripts) {
      passed += Scripts.run(script, mode);
    }
    assertThat(passed).isEqualTo(ASSERTIONS);
  }
}
