package dev.cairn.emscripten;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.CairnException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.emscripten.host.Signatures;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.StringJoiner;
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
