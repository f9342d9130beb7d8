package dev.cairn.wasm.compiler.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.wasm.text.WastReport;
import dev.cairn.wasm.text.WastScript;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The official scripts show that true assertions pass. These show that false ones fail. */
class WastScriptTest {
  private static final String MODULE =
      """
      (module (tag $e) (global (export "g") i32 (i32.const 1))
        (func (export "one") (result i32) i32.const 1)
        (func (export "f32") (param f32) (result f32) local.get 0)
        (func (export "f64") (param f64) (result f64) local.get 0)
        (func (export "v128") (param v128) (result v128) local.get 0)
        (func (export "ref") (param externref) (result externref) local.get 0)
        (func (export "trap") unreachable)
        (func (export "throw") throw $e)
        (func (export "spin") (loop br 0))
        (func $deep (export "deep") call $deep))
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(assert_return (invoke 'one') (i32.const 2))",
        "(assert_return (invoke 'one') (i64.const 1))",
        "(assert_return (invoke 'one'))",
        "(assert_return (invoke 'one') (i32.const 1) (i32.const 1))",
        "(assert_return (invoke 'one') (either (i32.const 2) (i32.const 3)))",
        "(assert_return (invoke 'one' (i32.const 1)) (i32.const 1))",
        "(assert_return (invoke 'f64' (f32.const 1)) (f64.const 1))",
        "(assert_return (get 'g') (i32.const 0))",
        "(assert_return (invoke 'f32' (f32.const -0)) (f32.const 0))",
        "(assert_return (invoke 'f32' (f32.const nan:0x400001)) (f32.const nan:canonical))",
        "(assert_return (invoke 'f32' (f32.const nan:0x400001)) (f32.const nan))",
        "(assert_return (invoke 'f64' (f64.const nan:0x1)) (f64.const nan:arithmetic))",
        "(assert_return (invoke 'f64' (f64.const inf)) (f64.const nan:arithmetic))",
        "(assert_return (invoke 'v128' (v128.const i64x2 0 1)) (v128.const i32x4 0 0 0 1))",
        "(assert_return (invoke 'v128' (v128.const f64x2 nan 1)) (v128.const f64x2 nan:canonical nan:canonical))",
        "(assert_return (invoke 'ref' (ref.extern 1)) (ref.extern 2))",
        "(assert_return (invoke 'ref' (ref.extern 1)) (ref.null))",
        "(assert_return (invoke 'ref' (ref.null extern)) (ref.extern))",
        "(assert_return (invoke 'trap'))",
        "(assert_return (invoke 'missing'))",
        "(assert_return (invoke $missing 'one') (i32.const 1))",
        "(assert_trap (invoke 'one') '')",
        "(assert_trap (invoke 'missing') '')",
        "(assert_trap (invoke 'deep') '')",
        "(assert_trap (invoke 'throw') '')",
        "(assert_trap (invoke 'spin') '')",
        "(assert_trap (module) '')",
        "(assert_trap (module (import 'a' 'b' (func))) '')",
        "(assert_exhaustion (invoke 'trap') '')",
        "(assert_exhaustion (invoke 'spin') '')",
        "(assert_exception (invoke 'trap'))",
        "(assert_invalid (module) '')",
        "(assert_invalid (module quote '(func i32.cnst)') '')",
        "(assert_malformed (module quote '(func i32.const 1)') '')",
        "(assert_malformed (module binary '\\00asm\\01\\00\\00\\00') '')",
        "(assert_unlinkable (module (func i32.const 1)) '')",
        "(assert_unlinkable (module (func unreachable) (start 0)) '')",
        "(assert_anything)",
        "(invoke 'trap')",
        "(module (func i32.const 1))",
      })
  void aFalseCommandFailsAtItsLine(String command) {
    WastReport report =
        WastScript.run(MODULE + command.replace('\'', '"'), Limits.DEFAULT.withFuel(5_000_000));
    assertThat(report.passed()).isZero();
    assertThat(report.failures())
        .singleElement()
        .satisfies(failure -> assertThat(failure.line()).isEqualTo(11));
  }

  @Test
  void aFailureShowsBothValuesAndTheRestStillRuns() {
    String commands =
        "(assert_return (invoke \"one\") (i32.const 2)) (assert_return (invoke \"one\") (i32.const 1))";
    WastReport report = WastScript.run(MODULE + commands, Limits.DEFAULT);
    assertThat(report).hasToString("1 passed, 1 failed");
    assertThat(report.failures().get(0).message())
        .isEqualTo("expected (i32.const 2), found (i32.const 1)");
  }

  @Test
  void assertionsAfterABrokenModuleDoNotUseTheOneBefore() {
    String commands = "(module (func oops)) (assert_return (invoke \"one\") (i32.const 1))";
    assertThat(WastScript.run(MODULE + commands, Limits.DEFAULT)).hasToString("0 passed, 2 failed");
  }

  @Test
  void anUnclosedCommandIsMalformed() {
    assertThatThrownBy(() -> WastScript.run(MODULE + "(invoke", Limits.DEFAULT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(":11:1:");
  }
}
