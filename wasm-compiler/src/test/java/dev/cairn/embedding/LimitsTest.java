package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static dev.cairn.embedding.Guests.instance;
import static dev.cairn.embedding.Guests.module;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.core.TableLimitException;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Table;
import dev.cairn.wasm.ValueType;
import dev.cairn.wasm.WasmModule;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
  private static final Limits BRIEF = Limits.DEFAULT.withTimeout(Duration.ofMillis(30));

  private static final WasmModule ENDLESS =
      module(
          """
          (type $bytes (array (mut i8)))
          (type $void (func))
          (tag $tag)
          (memory 256)
          (table $functions funcref (elem $indirect))
          (table $large 1000000 externref)
          (global $count (export "count") (mut i32) (i32.const 0))
          (func $loop (export "loop")
            (loop (global.set $count (i32.add (global.get $count) (i32.const 1))) (br 0)))
          (func $self (export "self") (return_call $self))
          (func $ping (export "mutual") (return_call $pong))
          (func $pong (return_call $ping))
          (func $indirect (export "indirect") (return_call_indirect $functions (type $void) (i32.const 0)))
          (func $tree (param i32)
            (if (local.get 0) (then
              (call $tree (i32.sub (local.get 0) (i32.const 1)))
              (call $tree (i32.sub (local.get 0) (i32.const 1))))))
          (func (export "tree") (call $tree (i32.const 60)))
          (func (export "fill") (loop (memory.fill (i32.const 0) (i32.const 1) (i32.const 0x1000000)) (br 0)))
          (func (export "copy") (loop (memory.copy (i32.const 1) (i32.const 0) (i32.const 0xffffff)) (br 0)))
          (func (export "table") (loop (table.fill $large (i32.const 0) (ref.null extern) (i32.const 1000000)) (br 0)))
          (func (export "array") (loop (drop (array.new_default $bytes (i32.const 0x1000000))) (br 0)))
          (func (export "throw") (loop $again (try_table (catch_all $again) (throw $tag))))
          (func (export "catch_all") (loop $again (try_table (catch_all $again) (call $loop))))
          (func (export "legacy") (loop $again try (call $loop) catch_all end (br $again)))
          """);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "loop",
        "self",
        "mutual",
        "indirect",
        "tree",
        "fill",
        "copy",
        "table",
        "array",
        "throw",
        "catch_all",
        "legacy"
      })
  void fuelTimeAndInterruptionEachStop(String export) {
    assertThatThrownBy(() -> run(export, Limits.DEFAULT.withFuel(2_000_000)))
        .isInstanceOf(FuelExhaustedException.class);
    assertThatThrownBy(() -> run(export, BRIEF)).isInstanceOf(DeadlineExceededException.class);
    Thread guest = Thread.currentThread();
    Thread interrupter =
        new Thread(
            () -> {
              pause(20);
              guest.interrupt();
            });
    Instance instance = ENDLESS.instantiate(Imports.NONE, Limits.DEFAULT.withInterruption());
    interrupter.start();
    assertThatThrownBy(() -> instance.function(export).call())
        .isInstanceOf(GuestInterruptedException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  private static void run(String export, Limits limits) {
    ENDLESS.instantiate(Imports.NONE, limits).function(export).call();
  }

  private static void pause(int millis) {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    while (System.nanoTime() < end) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }

  @Test
  void fuelEndsAtTheSamePlaceAndCanBeRefilled() {
    Instance instance = ENDLESS.instantiate(Imports.NONE, Limits.DEFAULT.withFuel(3_000_000));
    assertThatThrownBy(() -> instance.function("loop").call())
        .isInstanceOf(FuelExhaustedException.class);
    int first = (int) instance.global("count").get();
    assertThat(first).isPositive();
    assertThat(instance.fuel()).isZero();
    instance.setFuel(3_000_000);
    assertThat(instance.fuel()).isEqualTo(3_000_000);
    assertThatThrownBy(() -> instance.function("loop").call())
        .isInstanceOf(FuelExhaustedException.class);
    assertThat(instance.global("count").get()).isEqualTo(2 * first);
  }

  @Test
  void aCountedLoopPaysForEveryTurnWhateverItsShape() {
    String[] before = {
      "",
      "(local.set $i (i32.add (local.get $i) (i32.const 1)))",
      "(if (i32.const 1) (then (local.set $i (i32.const -9))) (else (local.set $i (i32.const 0))))"
    };
    String[] inside = {"", "(local.set $i (i32.sub (local.get $i) (i32.const 1)))"};
    String[] tests = {
      "",
      "i32.const 40 i32.ne",
      "i32.const 40 i32.lt_u",
      "i32.const 40 i32.lt_s",
      "i32.const 40 i32.gt_s",
      "i32.const 3 i32.shr_u"
    };
    Random random = new Random(5);
    int finished = 0;
    for (int round = 0; round < 300; round++) {
      String text =
          """
          (func (export "f") (result i32) (local $i i32) (local $turns i32)
            (local.set $i (i32.const %d)) %s
            (loop (local.set $turns (i32.add (local.get $turns) (i32.const 1))) %s
              (local.tee $i (i32.add (local.get $i) (i32.const %d))) %s br_if 0)
            (local.get $turns))
          """
              .formatted(
                  4 * random.nextInt(-20, 20),
                  before[random.nextInt(3)],
                  inside[random.nextInt(2)],
                  random.nextInt(-2, 5),
                  tests[random.nextInt(6)]);
      Instance instance = instance(text, Limits.DEFAULT.withFuel(1000));
      try {
        int turns = (int) call(instance, "f");
        // Entering the function costs one unit, or two if it is long.
        assertThat(1000 - instance.fuel()).as(text).isBetween(turns + 1L, turns + 2L);
        finished++;
      } catch (FuelExhaustedException e) {
        assertThat(instance.fuel()).isZero();
      }
    }
    assertThat(finished).isBetween(100, 290);
  }

  @Test
  void aStartSectionRunsUnderTheLimits() {
    assertThatThrownBy(() -> instance("(func (loop (br 0))) (start 0)", BRIEF))
        .isInstanceOf(DeadlineExceededException.class);
  }

  @Test
  void eachCallHasTheWholeTimeout() {
    Instance instance =
        instance(
            "(func (export \"f\") (param i32) (loop (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1))))))",
            Limits.DEFAULT.withTimeout(Duration.ofSeconds(1)));
    pause(1100);
    assertThat(instance.function("f").call(200_000)).isEmpty();
  }

  @Test
  void aLoopOfSlowHostCallsMeetsItsDeadline() {
    int[] calls = {0};
    Imports imports =
        Imports.builder()
            .function(
                "env",
                "slow",
                (Caller caller) -> {
                  calls[0]++;
                  pause(10);
                })
            .build();
    Instance instance =
        module("(import \"env\" \"slow\" (func)) (func (export \"f\") (loop (call 0) (br 0)))")
            .instantiate(imports, BRIEF);
    assertThatThrownBy(() -> instance.function("f").call())
        .isInstanceOf(DeadlineExceededException.class);
    assertThat(calls[0]).isLessThan(5);
  }

  @Test
  void aGuestThatIsCalledThroughAnotherInstanceKeepsItsTimeout() {
    Instance library =
        instance(
            "(table (export \"hooks\") 1 funcref) (func (export \"fire\") (call_indirect (i32.const 0)))");
    module(
            "(import \"lib\" \"hooks\" (table 1 funcref)) (func $spin (loop (br 0))) (elem (i32.const 0) $spin)")
        .instantiate(Imports.builder().instance("lib", library).build(), BRIEF);
    assertThatThrownBy(() -> library.function("fire").call())
        .isInstanceOf(DeadlineExceededException.class);
  }

  @Test
  void closingALinkedGuestDoesNotLiftItsTimeout() {
    Instance library =
        instance(
            "(table (export \"hooks\") 1 funcref) (func (export \"fire\") (call_indirect (i32.const 0)))");
    module(
            "(import \"lib\" \"hooks\" (table 1 funcref)) (func $spin (loop (br 0))) (elem (i32.const 0) $spin)")
        .instantiate(Imports.builder().instance("lib", library).build(), BRIEF)
        .close();
    assertThatThrownBy(() -> library.function("fire").call())
        .isInstanceOf(DeadlineExceededException.class);
  }

  @Test
  void aHostFunctionCanChargeFuelInALoop() {
    int[] calls = {0};
    Imports imports =
        Imports.builder()
            .function(
                "env",
                "work",
                (Caller caller) -> {
                  caller.useFuel(1000);
                  calls[0]++;
                })
            .build();
    Instance instance =
        module("(import \"env\" \"work\" (func)) (func (export \"f\") (loop (call 0) (br 0)))")
            .instantiate(imports, Limits.DEFAULT.withFuel(10_500));
    assertThatThrownBy(() -> instance.function("f").call())
        .isInstanceOf(FuelExhaustedException.class);
    assertThat(calls[0]).isEqualTo(10);
  }

  @Test
  void recursionThroughTheHostEndsAsAnExhaustedStack() {
    Imports imports =
        Imports.builder()
            .function("env", "again", (Caller caller) -> caller.instance().function("f").call())
            .build();
    for (Limits limits : new Limits[] {Limits.DEFAULT, Limits.DEFAULT.withStackDepth(20)}) {
      Instance instance =
          module("(import \"env\" \"again\" (func)) (func (export \"f\") (call 0))")
              .instantiate(imports, limits);
      assertThatThrownBy(() -> instance.function("f").call())
          .isInstanceOf(StackExhaustedException.class);
      // Every call has been counted out again, or the instance would still be running.
      assertThat(instance.snapshot()).isNotNull();
    }
  }

  @Test
  void memoryIsCappedOverAllMemories() {
    Limits limits = Limits.DEFAULT.withMemory(4 << 16);
    Instance instance =
        instance(
            "(memory 1) (memory 2) (func (export \"grow\") (result i32) (memory.grow (i32.const 1)))",
            limits);
    assertThat(call(instance, "grow")).isEqualTo(1);
    assertThat(call(instance, "grow")).isEqualTo(-1);
    assertThatThrownBy(() -> instance.memory().grow(1)).isInstanceOf(MemoryLimitException.class);
    assertThatThrownBy(() -> instance("(memory 3) (memory 2)", limits))
        .isInstanceOf(MemoryLimitException.class)
        .hasMessageContaining("262144 bytes");
  }

  @Test
  void tablesAreCapped() {
    Limits limits = Limits.DEFAULT.withTableSize(10);
    Instance instance =
        instance(
            "(table 8 funcref) (func (export \"grow\") (result i32) (table.grow (ref.null func) (i32.const 2)))",
            limits);
    assertThat(call(instance, "grow")).isEqualTo(8);
    assertThat(call(instance, "grow")).isEqualTo(-1);
    assertThatThrownBy(() -> instance("(table 6 funcref) (table 6 funcref)", limits))
        .isInstanceOf(TableLimitException.class);
    assertThatThrownBy(() -> instance("(table 0xffffffff funcref)"))
        .isInstanceOf(TableLimitException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(drop (struct.new_default $struct))",
        "(drop (struct.new $struct (i32.const 1)))",
        "(drop (array.new_default $array (i32.const 0)))",
        "(drop (array.new_fixed $array 1 (i64.const 0)))",
        "(try_table (catch_all $again) (throw $tag))"
      })
  void allocationIsCapped(String allocation) {
    Instance instance =
        instance(
            "(type $struct (struct (field i32))) (type $array (array i64)) (tag $tag) (func (export \"f\") (loop $again "
                + allocation
                + " (br 0)))",
            Limits.DEFAULT.withAllocation(1 << 20));
    assertThatThrownBy(() -> instance.function("f").call())
        .isInstanceOf(AllocationLimitException.class);
  }

  @Test
  void aLargeStructCostsFuelForItsSize() {
    Instance instance =
        instance(
            "(type $s (struct "
                + "(field v128)".repeat(1000)
                + ")) (func (export \"f\") (drop (struct.new_default $s)))",
            Limits.DEFAULT.withFuel(10_000));
    instance.function("f").call();
    assertThat(10_000 - instance.fuel()).isBetween(1000L, 1010L);
  }

  @Test
  void theClockIsReadAtEveryGrowthOfMemory() {
    Imports slow = Imports.builder().function("env", "wait", (Caller caller) -> pause(40)).build();
    Instance instance =
        module(
                "(import \"env\" \"wait\" (func $wait)) (memory 1) (func (export \"f\") (call $wait) (drop (memory.grow (i32.const 1))))")
            .instantiate(slow, BRIEF);
    assertThatThrownBy(() -> instance.function("f").call())
        .isInstanceOf(DeadlineExceededException.class);
  }

  @Test
  void anArrayLargerThanAnyHeapIsRefused() {
    assertThatThrownBy(
            () ->
                instance(
                    "(type $a (array i64)) (global (ref $a) (array.new_default $a (i32.const -1)))"))
        .isInstanceOf(MemoryLimitException.class);
  }

  private static final String RECURSIVE =
      """
      (tag $tag)
      (func $down (export "down") (param i32) (result i32)
        (if (result i32) (local.get 0)
          (then (i32.add (call $down (i32.sub (local.get 0) (i32.const 1))) (i32.const 1)))
          (else (i32.const 0))))
      (func $throw (param i32)
        (if (local.get 0) (then (call $throw (i32.sub (local.get 0) (i32.const 1)))))
        (throw $tag))
      (func (export "catch") (param i32)
        (loop $again
          (block $caught (try_table (catch_all $caught) (call $throw (i32.const 50))))
          (br_if $again (local.tee 0 (i32.sub (local.get 0) (i32.const 1))))))
      """;

  @Test
  void depthIsExactAndIsGivenBackAfterAnyUnwinding() {
    Instance instance = instance(RECURSIVE, Limits.DEFAULT.withStackDepth(100));
    assertThatThrownBy(() -> call(instance, "down", 100))
        .isInstanceOf(StackExhaustedException.class);
    instance.function("catch").call(10);
    assertThat(call(instance, "down", 99)).isEqualTo(99);
  }

  @Test
  void anInstanceThatIsLinkedDuringACallKeepsItsWholeDepth() {
    Table table = Table.create(ValueType.FUNCREF, 1, 1);
    Instance other = instance("(func (export \"f\"))");
    Imports imports =
        Imports.builder()
            .table("env", "table", table)
            .function("env", "link", (Caller caller) -> table.set(0, other.function("f")))
            .build();
    Instance instance =
        module(
                "(import \"env\" \"table\" (table 1 funcref)) (import \"env\" \"link\" (func $link)) (func (export \"link\") (call $link))"
                    + RECURSIVE)
            .instantiate(imports, Limits.DEFAULT.withStackDepth(100));
    instance.function("link").call();
    assertThat(call(instance, "down", 99)).isEqualTo(99);
  }

  @Test
  void theThreadsStackIsALimitToo() {
    Instance instance = instance(RECURSIVE);
    assertThatThrownBy(() -> call(instance, "down", -1))
        .isInstanceOf(StackExhaustedException.class);
    assertThat(call(instance, "down", 10)).isEqualTo(10);
  }
}
