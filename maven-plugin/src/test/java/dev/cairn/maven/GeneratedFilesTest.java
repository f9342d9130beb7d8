package dev.cairn.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedFilesTest {
  @TempDir Path project;

  private GeneratedFiles files() {
    return new GeneratedFiles(project.resolve("target"), project.resolve("target/classes"));
  }

  @Test
  void onlyAChangeCompilesAgainAndItLeavesNothingStale() throws IOException {
    // Sixteen functions share a class, so the last one has its own.
    String functions = "(func (export \"one\"))" + "(func)".repeat(15) + "(func (export \"two\"))";
    Path source = Files.writeString(project.resolve("a.WAT"), "(module " + functions + ")");
    assertThat(files().update(source, "acme.A", true)).isTrue();
    assertThat(files().update(source, "acme.A", true)).isFalse();
    Path generated = files().resources("acme.A").resolve("acme/A_code0/F16.class");
    Path copy =
        Files.createDirectories(project.resolve("target/classes/acme/A_code0"))
            .resolve("F16.class");
    Files.copy(generated, copy);

    Files.writeString(source, "(module (func (export \"one\")))");
    assertThat(files().update(source, "acme.A", true)).isTrue();
    assertThat(generated).doesNotExist();
    assertThat(copy).doesNotExist();
    assertThat(files().sources().resolve("acme/A.java"))
        .content()
        .contains("void one();")
        .doesNotContain("two");
    assertThat(files().update(source, "acme.A", false)).isTrue();
  }

  @Test
  void whatAnOldClassNameLeftIsRemoved() throws IOException {
    Path source = Files.writeString(project.resolve("a.wat"), "(module (func (export \"f\")))");
    files().update(source, "acme.Old", true);
    files().update(source, "acme.Older", true);
    Path compiled = Files.createDirectories(project.resolve("target/classes/acme/Old_code0"));
    Files.createFile(compiled.resolve("F0.class"));
    for (String name : List.of("Old.class", "Old$Pair.class", "Older.class")) {
      Files.createFile(compiled.resolveSibling(name));
    }
    assertThat(files().keepOnly(Set.of("acme.Older", "acme.New"))).containsExactly("acme.Old");
    try (Stream<Path> left = Files.walk(project.resolve("target"))) {
      assertThat(left.filter(Files::isRegularFile).map(project::relativize))
          .isNotEmpty()
          .allMatch(file -> file.toString().contains("Older"));
    }
    assertThat(compiled.resolveSibling("Older.class")).exists();
    assertThat(files().update(source, "acme.Older", true)).isFalse();
  }

  @Test
  void aBadModuleOrNameIsReported() throws IOException {
    Path source = Files.writeString(project.resolve("a.wat"), "(module (func i32.ad))");
    assertThatThrownBy(() -> files().update(source, "acme.A", true))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a.wat:1:15");
    Files.writeString(source, "(module)");
    assertThatThrownBy(() -> files().update(source, "../A", true))
        .hasMessageContaining("expected a class name");
  }
}
