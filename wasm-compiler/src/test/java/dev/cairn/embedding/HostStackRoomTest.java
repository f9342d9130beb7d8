package dev.cairn.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Limits;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.core.internal.StackRoom;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import org.junit.jupiter.api.Test;

class HostStackRoomTest {
  private boolean measures;
  private int roomy;
  private int cramped;

  @Test
  void underADepthLimitEveryHostCallHasRoomAlsoWhenCompiled() {
    Imports imports =
        Imports.builder()
            .function(
                "env",
                "host",
                (Caller caller) -> {
                  if (measures) {
                    cramped++;
                    if (StackRoom.has(8 << 10)) {
                      cramped--;
                      roomy++;
                    }
                  }
                })
            .build();
    Instance instance =
        Guests.module(
                """
                (import "env" "host" (func $host))
                (func $down (export "down") (call $host) (call $down))
                (func (export "heat") (param i32)
                  (loop (call $host) (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1))))))
                """)
            .instantiate(imports, Limits.DEFAULT.withStackDepth(Integer.MAX_VALUE));
    for (int calls : new int[] {1, 3_000, 30_000, 3_000_000}) {
      measures = false;
      instance.function("heat").call(calls);
      measures = true;
      assertThatThrownBy(() -> instance.function("down").call())
          .isInstanceOf(StackExhaustedException.class);
    }
    assertThat(roomy).isPositive();
    assertThat(cramped).isZero();
  }
}
