package dev.cairn.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MirroredFolderTest {
  @Test
  void onlyWhatDiffersIsWrittenAndStaleCopiesGo(@TempDir Path root) throws IOException {
    Path folder = root.resolve("generated");
    Path copies = Files.createDirectories(root.resolve("classes/a")).getParent();
    Map<String, byte[]> first = Map.of("a/One", new byte[] {1}, "a/Two", new byte[] {2});
    assertThat(MirroredFolder.update(folder, first, copies)).isEqualTo(2);
    assertThat(MirroredFolder.update(folder, first, copies)).isZero();
    Files.copy(folder.resolve("a/Two"), copies.resolve("a/Two"));

    assertThat(MirroredFolder.update(folder, Map.of("a/One", new byte[] {3}), copies)).isEqualTo(2);

    assertThat(folder.resolve("a/One")).hasBinaryContent(new byte[] {3});
    assertThat(folder.resolve("a/Two")).doesNotExist();
    assertThat(copies.resolve("a/Two")).doesNotExist();
  }
}
