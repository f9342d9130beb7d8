package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.text.Wat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a function may cost to compile, and what it is charged to run. */
class CostsTest {
  @Test
  void aDispatchLoopIsChargedOnlyForItsTurns() {
    Instance instance =
        Wat.load(
                """
                (func (export "f") (param $pc i32) (result i32)
                  (loop $again
                    (block
                      (block (br_table 0 1 (local.get $pc)))
                      (local.set $pc (i32.add (local.get $pc) (i32.const 1)))
                      (br $again)))
                  (local.get $pc))
                """)
            .instantiate(Imports.NONE, Limits.DEFAULT.withFuel(1000));
    assertThat(instance.function("f").call(0)).containsExactly(1);
    assertThat(instance.fuel()).isBetween(995L, 999L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "local.get 0 br_if 0",
        "call $same",
        "block (type $same) end",
        "try_table (type $same) (catch $tag 0) end"
      })
  void aFewBytesCannotPassAThousandValuesWithoutEnd(String step) {
    assertThat(Wat.load(passing(step, 10)).instantiate().function("f").call(7))
        .hasSize(1000)
        .containsOnly(7);
    assertThatThrownBy(() -> Wat.load(passing(step, 500)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("blocks, branches and calls pass");
  }

  private static String passing(String step, int times) {
    return """
        (type $same (func (param %1$s) (result %1$s)))
        (tag $tag (param %1$s))
        (func $same (type $same) %2$s)
        (func (export "f") (param i32) (result %1$s) %2$s %3$s)
        """
        .formatted("i32 ".repeat(1000), "local.get 0 ".repeat(1000), (step + " ").repeat(times));
  }
}
