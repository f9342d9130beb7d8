package dev.cairn.emscripten;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ThreadsTest {
  /** Its main spawns the routine of slot {@code argc - 1}, and returns that thread's result. */
  private static final WasmModule MODULE =
      Wat.load(
          """
          (import "env" "memory" (memory 4 4 shared))
          (import "env" "__pthread_create_js" (func $create (param i32 i32 i32 i32) (result i32)))
          (import "env" "exit" (func $exit (param i32)))
          (table (export "t") funcref (elem $stack $exits $traps))
          (global $sp (mut i32) (i32.const 4096))
          (global $self (mut i32) (i32.const 0))
          (func (export "stackRestore") (param i32) (global.set $sp (local.get 0)))
          (func (export "stackAlloc") (param i32) (result i32) (i32.const 2048))
          (func (export "_emscripten_thread_init") (param i32 i32 i32 i32) (global.set $self (local.get 0)))
          (func (export "_emscripten_thread_exit") (param i32)
            (i32.atomic.store (global.get $self) (local.get 0))
            (drop (memory.atomic.notify (global.get $self) (i32.const 1))))
          (func $stack (param i32) (result i32) (i32.add (global.get $sp) (local.get 0)))
          (func $exits (param i32) (result i32) (call $exit (i32.const 5)) (i32.const 1))
          (func $traps (param i32) (result i32) unreachable)
          (func (export "main") (param i32 i32) (result i32) (local $error i32)
            (i32.store (i32.const 152) (i32.const 200000))
            (i32.store (i32.const 156) (i32.const 65536))
            (local.set $error
              (call $create (i32.const 100) (i32.const 0) (i32.sub (local.get 0) (i32.const 1)) (i32.const 7)))
            (if (local.get $error) (then (return (local.get $error))))
            (drop (memory.atomic.wait32 (i32.const 100) (i32.const 0) (i64.const -1)))
            (i32.atomic.load (i32.const 100)))
          """);

  private static int run(int threads, String... arguments) {
    Emscripten host = Emscripten.builder().threads(threads).build();
    try (Instance instance = host.instantiate(MODULE)) {
      return host.start(instance, arguments);
    }
  }

  @Test
  void aThreadRunsOnItsOwnStack() {
    assertThat(run(1)).isEqualTo(200_007);
  }

  /** Its thread waits for the main thread, which first jumps and then leaves for the event loop. */
  private static final String JUMPS =
      """
      (import "env" "memory" (memory 4 4 shared))
      (import "env" "__pthread_create_js" (func $create (param i32 i32 i32 i32) (result i32)))
      (import "env" "invoke_v" (func $invoke (param i32)))
      (import "env" "_emscripten_throw_longjmp" (func $longjmp))
      (import "env" "emscripten_set_main_loop" (func $loop (param i32 i32 i32)))
      (import "env" "exit" (func $exit (param i32)))
      (table (export "t") funcref (elem $waits $jumps $frame))
      (func (export "stackSave") (result i32) (i32.const 4096))
      (func (export "stackRestore") (param i32))
      (func (export "setThrew") (param i32 i32))
      (func (export "_emscripten_thread_init") (param i32 i32 i32 i32))
      (func (export "_emscripten_thread_exit") (param i32))
      (func $jumps (call $longjmp))
      (func $waits (param i32) (result i32)
        (drop (memory.atomic.wait32 (i32.const 8) (i32.const 0) (i64.const -1)))
        (call $exit (i32.const 42))
        (i32.const 0))
      (func $frame
        (i32.atomic.store (i32.const 8) (i32.const 1))
        (drop (memory.atomic.notify (i32.const 8) (i32.const 1))))
      (func (export "main") (result i32)
        (i32.store (i32.const 152) (i32.const 200000))
        (i32.store (i32.const 156) (i32.const 65536))
        (drop (call $create (i32.const 100) (i32.const 0) (i32.const 0) (i32.const 0)))
        (call $invoke (i32.const 1))
        (call $loop (i32.const 2) (i32.const 0) (i32.const 1))
        (i32.const 0))
      """;

  @Test
  @Timeout(60)
  void unwindingTheMainThreadEndsNoOther() {
    Emscripten host = Emscripten.builder().threads(1).build();
    try (Instance instance = host.instantiate(Wat.load(JUMPS))) {
      assertThat(host.start(instance)).isEqualTo(42);
    }
  }

  /** Its thread keeps 20,000 values of a type that the main thread has registered. */
  private static final String KEEPS_VALUES =
      """
      (import "env" "memory" (memory 4 4 shared))
      (import "env" "__pthread_create_js" (func $create (param i32 i32 i32 i32) (result i32)))
      (import "env" "_embind_register_integer" (func $register (param i32 i32 i32 i32 i32)))
      (import "env" "_emval_take_value" (func $take (param i32 i32) (result i32)))
      (import "env" "_emval_is_number" (func $isNumber (param i32) (result i32)))
      (import "env" "exit" (func $exit (param i32)))
      (table (export "t") funcref (elem $converts))
      (func (export "stackRestore") (param i32))
      (func (export "_emscripten_thread_init") (param i32 i32 i32 i32))
      (func $converts (param $count i32) (result i32)
        (loop $more
          (drop (call $take (i32.const 8) (i32.const 16)))
          (br_if $more (i32.lt_u (local.tee $count (i32.add (local.get $count) (i32.const 1))) (i32.const 20000))))
        (call $exit (call $isNumber (call $take (i32.const 8) (i32.const 16))))
        (i32.const 0))
      (func (export "main") (result i32)
        (i32.store (i32.const 152) (i32.const 200000))
        (i32.store (i32.const 156) (i32.const 65536))
        (call $register (i32.const 8) (i32.const 0) (i32.const 4) (i32.const 0) (i32.const -1))
        (drop (call $create (i32.const 100) (i32.const 0) (i32.const 0) (i32.const 0)))
        (memory.atomic.wait32 (i32.const 8) (i32.const 0) (i64.const -1)))
      """;

  private static int keepValues(int threads) {
    Emscripten host = Emscripten.builder().threads(threads).build();
    Limits limits = Limits.DEFAULT.withMemory(4 << 20);
    try (Instance instance = host.instantiate(Wat.load(KEEPS_VALUES), limits)) {
      return host.start(instance);
    }
  }

  @Test
  @Timeout(60)
  void aThreadHasEmbindsTypesAndAShareOfItsMemory() {
    assertThat(keepValues(1)).isOne();
    assertThatThrownBy(() -> keepValues(8)).isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void withoutAGrantNoThreadIsMade() {
    assertThat(run(0)).isEqualTo(6);
  }

  @Test
  void anExitOrATrapInAThreadEndsTheProgram() {
    assertThat(run(1, "exits")).isEqualTo(5);
    assertThatThrownBy(() -> run(1, "it", "traps")).isInstanceOf(Trap.class);
  }
}
