package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With what the launcher's manifest allows, the Vector API arrives late and without a word. */
class VectorApiTest {
  @Test
  void theModuleIsAddedWhenAFunctionWantsIt(@TempDir Path directory) throws Exception {
    Files.writeString(
        directory.resolve("twice.wat"),
        """
        (func (export "twice") (param i32) (result i32)
          (i32x4.extract_lane 3 (i32x4.add (i32x4.splat (local.get 0)) (i32x4.splat (local.get 0)))))
        """);
    JavaProcess run =
        JavaProcess.run(
            directory,
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            "-Dcairn.vectorApi=always",
            "-Xlog:class+load:file=classes.txt",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "run",
            "--no-cache",
            "twice.wat",
            "--invoke",
            "twice",
            "--",
            "21");
    assertThat(run.output()).isEqualToIgnoringNewLines("42");
    assertThat(directory.resolve("classes.txt")).content().contains("Int128Vector");
  }
}
