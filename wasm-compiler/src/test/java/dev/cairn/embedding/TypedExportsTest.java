package dev.cairn.embedding;

import static dev.cairn.embedding.Guests.call;
import static dev.cairn.embedding.Guests.instance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.cairn.core.InputException;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Global;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.V128;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.WasmName;
import java.lang.management.ManagementFactory;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;

class TypedExportsTest {
  private static final String GUEST =
      """
      (memory (export "memory") 1)
      (global (export "answer") i32 (i32.const 42))
      (func $add (export "add") (export "applyAsInt") (param i32 i32) (result i32)
        (i32.add (local.get 0) (local.get 1)))
      (func (export "is_odd") (param i64) (result i32) (i32.wrap_i64 (i64.and (local.get 0) (i64.const 1))))
      (func (export "mix") (param i32 i64 f32 f64) (result f64)
        (f64.add (f64.add (f64.convert_i32_s (local.get 0)) (f64.convert_i64_s (local.get 1)))
                 (f64.add (f64.promote_f32 (local.get 2)) (local.get 3))))
      (func (export "half!") (param f32) (result f32) (f32.div (local.get 0) (f32.const 2)))
      (func (export "swap") (param externref i32 v128) (result v128 i32 externref)
        (local.get 2) (local.get 1) (local.get 0))
      (func (export "adder") (result funcref) (ref.func $add))
      (func (export "last") (param i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i64) (result i64)
        (i64.add (local.get 13) (i64.extend_i32_s (local.get 0))))
      """;

  record Swapped(V128 vector, boolean flag, String text) {}

  private interface Exports {
    int add(int a, int b);

    boolean isOdd(long value);

    double mix(int a, long b, float c, double d);

    @WasmName("half!")
    float half(float value);

    Swapped swap(String text, boolean flag, V128 vector);

    WasmFunction adder();

    long last(
        int a,
        int b,
        int c,
        int d,
        int e,
        int f,
        int g,
        int h,
        int i,
        int j,
        int k,
        int l,
        int m,
        long n);

    Memory memory();

    Global answer();

    default int twice(int value) {
      return add(value, value);
    }
  }

  @Test
  void methodsCallExportsOfEveryShape() {
    Instance instance = instance(GUEST);
    Exports exports = instance.exports(Exports.class);
    assertThat(exports.add(2, -5)).isEqualTo(-3);
    assertThat(exports.twice(4)).isEqualTo(8);
    assertThat(exports.isOdd(3)).isTrue();
    assertThat(exports.isOdd(4)).isFalse();
    assertThat(exports.mix(-1, 1L << 40, 0.5f, 0.25)).isEqualTo((1L << 40) - 0.25);
    assertThat(exports.half(-3)).isEqualTo(-1.5f);
    assertThat(exports.swap("a", true, new V128(1, 2)))
        .isEqualTo(new Swapped(new V128(1, 2), true, "a"));
    assertThat(exports.adder()).isSameAs(instance.function("add"));
    assertThat(exports.last(-1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1L << 50))
        .isEqualTo((1L << 50) - 1);
    assertThat(exports.memory()).isSameAs(instance.memory());
    assertThat(exports.answer().get()).isEqualTo(42);
  }

  @Test
  void anInterfaceOfTheJdkCanBeBound() {
    assertThat(instance(GUEST).exports(IntBinaryOperator.class).applyAsInt(20, 22)).isEqualTo(42);
  }

  interface Wrong {
    long add(int a, int b);

    void adde();

    Memory answer();
  }

  @Test
  void everyMismatchIsListedWhenBinding() {
    assertThatThrownBy(() -> instance(GUEST).exports(Wrong.class))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(
            "Wrong.add needs (func (param i32 i32) (result i64)), but the export add is (func (param i32 i32) (result i32))")
        .hasMessageContaining("Wrong.adde needs an export named adde")
        .hasMessageContaining("Wrong.answer needs a Memory, but the export answer is a Global");
  }

  @Test
  void dynamicCallsCheckTheirArguments() {
    Instance instance = instance(GUEST);
    assertThatThrownBy(() -> call(instance, "add", 1))
        .hasMessage("expected 2 arguments [i32, i32], found 1");
    assertThatThrownBy(() -> call(instance, "add", 1, 2L))
        .hasMessage("argument 2: expected i32, found java.lang.Long");
    assertThatThrownBy(() -> instance.function("add").callRaw(1))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> instance.function("adder").callRaw())
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> instance.function("memory"))
        .hasMessage("the export memory is not a function");
    assertThat(instance.findFunction("absent")).isEmpty();
  }

  @Test
  void aTypedReferenceRefusesOtherValues() {
    Instance instance =
        instance(
            """
            (type $point (struct (field i32)))
            (func (export "make") (result (ref $point)) (struct.new $point (i32.const 7)))
            (func (export "read") (param (ref $point)) (result i32) (struct.get $point 0 (local.get 0)))
            """);
    assertThat(call(instance, "read", call(instance, "make"))).isEqualTo(7);
    assertThatThrownBy(() -> call(instance, "read", "text"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> call(instance, "read", (Object) null))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void callsInBothDirectionsAllocateNothing() {
    IntBinaryOperator guest =
        instance(
                """
                (import "env" "add" (func $add (param i32 i32) (result i32)))
                (func (export "applyAsInt") (param i32 i32) (result i32) (call $add (local.get 0) (local.get 1)))
                """,
                Imports.builder().function("env", "add", (Caller caller, int a, int b) -> a + b))
            .exports(IntBinaryOperator.class);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int sum = guest.applyAsInt(0, 0);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 100_000; i++) {
      sum = guest.applyAsInt(sum, 1000);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
    assertThat(sum).isEqualTo(100_000_000);
  }

  @Test
  void instantiatingRunsTheStartSectionButNoExport() {
    Instance instance =
        instance(
            """
            (global $g (export "g") (mut i32) (i32.const 0))
            (func $init (global.set $g (i32.const 1)))
            (start $init)
            (func (export "_start") (export "_initialize") unreachable)
            """);
    assertThat(instance.global("g").get()).isEqualTo(1);
  }
}
