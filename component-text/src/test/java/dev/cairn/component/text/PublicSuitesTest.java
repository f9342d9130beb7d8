package dev.cairn.component.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.component.text.wat.ComponentScript;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The component model's own scripts, and Wasmtime's. Each checkout is named by a property. */
class PublicSuitesTest {
  @Test
  void theComponentModelsScriptsPassUnlessTheyNeedALaterFeature() throws IOException {
    Map<String, Integer> failing =
        run(
            "component.suite",
            "test",
            List.of("binary", "linking", "resources", "validation", "values"));
    assertThat(failing.keySet())
        .containsExactlyInAnyOrder(
            "binary.wast",
            "attributes.wast",
            "indicies.wast",
            "max-value-size.wast",
            "concat.wast",
            "post-return.wast",
            "variants.wast");
  }

  @Test
  void wasmtimesScriptsPassUnlessTheyAreAboutWasmtime() throws IOException {
    Map<String, Integer> failing =
        run("cairn.wasmtime", "tests/misc_testsuite", List.of("component-model"));
    Map<String, Integer> known = new TreeMap<>();
    // They import from its test host.
    known.putAll(
        Map.of(
            "adapter.wast",
            1,
            "alias-region-reexported-entities-to-imported-module.wast",
            4,
            "instance.wast",
            4,
            "nested.wast",
            1,
            "resources.wast",
            27));
    // They assert that it refuses what is valid.
    known.putAll(Map.of("import.wast", 2, "restrictions.wast", 4, "simple.wast", 2));
    // They need later features.
    known.putAll(
        Map.of(
            "error-context-trap-in-post-return.wast",
            7,
            "fixed_length_lists.wast",
            2,
            "implements.wast",
            1,
            "map-types.wast",
            1,
            "memory64.wast",
            4));
    assertThat(failing).isEqualTo(known);
  }

  private static Map<String, Integer> run(String property, String root, List<String> folders)
      throws IOException {
    String checkout = System.getProperty(property);
    assumeTrue(checkout != null, "-D" + property + " does not name a checkout");
    Map<String, Integer> failing = new TreeMap<>();
    for (String folder : folders) {
      try (Stream<Path> files = Files.list(Path.of(checkout, root, folder))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".wast")).toList()) {
          ComponentScript script =
              new ComponentScript(
                  SourceText.decode(file.toString(), Files.readAllBytes(file)), Limits.DEFAULT);
          script.run();
          if (!script.failures().isEmpty()) {
            failing.put(file.getFileName().toString(), script.failures().size());
          }
        }
      }
    }
    return failing;
  }
}
