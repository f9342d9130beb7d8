package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Scripts for the faults that a WebAssembly runtime on the JVM is prone to. Each names its own. */
class RegressionCasesTest {
  @TestFactory
  Stream<DynamicTest> everyCasePassesInEveryMode() throws IOException {
    List<Path> cases = Scripts.in(Path.of("src/test/resources/cases"));
    assertThat(cases).isNotEmpty();
    return Stream.of(Scripts.Mode.values())
        .flatMap(
            mode ->
                cases.stream()
                    .map(
                        script ->
                            DynamicTest.dynamicTest(
                                mode + " " + script.getFileName(),
                                () -> assertThat(Scripts.run(script, mode)).isPositive())));
  }
}
