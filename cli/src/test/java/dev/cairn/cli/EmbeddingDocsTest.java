package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.text.Wat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Java blocks of a page as one method, and checks each "// prints" comment. */
class EmbeddingDocsTest {
  @TempDir Path directory;

  private static String page(String name) throws IOException {
    return Files.readString(Path.of(System.getProperty("cairn.root"), "docs", name))
        .replace("\r\n", "\n");
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static String blocks(String language, String page) {
    StringBuilder code = new StringBuilder();
    for (String block : matches("(?s)```" + language + "\n(.*?)```", page)) {
      // What needs a package from npm is only compiled.
      code.append(block.contains("node_modules") ? "if (false) {" + block + "}" : block);
    }
    return code.toString();
  }

  @Test
  void theEmbeddingPageRuns() throws Exception {
    String page = page("embedding.md");
    Path module = Files.write(directory.resolve("plugin.wasm"), Wat.assemble(blocks("wat", page)));
    assertThat(
            Cairn.run(
                    "aot",
                    module,
                    "--class",
                    "com.acme.Scorer",
                    "-o",
                    directory.resolve("scorer.jar"))
                .status())
        .isZero();
    assertRuns(blocks("java", page));
  }

  @Test
  void theSecurityPageRuns() throws Exception {
    assertRuns(blocks("java", page("security.md")));
  }

  @Test
  void eachPromiseNamesTestsThatExist() throws IOException {
    String page = page("security.md");
    String promises = page.substring(0, page.indexOf("## Running untrusted code"));
    assertThat(matches("(?m)^(\\| \\*\\*.*)", promises))
        .isNotEmpty()
        .allMatch(row -> row.contains("Test."));
    List<Path> tests = new ArrayList<>();
    for (Path module : ApiListing.list(Path.of(System.getProperty("cairn.root")))) {
      if (Files.isDirectory(module.resolve("src/test/java"))) {
        try (Stream<Path> files = Files.walk(module.resolve("src/test/java"))) {
          tests.addAll(files.toList());
        }
      }
    }
    for (String named : matches("`(\\w+Test\\.\\w+)`", page)) {
      String[] parts = named.split("\\.", -1);
      StringBuilder sources = new StringBuilder();
      for (Path test : tests) {
        sources.append(test.endsWith(parts[0] + ".java") ? Files.readString(test) : "");
      }
      assertThat(sources.indexOf(" " + parts[1] + "(")).as(named).isPositive();
    }
  }

  @Test
  void bothSidesOfThePageForChicorysUsersRun() throws Exception {
    String page = page("from-chicory.md");
    Files.write(directory.resolve("plugin.wasm"), Wat.assemble(blocks("wat", page)));
    assertRuns(blocks("java\n// Cairn", page));
    assertRuns(
        """
        import com.dylibso.chicory.runtime.*;
        import com.dylibso.chicory.wasi.*;
        import com.dylibso.chicory.wasm.*;
        import com.dylibso.chicory.wasm.types.*;
        import java.util.List;
        """,
        blocks("java\n// Chicory", page));
  }

  private void assertRuns(String code) throws Exception {
    assertRuns(
        """
        import dev.cairn.core.*;
        import dev.cairn.emscripten.*;
        import dev.cairn.wasi.*;
        import dev.cairn.wasm.*;
        import dev.cairn.wasm.text.*;
        """,
        code);
  }

  private void assertRuns(String imports, String code) throws Exception {
    Files.writeString(
        directory.resolve("Page.java"),
        imports
            + """
        import java.nio.file.Path;
        import java.time.Duration;

        class Page {
          public static void main(String[] args) throws Exception {
        """
            + code
            + "}}");
    JavaProcess run =
        JavaProcess.run(
            directory,
            "-cp",
            "scorer.jar" + File.pathSeparator + System.getProperty("java.class.path"),
            "Page.java");
    assertThat(run.output().lines())
        .isNotEmpty()
        .containsExactlyElementsOf(matches("// prints (.*)", code));
    assertThat(run.status()).isZero();
  }
}
