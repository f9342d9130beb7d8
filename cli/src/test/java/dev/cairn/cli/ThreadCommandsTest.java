package dev.cairn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** wasi-threads on the command line and in a compiled jar. */
@Timeout(120)
class ThreadCommandsTest {
  private static final String PROGRAM =
      """
      (module
        (import "any" "name" (memory 1 1 shared))
        (import "wasi" "thread-spawn" (func $spawn (param i32) (result i32)))
        (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
        (func $wait (drop (memory.atomic.wait32 (i32.const 0) (i32.const 0) (i64.const -1))))
        (func (export "wasi_thread_start") (param i32 i32)
          (if (local.get 1) (then unreachable))
          (call $wait))
        (func $count (export "count") (result i32) (local $count i32)
          (loop $next
            (if (i32.gt_s (call $spawn (i32.const 0)) (i32.const 0))
              (then (local.set $count (i32.add (local.get $count) (i32.const 1))) (br $next))))
          (local.get $count))
        (func (export "trap") (drop (call $spawn (i32.const 1))) (call $wait))
        (func (export "_start") (call $exit (call $count))))
      """;

  @TempDir Path directory;
  private Path program;

  @BeforeEach
  void writeProgram() throws IOException {
    program = Files.writeString(directory.resolve("threads.wat"), PROGRAM);
  }

  @Test
  void theThreadsAreCapped() {
    assertThat(Cairn.run("run", program, "--invoke", "count").out()).isEqualTo("256\n");
    assertThat(Cairn.run("run", program, "--max-threads", "5").status()).isEqualTo(5);
    assertThat(Cairn.run("run", program, "--max-threads", "0").status()).isZero();
    assertThat(Cairn.run("run", program, "--max-threads", "few").status()).isEqualTo(2);
  }

  @Test
  void aTrapInAThreadIsReportedWithItsLine() {
    Cairn run = Cairn.run("run", program, "--invoke", "trap");
    assertThat(run.err()).contains("unreachable", "threads.wat:7");
    assertThat(run.status()).isEqualTo(134);
  }

  @Test
  void aCompiledCommandHasThreads() throws Exception {
    Path jar = directory.resolve("threads.jar");
    assertThat(Cairn.run("aot", program, "-o", jar).status()).isZero();
    JavaProcess run = JavaProcess.run(directory, "-Dcairn.max-threads=9", "-jar", jar.toString());
    assertThat(run.status()).as(run.output()).isEqualTo(9);
  }
}
