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
import org.junit.jupiter.params.provider.CsvSource;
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

  /** Each {@code #} is 640 bytes of code, which cost ten units. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | #
          2 | # block # end
          1 | local.get 0 if # else # end
          2 | local.get 0 if # end #
          1 | block block local.get 0 br_table 0 1 end # return end #
          1 | block block local.get 0 br_if 0 # br 1 end # end
          2 | block # local.get 0 br_if 0 # end
          1 | # return #
          2 | block loop local.get 0 br_if 0 # br 1 end end #
          2 | block try_table (catch_all 0) # throw $tag end return end #
          2 | try # throw $tag catch $tag # catch_all end
          """)
  void aCallCostsItsLongestPath(int runs, String body) {
    String text =
        "(tag $tag) (func (export \"f\") (param i32) "
            + body.replace("#", "nop ".repeat(640))
            + ")";
    Instance instance = Wat.load(text).instantiate(Imports.NONE, Limits.DEFAULT.withFuel(1000));
    instance.function("f").call(0);
    assertThat(1000 - instance.fuel()).isBetween(10L * runs + 1, 10L * runs + 2);
  }

  @Test
  void threadedJumpsPayForAllTheCodeThatTheyJoin() {
    String work = "nop ".repeat(640);
    Instance instance =
        Wat.load(
                """
                (func (export "f") (param $pc i32) (param $turns i32)
                  (loop $again
                    (block (block (block (br_table 0 1 2 (local.get $pc)))
                      %1$s (local.set $pc (i32.const 1)) (br $again))
                      %1$s (local.set $pc (i32.const 2)) (br $again))
                    (local.set $pc (i32.const 0))
                    (br_if $again (local.tee $turns (i32.sub (local.get $turns) (i32.const 1))))))
                """
                    .formatted(work))
            .instantiate(Imports.NONE, Limits.DEFAULT.withFuel(10_000));
    instance.function("f").call(0, 100);
    assertThat(10_000 - instance.fuel()).isBetween(2000L, 2200L);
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
