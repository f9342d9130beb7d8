package dev.cairn.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class InputFilesTest {
  private static final int MEBIBYTE = 1 << 20;

  @Test
  void theLimitIsExact(@TempDir Path directory) throws IOException {
    Path file = Files.write(directory.resolve("input"), new byte[MEBIBYTE]);
    assertThat(InputFiles.read(file, MEBIBYTE)).hasSize(MEBIBYTE);
    Files.write(file, new byte[MEBIBYTE + 1]);
    assertThatThrownBy(() -> InputFiles.read(file, MEBIBYTE))
        .isInstanceOf(InputException.class)
        .hasMessage(file + ": the file is past the limit of 1 MiB");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anEndlessInputIsRefused() throws IOException {
    assertThat(InputFiles.read(Path.of("/dev/null"), MEBIBYTE)).isEmpty();
    assertThatThrownBy(() -> InputFiles.read(Path.of("/dev/zero"), MEBIBYTE))
        .isInstanceOf(InputException.class);
  }
}
