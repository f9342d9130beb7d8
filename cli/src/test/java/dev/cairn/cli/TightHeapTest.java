package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TightHeapTest {
  /** Each such attempt costs the JVM a full collection, so a guest must not get it for nothing. */
  @Test
  void growthThatTheHeapRefusesCostsFuel(@TempDir Path directory) throws Exception {
    Files.writeString(
        directory.resolve("grow.wat"),
        "(module (memory 1) (func (export \"_start\") (drop (memory.grow (i32.const 30000)))))");
    assertThat(run(directory, "1000000000")).isEqualTo(new JavaProcess(0, ""));
    assertThat(run(directory, "1000000").output()).contains("out of fuel");
  }

  private static JavaProcess run(Path directory, String fuel) throws Exception {
    String classPath = System.getProperty("java.class.path");
    return JavaProcess.run(
        directory,
        "-Xmx64m",
        "-cp",
        classPath,
        Main.class.getName(),
        "run",
        "grow.wat",
        "--no-cache",
        "--fuel",
        fuel);
  }
}
