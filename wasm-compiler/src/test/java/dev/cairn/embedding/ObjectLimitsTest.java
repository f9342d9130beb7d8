package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.instance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.Instance;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the limits make of structs, arrays, boxes and exceptions. */
class ObjectLimitsTest {
  private static final String TYPES =
      """
      (type $bytes (array (mut i8)))
      (type $pair (struct (field anyref anyref)))
      (type $five (struct (field anyref anyref anyref anyref anyref)))
      (global $count (export "count") (mut i32) (i32.const 0))
      (global $list (mut anyref) (ref.null any))
      """;

  @ParameterizedTest
  @CsvSource({
    "(ref.i31 (global.get $count)), 16",
    "(struct.new_default $pair), 32",
    "(struct.new_default $five), 96",
    "(array.new_default $bytes (i32.const 1)), 56"
  })
  void anObjectCostsWhatTheHeapHoldsForIt(String object, int bytes) {
    Instance instance =
        instance(
            TYPES
                + "(func (export \"f\") (loop (global.set $list "
                + object
                + ") (global.set $count (i32.add (global.get $count) (i32.const 1))) (br 0)))",
            Limits.DEFAULT.withAllocation(1000L * bytes));
    assertThatThrownBy(() -> instance.function("f").call())
        .isInstanceOf(AllocationLimitException.class);
    assertThat(instance.global("count").get()).isEqualTo(1000);
  }

  private static Instance hoarder(String place, int arrayBytes) {
    return instance(
        TYPES
            + """
            (func (export "f") (param $keep i32) (param $turns i32) (local $list anyref)
              (loop
                (if (i32.eqz (local.get $keep)) (then (%1$s.set $list (ref.null any))))
                (%1$s.set $list
                  (struct.new $pair (%1$s.get $list) (array.new_default $bytes (i32.const %2$d))))
                (br_if 0 (local.tee $turns (i32.sub (local.get $turns) (i32.const 1))))))
            """
                .formatted(place, arrayBytes),
        Limits.DEFAULT.withMemory(1 << 20));
  }

  @ParameterizedTest
  @CsvSource({"global, 8", "local, 8", "local, 100000"})
  void theMemoryLimitCapsLiveObjectsAndLetsGarbagePass(String place, int arrayBytes) {
    int turnsPerMebibyte = (1 << 20) / (arrayBytes + 80);
    assertThat(hoarder(place, arrayBytes).function("f").call(0, 50 * turnsPerMebibyte)).isEmpty();
    assertThat(hoarder(place, arrayBytes).function("f").call(1, turnsPerMebibyte / 2)).isEmpty();
    assertThatThrownBy(() -> hoarder(place, arrayBytes).function("f").call(1, -1))
        .isInstanceOf(MemoryLimitException.class)
        .hasMessageContaining("of objects");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(drop (memory.grow (i32.const 4000)))",
        "(global.set $list (array.new_default $bytes (i32.const 0x10000000)))"
      })
  void aDeadlineDoesNotWaitForALargeAllocation(String allocation) {
    Instance instance =
        instance(
            TYPES
                + "(memory 1) (func (export \"f\") (param i32) (if (local.get 0) (then "
                + allocation
                + ")) (global.set $count (local.get 0)))",
            Limits.DEFAULT.withTimeout(Duration.ofMinutes(1)));
    instance.function("f").call(0);
    instance.setTimeout(Duration.ofMillis(1));
    assertThatThrownBy(() -> instance.function("f").call(1))
        .isInstanceOf(DeadlineExceededException.class);
    assertThat(instance.memory().pages()).isEqualTo(1);
    assertThat(instance.global("count").get()).isEqualTo(0);
  }
}
