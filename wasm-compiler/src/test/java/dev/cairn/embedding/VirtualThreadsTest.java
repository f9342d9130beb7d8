package dev.cairn.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Limits;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledForJreRange(min = JRE.JAVA_21)
class VirtualThreadsTest {
  private static final String SPINNERS =
      """
      (import "env" "started" (func $started))
      (func (export "loop") (param i32) (call $started) (loop (br 0)))
      (func $tree (param i32)
        (if (local.get 0) (then
          (call $tree (i32.sub (local.get 0) (i32.const 1)))
          (call $tree (i32.sub (local.get 0) (i32.const 1))))))
      (func (export "tree") (param i32) (call $started) (call $tree (local.get 0)))
      """;

  /** No guest ends, so a newcomer starts only if all those before it keep giving way. */
  @ParameterizedTest
  @ValueSource(strings = {"loop", "tree"})
  void spinningGuestsLetOthersRun(String export) throws Exception {
    Semaphore started = new Semaphore(0);
    WasmModule module = Wat.load(SPINNERS);
    Imports imports =
        Imports.builder().function("env", "started", (Caller caller) -> started.release()).build();
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    try {
      for (int i = 0; i < 4 * Runtime.getRuntime().availableProcessors(); i++) {
        Instance instance = module.instantiate(imports, Limits.DEFAULT.withInterruption());
        var unused = threads.submit(() -> instance.function(export).call(100));
        assertThat(started.tryAcquire(1, TimeUnit.MINUTES)).as("guest %d started", i).isTrue();
      }
    } finally {
      threads.shutdownNow();
    }
    assertThat(threads.awaitTermination(2, TimeUnit.MINUTES)).isTrue();
  }
}
