package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.Limits;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.WasmModule;
import dev.cairn.wasm.text.Wat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The interpreter, and the way from it to compiled code. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TiersTest {
  /** Makes a module large enough to start in the interpreter. */
  private static final String BALLAST = "(func " + "nop ".repeat(200_000) + ")";

  private static final String PROBE = "(import \"env\" \"compiled\" (func $compiled (result i32)))";

  private final List<String> callers = new ArrayList<>();

  @AfterEach
  void clearThreshold() {
    System.clearProperty(Tiering.PROPERTY);
  }

  /** The import tells the guest whether compiled code has called it. */
  private Instance probed(WasmModule module, Limits limits) {
    Imports imports =
        Imports.builder()
            .function(
                "env",
                "compiled",
                (Caller caller) -> {
                  String frame =
                      Arrays.stream(new Throwable().getStackTrace())
                          .filter(each -> each.getClassName().matches("wasm\\..*|.*Interpreter"))
                          .map(each -> each.getClassName() + "." + each.getMethodName())
                          .findFirst()
                          .orElseThrow();
                  callers.add(frame);
                  return frame.startsWith("wasm.") ? 1 : 0;
                })
            .build();
    return module.instantiate(imports, limits);
  }

  private Instance probed(String fields) {
    return probed(Wat.load(PROBE + fields), Limits.DEFAULT);
  }

  @Test
  void aLargeModuleStartsInTheInterpreterAndASmallOneDoesNot() {
    String function = "(func $named (export \"f\") (result i32) (call $compiled))";
    assertThat(probed(function + BALLAST).function("f").call()).containsExactly(0);
    assertThat(probed(function).function("f").call()).containsExactly(1);
    assertThat(callers.get(1)).endsWith(".named_f1");
  }

  @Test
  void precompilingLeavesNothingToInterpret() {
    Limits limits = Limits.DEFAULT.withTimeout(Duration.ofHours(1));
    WasmModule module =
        Wat.load(PROBE + "(func (export \"f\") (result i32) (call $compiled))" + BALLAST);
    module.precompile(limits);
    assertThat(probed(module, limits).function("f").call()).containsExactly(1);
    assertThat(probed(module, Limits.DEFAULT).function("f").call()).containsExactly(0);
  }

  @Test
  void aFunctionThatIsCalledOftenIsCompiledInTheBackground() {
    Instance instance =
        probed(
            "(table funcref (elem $hot))"
                + "(func $hot (result i32) "
                + "(drop (i32.add (i32.const 1) (i32.const 2)))".repeat(50)
                + " (call $compiled))"
                + "(func (export \"f\") (result i32) (call_indirect (result i32) (i32.const 0)))"
                + BALLAST);
    int calls = 1;
    while (instance.function("f").call().get(0).equals(0)) {
      calls++;
    }
    assertThat(calls).isGreaterThan(100);
  }

  /** Three nested loops in turn run until they find themselves compiled. */
  @ParameterizedTest
  @ValueSource(ints = {-1, 1, 50, 3000})
  void aCallThatNeverReturnsMovesToCompiledCodeWithItsLocals(int threshold) {
    System.setProperty(Tiering.PROPERTY, String.valueOf(threshold));
    Instance instance =
        probed(
            """
            (func (export "f") (param $seed f32) (result f64)
              (local $outer i32) (local $inner i32) (local $turns i64) (local $sum i64) (local $half f64)
              (local.set $half (f64.const 0.5))
              (loop $first (br_if $first (i32.ne (local.tee $inner (i32.add (local.get $inner) (i32.const 1))) (i32.const 9))))
              (loop $outer
                (loop $middle
                  (local.set $inner (i32.const 0))
                  (loop $inner
                    (local.set $turns (i64.add (local.get $turns) (i64.const 1)))
                    (local.set $sum (i64.add (local.get $sum) (i64.const 3)))
                    (br_if $inner (i32.lt_u (local.tee $inner (i32.add (local.get $inner) (i32.const 1))) (i32.const 500))))
                  (br_if $middle (i32.eqz (call $compiled))))
                (br_if $outer (i32.lt_u (local.tee $outer (i32.add (local.get $outer) (i32.const 1))) (i32.const 3))))
              (f64.add
                (f64.add (local.get $half) (f64.promote_f32 (local.get $seed)))
                (f64.convert_i64_s (i64.sub (local.get $sum) (i64.mul (local.get $turns) (i64.const 3))))))
            """
                + BALLAST);
    assertThat(instance.function("f").call(-2f)).containsExactly(-1.5);
    assertThat(callers.get(callers.size() - 1)).startsWith("wasm.");
  }

  /** An optimiser that inlines a loop into an expression leaves operands waiting below it. */
  @ParameterizedTest
  @ValueSource(ints = {-1, 1, 50, 3000})
  void aCallMovesToCompiledCodeWithTheOperandsBelowItsLoop(int threshold) {
    System.setProperty(Tiering.PROPERTY, String.valueOf(threshold));
    Instance instance =
        probed(
            """
            (func (export "f") (param $seed i32) (result f64) (local $turns i32)
              (f64.add (f64.const 0.25)
                (f64.add (f64.convert_i32_s (local.get $seed))
                  (f64.convert_i64_s
                    (i64.add (block (result i64) (i64.const -4000) (br_if 0 (local.get $seed)))
                      (i64.extend_i32_s
                        (i32.sub (local.get $seed)
                          (loop $outer (result i32)
                            (i32.add (i32.const 7)
                              (loop $inner (result i32)
                                (local.set $seed (i32.const 100))
                                (br_if $inner (i32.eqz (call $compiled)))
                                (local.get $seed)))))))))))
            """
                + BALLAST);
    assertThat(instance.function("f").call(-2)).containsExactly(0.25 - 2 - 4000 + (-2 - 107));
  }

  @Test
  void aLoopAboveTooManyOperandsIsCompiledFromTheStart() {
    String waiting = "(i32.const 1)".repeat(65);
    Instance instance =
        probed(
            "(func (export \"f\") (result i32) %s (loop (result i32) (call $compiled)) %s)%s"
                .formatted(waiting, " i32.add".repeat(65), BALLAST));
    assertThat(instance.function("f").call()).containsExactly(66);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 20, Integer.MAX_VALUE})
  void aTraceIsTheSameInEveryMixtureOfTiers(int threshold) {
    System.setProperty(Tiering.PROPERTY, String.valueOf(threshold));
    Instance instance =
        Wat.load(
                """
                (memory 1)
                (func $leaf (param i32) (drop (i32.load (local.get 0))))
                (func $walk (local i32)
                  (loop (call $leaf (local.tee 0 (i32.add (local.get 0) (i32.const 512))))
                    (br 0)))
                (func $top (export "f")
                  (call $walk))
                """)
            .instantiate();
    for (int round = 0; round < 2; round++) {
      assertThatThrownBy(() -> instance.function("f").call())
          .isInstanceOfSatisfying(
              Trap.class,
              trap ->
                  assertThat(trap.guestStack())
                      .map(frame -> frame.replaceAll(" \\(.*?:(\\d+).*", ":$1"))
                      .containsExactly("leaf:2", "walk:4", "top:7"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, Integer.MAX_VALUE})
  void aTraceHasPositionsPastWhatAJvmLineHolds(int threshold) {
    System.setProperty(Tiering.PROPERTY, String.valueOf(threshold));
    Instance instance =
        Wat.load(
                "(func $long (export \"f\") (param i32)\n"
                    + "nop\n".repeat(70_000)
                    + "(drop (i32.div_u (i32.const 1) (local.get 0)))\n"
                    + "unreachable)")
            .instantiate();
    for (int divisor = 0; divisor < 2; divisor++) {
      int argument = divisor;
      assertThatThrownBy(() -> instance.function("f").call(argument))
          .isInstanceOfSatisfying(
              Trap.class,
              trap -> assertThat(trap.guestStack().get(0)).contains(":" + (70_002 + argument)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"loop", "tree"})
  void aDeadlineStopsTheInterpreter(String export) {
    System.setProperty(Tiering.PROPERTY, String.valueOf(Long.MAX_VALUE / 4));
    Instance instance =
        Wat.load(
                """
                (func (export "loop") (param i32) (loop (br 0)))
                (func $tree (export "tree") (param i32)
                  (if (local.get 0) (then
                    (call $tree (i32.sub (local.get 0) (i32.const 1)))
                    (call $tree (i32.sub (local.get 0) (i32.const 1))))))
                """)
            .instantiate(Imports.NONE, Limits.DEFAULT.withTimeout(Duration.ofMillis(20)));
    assertThatThrownBy(() -> instance.function(export).call(60))
        .isInstanceOf(DeadlineExceededException.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, Integer.MAX_VALUE})
  void localsThatCallsKeepOnTheHeapCountAsStack(int threshold) throws InterruptedException {
    System.setProperty(Tiering.PROPERTY, String.valueOf(threshold));
    StringBuilder body = new StringBuilder("(local" + " i64".repeat(5000) + ")");
    for (int i = 0; i < 5000; i++) {
      body.append("(local.set ").append(i).append(" (i64.load (i32.const 0)))");
    }
    body.append("(global.set $depth (i32.add (global.get $depth) (i32.const 1))) (call $deep)");
    for (int i = 0; i < 5000; i++) {
      body.append("(i64.store (i32.const 0) (local.get ").append(i).append("))");
    }
    Instance instance =
        Wat.load(
                "(memory 1) (global $depth (export \"depth\") (mut i32) (i32.const 0))"
                    + ("(func $deep (export \"f\")" + body + ")"))
            .instantiate();
    List<Object> outcomes = new ArrayList<>();
    Runnable twice =
        () -> {
          for (int i = 0; i < 2; i++) {
            try {
              instance.function("f").call();
            } catch (StackExhaustedException e) {
              outcomes.add(instance.global("depth").get());
            }
          }
        };
    Thread deep = new Thread(null, twice, "deep", 1 << 30);
    deep.start();
    deep.join();
    int depth = (int) outcomes.get(0);
    assertThat(depth * 40_000L).isBetween(8L << 20, 256L << 20);
    assertThat(outcomes).containsExactly(depth, 2 * depth);
  }
}
