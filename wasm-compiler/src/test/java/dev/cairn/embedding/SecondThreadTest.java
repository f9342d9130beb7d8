package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static dev.cairn.embedding.Guests.instance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** What holds for one call from the host: its thread and its timeout. */
class SecondThreadTest {
  @Test
  void aSecondThreadIsRefusedAndHarmsNothing() {
    List<Runnable> intrusions = new ArrayList<>();
    List<Throwable> refusals = new ArrayList<>();
    Instance instance =
        instance(
            """
            (import "env" "pause" (func $pause))
            (func (export "echo") (param i32) (result i32) (local.get 0))
            (func (export "outer") (param i32) (result i32) (call $pause) (local.get 0))
            """,
            Imports.builder()
                .function(
                    "env",
                    "pause",
                    (Caller caller) -> {
                      for (Runnable intrusion : intrusions) {
                        refusals.add(
                            CompletableFuture.supplyAsync(() -> catchThrowable(intrusion::run))
                                .join());
                      }
                      assertThat(call(caller.instance(), "echo", 3)).isEqualTo(3);
                    }));
    Snapshot snapshot = instance.snapshot();
    intrusions.add(() -> call(instance, "echo", 1));
    intrusions.add(() -> instance.function("echo").callRaw(1));
    intrusions.add(instance::snapshot);
    intrusions.add(() -> instance.reset(snapshot));
    assertThat(call(instance, "outer", 7)).isEqualTo(7);
    assertThat(refusals)
        .hasSize(4)
        .hasOnlyElementsOfType(IllegalStateException.class)
        .doesNotContainNull();
    assertThat(CompletableFuture.supplyAsync(() -> call(instance, "echo", 5)).join()).isEqualTo(5);
  }

  @Test
  void aTimeoutCanBeChangedForLaterCalls() {
    String spinner = "(func (export \"spin\") (loop (br 0)))";
    Instance instance = instance(spinner, Limits.DEFAULT.withTimeout(Duration.ofDays(1)));
    instance.setTimeout(Duration.ofMillis(20));
    assertThatThrownBy(() -> instance.function("spin").call())
        .isInstanceOf(DeadlineExceededException.class)
        .hasMessageContaining("20 ms");
    assertThatThrownBy(() -> instance.setTimeout(Duration.ofMillis(-1)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> instance(spinner).setTimeout(Duration.ofSeconds(1)))
        .isInstanceOf(IllegalStateException.class);
  }
}
