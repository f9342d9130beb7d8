package dev.cairn.emscripten;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import org.junit.jupiter.api.Test;

class UnwindingTest {
  private static final int JUMP = 1;
  private static final int WIDE = 2;
  private static final int THROW = 3;
  private static final int DESTRUCTOR = 4;
  private static final int SPIN = 5;
  private static final int RETHROW = 6;
  private static final int WHAT = 7;

  private static final WasmModule MODULE =
      TestGuest.module(
          """
          invoke_v:vi invoke_vi:vii invoke_ii:iii invoke_jj:iiii invoke_viii:viiii getTempRet0:i _emscripten_throw_longjmp:v
          __cxa_allocate_exception:ii __cxa_throw:viii __cxa_rethrow:v __cxa_begin_catch:ii
          __cxa_end_catch:v __cxa_find_matching_catch_4:iii __cxa_uncaught_exceptions:i
          """,
          """
          (table (export "__indirect_function_table") 8 funcref)
          (elem (i32.const 1) $jump $wide $__cxa_throw $destroy $spin $__cxa_rethrow $what)
          (global $threw (export "threw") (mut i32) (i32.const 0))
          (global $destroyed (export "destroyed") (mut i32) (i32.const 0))
          (data (i32.const 500) "why")
          (func (export "setThrew") (param i32 i32) (global.set $threw (local.get 0)))
          (func $jump (global.set $sp (i32.const 8)) (call $_emscripten_throw_longjmp))
          (func $wide (param i64) (result i64) (i64.shl (local.get 0) (i64.const 4)))
          (func $destroy (param i32) (result i32) (global.set $destroyed (local.get 0)) (local.get 0))
          (func (export "dynCall_ii") (param i32 i32) (result i32)
            (i32.wrap_i64
              (call_indirect (param i64) (result i64) (i64.extend_i32_u (local.get 1)) (local.get 0))))
          (func $spin (loop (br 0)))
          (func $what (param i32) (result i32) (i32.const 500))
          (func (export "__cxa_is_pointer_type") (param i32) (result i32) (i32.const 0))
          ;; Type 70 is a base of every type, at offset 4.
          (func (export "__cxa_can_catch") (param i32 i32 i32) (result i32)
            (if (i32.eq (local.get 0) (i32.const 70))
              (then (i32.store (local.get 2) (i32.add (i32.load (local.get 2)) (i32.const 4)))))
            (i32.eq (local.get 0) (i32.const 70)))
          """);

  private final TestGuest guest =
      new TestGuest(
          Emscripten.builder().build().instantiate(MODULE, Limits.DEFAULT.withFuel(100_000)));

  private Object global(String name) {
    return guest.instance.global(name).get();
  }

  @Test
  void anInvokeStopsALongjmpAndRestoresTheStack() {
    guest.call("invoke_v", JUMP);
    assertThat(global("threw")).isEqualTo(1);
    assertThat(guest.call("stackSave")).isEqualTo(16384);
  }

  @Test
  void anInvokeJoinsAndSplitsHalves() {
    assertThat(guest.call("invoke_jj", WIDE, 0xf0000001, 2)).isEqualTo(0x10);
    assertThat(guest.call("getTempRet0")).isEqualTo(0x2f);
  }

  @Test
  void anInvokeIsAsLenientAsJavaScript() {
    guest.call("invoke_viii", DESTRUCTOR, 7, 8, 9);
    assertThat(global("destroyed")).isEqualTo(7);
    guest.call("invoke_v", DESTRUCTOR);
    assertThat(global("destroyed")).isEqualTo(0);
    assertThatThrownBy(() -> guest.call("invoke_vi", WIDE, 1)).hasMessageContaining("i64");
  }

  @Test
  void anInvokeLeavesEmulatedCastsToTheModule() {
    assertThat(guest.call("invoke_ii", WIDE, 3)).isEqualTo(48);
  }

  @Test
  void anInvokeStopsNoTrapAndNoLimit() {
    assertThatThrownBy(() -> guest.call("invoke_v", 0)).isInstanceOf(Trap.class);
    assertThatThrownBy(() -> guest.call("invoke_v", WIDE)).hasMessageContaining("type mismatch");
    assertThatThrownBy(() -> guest.call("invoke_v", SPIN))
        .isInstanceOf(FuelExhaustedException.class);
    assertThat(global("threw")).isEqualTo(0);
  }

  @Test
  void anExceptionLivesUntilItsLastHandlerEnds() {
    int thrown = guest.call("__cxa_allocate_exception", 8);
    guest.call("invoke_viii", THROW, thrown, 50, DESTRUCTOR);
    assertThat(guest.call("__cxa_uncaught_exceptions")).isEqualTo(1);
    assertThat(guest.call("__cxa_find_matching_catch_4", 60, 70)).isEqualTo(thrown);
    assertThat(guest.call("getTempRet0")).isEqualTo(70);
    assertThat(guest.call("__cxa_begin_catch", thrown)).isEqualTo(thrown + 4);

    guest.call("invoke_v", RETHROW);
    assertThat(guest.call("__cxa_find_matching_catch_4", 60, 0)).isEqualTo(thrown);
    guest.call("__cxa_end_catch");
    assertThat(global("destroyed")).isEqualTo(0);

    assertThat(guest.call("__cxa_begin_catch", thrown)).isEqualTo(thrown);
    guest.call("__cxa_end_catch");
    assertThat(global("destroyed")).isEqualTo(thrown);
    assertThat(global("freed")).isEqualTo(1);
    assertThat(guest.call("__cxa_uncaught_exceptions")).isZero();
  }

  @Test
  void anUncaughtExceptionTellsItsTypeAndMessage() {
    int base = guest.ints(0, guest.string("St9exception"), 0);
    int type = guest.ints(0, guest.string("N3app7FailureE"), base);
    int thrown = guest.call("__cxa_allocate_exception", 8);
    guest.memory.writeInt(thrown, guest.ints(0, 0, WHAT));
    assertThatThrownBy(() -> guest.call("__cxa_throw", thrown, type, 0))
        .isInstanceOf(GuestException.class)
        .hasMessage("uncaught C++ exception of type app::Failure: why");
  }
}
