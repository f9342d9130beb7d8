package dev.cairn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a whole process shows: pipes, a full disk, signals and a shared cache. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class ProcessTest {
  private static final String EMPTY_DIGEST =
      "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855  -\n";

  @TempDir Path directory;
  private Path cache;
  private Path yes;

  @BeforeEach
  void writeAGuestThatIgnoresErrors() throws IOException {
    cache = directory.resolve("cache");
    yes =
        Files.writeString(
            directory.resolve("yes.wat"),
            """
        (module
          (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
          (memory 1) (data (i32.const 0) "\\08\\00\\00\\00\\02\\00\\00\\00y\\n")
          (func (export "_start")
            (loop (drop (call $write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 16))) (br 0))))""");
  }

  private ProcessBuilder cairn(Object... words) {
    String java = Path.of(System.getProperty("java.home"), "bin/java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Stream.of(words).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("CAIRN_CACHE", cache.toString());
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return builder;
  }

  private Process digestNothing(String... options) throws IOException {
    Object[] words =
        Stream.concat(Stream.of("run", WasmRunTest.SHA256SUM), Stream.of(options)).toArray();
    return cairn(words).redirectInput(new File("/dev/null")).start();
  }

  private static Cairn finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Cairn(process.waitFor(), out, err);
  }

  @Test
  void aClosedPipeEndsTheGuestQuietly() throws Exception {
    Process process = cairn("run", yes).start();
    assertThat(process.getInputStream().read()).isEqualTo('y');
    process.getInputStream().close();
    assertThat(process.getErrorStream().readAllBytes()).isEmpty();
    assertThat(process.waitFor()).isEqualTo(141);
  }

  @Test
  void aFullDiskIsReported() throws Exception {
    Cairn result = finish(cairn("run", yes).redirectOutput(new File("/dev/full")).start());
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).startsWith("cairn: cannot write standard output: ").hasLineCount(1);
  }

  @Test
  void aSignalEndsAGuestWhoseReaderHasStalled() throws Exception {
    Process process = cairn("run", yes).start();
    while (process.getInputStream().available() < 60_000) {
      Thread.sleep(20);
    }
    process.toHandle().destroy();
    assertThat(process.waitFor()).isEqualTo(143);
    assertThat(process.getErrorStream().readAllBytes()).isEmpty();
  }

  @Test
  void aTimeoutEndsAReadOfStandardInput() throws Exception {
    assertThat(finish(cairn("run", WasmRunTest.SHA256SUM, "--timeout", "300ms").start()).status())
        .isEqualTo(124);
  }

  @Test
  void aTimeoutEndsAWriteThatNobodyReads() throws Exception {
    assertThat(cairn("run", yes, "--timeout", "1s").start().waitFor()).isEqualTo(124);
  }

  @Test
  void theCacheMayBeSharedDamagedOrUnusable() throws Exception {
    Cairn right = new Cairn(0, EMPTY_DIGEST, "");
    assertThat(finish(digestNothing("--no-cache"))).isEqualTo(right);
    assertThat(cache).doesNotExist();
    for (Process process : List.of(digestNothing(), digestNothing())) {
      assertThat(finish(process)).isEqualTo(right);
    }
    assertThat(finish(digestNothing())).isEqualTo(right);
    try (Stream<Path> files = Files.walk(cache)) {
      List<Path> entries = files.filter(Files::isRegularFile).toList();
      assertThat(entries).isNotEmpty();
      for (Path entry : entries) {
        byte[] bytes = Files.readAllBytes(entry);
        for (int i = bytes.length / 2; i < bytes.length; i += 97) {
          bytes[i] ^= 0x55;
        }
        Files.write(entry, bytes);
      }
    }
    assertThat(finish(digestNothing())).isEqualTo(right);
    cache = yes.resolve("below-a-file");
    assertThat(finish(digestNothing())).isEqualTo(right);
  }
}
