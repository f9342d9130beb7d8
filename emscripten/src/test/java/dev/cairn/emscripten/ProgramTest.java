package dev.cairn.emscripten;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.CairnException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.emscripten.host.Build;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.emscripten.host.Signatures;
import dev.cairn.wasi.Wasi;
import dev.cairn.wasi.internal.Preview1;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ProgramTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Emscripten host = Emscripten.builder().arguments("app", "a").stdout(out).build();

  @Test
  void mainGetsItsArgumentsAndTheHandlersRunAtExit() {
    WasmModule module =
        TestGuest.module(
            "emscripten_out:vi",
            """
            (data (i32.const 8) "bye")
            (func (export "__funcs_on_exit") (call $emscripten_out (i32.const 8)))
            (func (export "__main_argc_argv") (param i32 i32) (result i32)
              (call $emscripten_out (i32.load offset=8 (local.get 1)))
              (i32.add (local.get 0) (i32.load offset=12 (local.get 1))))
            """);
    try (Instance instance = host.instantiate(module)) {
      assertThat(host.start(instance, "é")).isEqualTo(3);
    }
    assertThat(out.toString(UTF_8)).isEqualTo("é\nbye\n");
  }

  @Test
  void aLogLineIsFormattedAsInC() {
    try (TestGuest guest = TestGuest.of(Emscripten.builder().stdout(out), "emscripten_log:viii")) {
      int values = guest.ints(-7, guest.string("text"), 255, 0, 0, 0x3ff80000, 0, 1, 0, 0x41700000);
      guest.call("emscripten_log", 1, "%04d %-4.2s|%#X %6.2f %lld %g 100%% %n", values);
    }
    assertThat(out.toString(UTF_8))
        .isEqualTo("-007 te  |0XFF   1.50 4294967296 1.67772e+07 100% %n\n");
  }

  @Test
  void aModuleWithoutImportsRunsToo() {
    WasmModule module =
        Wat.load(
            """
            (global $g (mut i32) (i32.const 0))
            (func (export "__wasm_call_ctors") (global.set $g (i32.const 9)))
            (func (export "main") (param i32 i32) (result i32) (global.get $g))
            """);
    assertThat(host.start(host.instantiate(module))).isEqualTo(9);
  }

  private static WasmModule loop(int turns) {
    return TestGuest.module(
        "emscripten_set_main_loop:viii exit:vi",
        """
        (table (export "table") funcref (elem $turn))
        (global $turns (mut i32) (i32.const 0))
        (func $turn
          (global.set $turns (i32.add (global.get $turns) (i32.const 1)))
          (if (i32.eq (global.get $turns) (i32.const %d)) (then (call $exit (global.get $turns)))))
        (func (export "main") (result i32)
          (call $emscripten_set_main_loop (i32.const 0) (i32.const 1000) (i32.const 1))
          unreachable)
        """
            .formatted(turns));
  }

  @Test
  void theMainLoopOutlivesMainButNotTheTimeout() {
    assertThat(host.start(host.instantiate(loop(4)))).isEqualTo(4);
    Instance endless =
        host.instantiate(loop(-1), Limits.DEFAULT.withTimeout(Duration.ofMinutes(1)));
    endless.setTimeout(Duration.ofMillis(50));
    assertThatThrownBy(() -> host.start(endless)).isInstanceOf(DeadlineExceededException.class);
  }

  @Test
  void aMemoryGrowsInProportionAndEndsAtItsSize() {
    WasmModule module =
        Wat.load(
            """
            (func (export "grow") (import "env" "emscripten_resize_heap") (param i32) (result i32))
            (memory (export "memory") 1 90)
            (func (export "read") (param i32) (result i32) (i32.load offset=8 (local.get 0)))
            """);
    try (Instance instance = host.instantiate(module)) {
      Memory memory = instance.memory();
      int growths = 0;
      for (; instance.function("grow").call((int) memory.size() + 1).contains(1); growths++) {
        int last = (int) memory.size() - 12;
        assertThat(instance.function("read").call(last)).containsExactly(0);
        for (int outside : new int[] {last + 1, -4, Integer.MAX_VALUE}) {
          assertThatThrownBy(() -> instance.function("read").call(outside))
              .isInstanceOf(Trap.class);
        }
      }
      assertThat(memory.pages()).isEqualTo(90);
      assertThat(growths).isLessThan(25);
    }
  }

  @Test
  void anImportedMemoryGrowsOnlyToTheLimit() {
    WasmModule module =
        Wat.load(
            """
            (import "env" "memory" (memory 1 1000))
            (func (export "grow") (import "env" "emscripten_resize_heap") (param i32) (result i32))
            """);
    try (Instance instance = host.instantiate(module, Limits.DEFAULT.withMemory(3 << 16))) {
      assertThat(instance.function("grow").call((2 << 16) + 1)).containsExactly(1);
      assertThat(instance.function("grow").call((3 << 16) + 1)).containsExactly(0);
      assertThat(instance.snapshot().instantiate().memory().pages()).isEqualTo(3);
    }
  }

  @Test
  void oneMessageNamesAllThatIsMissing() {
    StringJoiner imports = new StringJoiner(" ", "abort:v emscripten_resize_heap:dd ", "");
    for (int i = 0; i < 80; i++) {
      imports.add("own_" + i + ":v");
    }
    assertThatThrownBy(() -> host.instantiate(TestGuest.module(imports.toString(), "")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("env.own_0 ", "env.own_79 ", "env.emscripten_resize_heap ")
        .hasMessageNotContaining("env.abort");
  }

  @Test
  void theEmbeddersFunctionsComeFirst() {
    Imports own =
        Imports.builder().function("env", "emscripten_get_heap_max", (Caller c) -> 7).build();
    try (TestGuest guest =
        TestGuest.of(Emscripten.builder().imports(own), "emscripten_get_heap_max:i")) {
      assertThat(guest.call("emscripten_get_heap_max")).isEqualTo(7);
    }
  }

  @Test
  void aFailedAssertionIsNamed() {
    try (TestGuest guest = TestGuest.of(Emscripten.builder(), "__assert_fail:viiii")) {
      assertThatThrownBy(() -> guest.call("__assert_fail", "n > 0", "a.c", 7, "f"))
          .hasMessage("assertion failed: n > 0 (f, a.c:7)");
    }
  }

  @Test
  void whatOldBuildsImportForLocksAndExitSucceedsAndDoesNothing() {
    String imports =
        """
        __cxa_atexit:iiii _dlinit:vi pthread_rwlock_init:iii pthread_rwlock_wrlock:ii
        pthread_rwlock_unlock:ii pthread_rwlock_destroy:ii
        """;
    WasmModule module =
        TestGuest.module(
            imports,
            """
            (table (export "table") funcref (elem $handler))
            (func $handler (param i32) unreachable)
            (func (export "main") (result i32)
              (call $_dlinit (i32.const 1024))
              (call $__cxa_atexit (i32.const 0) (i32.const 1024) (i32.const 0))
              (i32.or (call $pthread_rwlock_init (i32.const 1024) (i32.const 0)))
              (i32.or (call $pthread_rwlock_wrlock (i32.const 1024)))
              (i32.or (call $pthread_rwlock_unlock (i32.const 1024)))
              (i32.or (call $pthread_rwlock_destroy (i32.const 1024))))
            """);
    try (TestGuest guest = new TestGuest(host.instantiate(module))) {
      guest.memory.fill(TestGuest.OUT, 32, (byte) -1);
      assertThat(host.start(guest.instance)).isZero();
      assertThat(guest.readInts(TestGuest.OUT, 8)).containsOnly(-1);
    }
    assertThatThrownBy(() -> host.instantiate(TestGuest.module("pthread_rwlocks:ii", "")))
        .hasMessageContaining("env.pthread_rwlocks");
  }

  /** The string has no end, so a scan that asked no limit on its way would trap instead. */
  @Test
  void aLimitEndsTheScanOfALongString() {
    WasmModule module = TestGuest.module("emscripten_out:vi", "");
    try (TestGuest guest = new TestGuest(host.instantiate(module, Limits.DEFAULT.withFuel(500)))) {
      guest.memory.fill(0, 2 << 16, (byte) 'x');
      assertThatThrownBy(() -> guest.call("emscripten_out", 8))
          .isInstanceOf(FuelExhaustedException.class);
    }
    Limits timed = Limits.DEFAULT.withTimeout(Duration.ofMinutes(1));
    try (Instance instance = host.instantiate(module, timed);
        Preview1 wasi = Preview1.open(Wasi.builder().build())) {
      instance.memory().fill(0, 2 << 16, (byte) 'x');
      instance.setTimeout(Duration.ofMillis(50));
      Guest guest = new Guest(wasi, new Build(Build.Era.COMPACT, null, 0, Map.of()));
      guest.attach(instance);
      // The deadline passes within the host's call, after the check with which that begins.
      Supplier<Integer> lateScan =
          () -> {
            while (guest.caller().nanosLeft() > 0) {
              LockSupport.parkNanos(guest.caller().nanosLeft());
            }
            return guest.stringLength(8, Integer.MAX_VALUE);
          };
      assertThatThrownBy(() -> guest.enter(lateScan)).isInstanceOf(DeadlineExceededException.class);
    }
  }

  @Test
  void aRefusedBufferLargerThanTheMemoryIsALimitAndNoTrap() {
    WasmModule module =
        TestGuest.module(
            "abort:v", "(func (export \"full\") (param i32) (result i32) i32.const 0)");
    try (Instance instance = host.instantiate(module)) {
      assertThatThrownBy(() -> instance.allocator("full", "free").allocate(1 << 20))
          .isInstanceOf(MemoryLimitException.class);
    }
  }

  @Test
  void aWideMemoryIsRefusedByName() {
    assertThatThrownBy(() -> host.instantiate(Wat.load("(memory (export \"memory\") i64 1)")))
        .hasMessageContaining("-sMEMORY64");
  }

  /** A form without code, or one whose code reads an argument that it lacks, fails here. */
  @Test
  void everyListedFunctionAnswersOrFailsAsTheGuest() {
    for (int form = 1; form <= 3; form++) {
      StringJoiner imports = new StringJoiner(" ");
      for (String line : String.join("", HostSession.FORMS).split("\n", 0)) {
        String[] words = line.split(" ", 0);
        String signature = words[Math.min(form, words.length - 1)];
        imports.add(words[0].replace("*", "3") + ":" + signature.replace("*", "iii"));
      }
      WasmModule module = TestGuest.module(imports.toString(), "(table (export \"t\") 1 funcref)");
      for (String item : imports.toString().split(" ", 0)) {
        String[] parts = item.split(":", 0);
        long[] arguments = new long[Signatures.parse(parts[1]).parameters().size()];
        try (Instance instance = host.instantiate(module, Limits.DEFAULT.withFuel(100_000))) {
          // Without a time, this would wait for ever.
          if (parts[0].equals("__syscall__newselect")) {
            arguments[4] = TestGuest.OUT;
          }
          instance.function(parts[0]).callRaw(arguments);
        } catch (RuntimeException e) {
          assertThat(e).as(item).isInstanceOf(CairnException.class);
        }
      }
    }
  }
}
