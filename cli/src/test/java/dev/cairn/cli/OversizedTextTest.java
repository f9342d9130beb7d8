package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a small heap, text is refused by a limit, and never by running out of memory. */
class OversizedTextTest {
  @TempDir Path directory;

  private String numbered(String name, String line, int count) throws IOException {
    try (Writer out = Files.newBufferedWriter(directory.resolve(name))) {
      for (int i = 0; i < count; i++) {
        out.write(line.replace("#", Integer.toString(i)));
      }
    }
    return name;
  }

  private String sparse(String name, int mebibytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(directory.resolve(name).toFile(), "rw")) {
      file.write("\u20ac".repeat(99).getBytes(UTF_8));
      file.setLength((long) mebibytes << 20);
    }
    return name;
  }

  @Test
  void sourceThatDoesNotFitIsNotTakenForAnotherEncoding() throws Exception {
    assertThat(check("-Xmx48m", sparse("a.js", 8), sparse("a.wml", 7)).output())
        .containsPattern("a.js: .* a seventh of Java's heap")
        .containsPattern("a.wml: .* a seventh of Java's heap");
  }

  private JavaProcess check(String heap, String... files) throws Exception {
    List<String> words = new ArrayList<>(List.of(heap, "-XX:+UseSerialGC", "-cp"));
    words.addAll(List.of(System.getProperty("java.class.path"), Main.class.getName(), "check"));
    words.addAll(List.of(files));
    return JavaProcess.run(directory, words.toArray(new String[0]));
  }

  @Test
  void eachTextMeetsItsLimit() throws Exception {
    JavaProcess run =
        check(
            "-Xmx128m",
            sparse("a.wat", 200),
            sparse("a.wsmn", 30),
            sparse("a.wmls", 200),
            sparse("a.wmlsasm", 200),
            sparse("a.jsasm", 200),
            sparse("wide.wmlsasm", 20),
            numbered("b.wat", "(func $f#)\n", 1_000_001),
            numbered("b.abcasm", "function %f# ()\nend\n", 400_000));
    assertThat(run.output())
        .containsPattern("a.wat: .* a third of Java's heap")
        .containsPattern("a.wsmn: .* a seventh of Java's heap")
        .containsPattern("a.wmls: .* 8 MiB")
        .containsPattern("a.wmlsasm: .* 128 MiB")
        .containsPattern("wide.wmlsasm: .* a seventh of Java's heap")
        .containsPattern("a.jsasm: .* 32 MiB")
        .contains("1000001 functions are past the limit", "entries in its tables")
        .doesNotContain("out of memory");
    assertThat(run.status()).isEqualTo(65);
  }
}
