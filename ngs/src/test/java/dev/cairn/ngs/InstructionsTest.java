package dev.cairn.ngs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Limits;
import dev.cairn.ngs.Guests.Form;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the original compiler's programs do not show. */
class InstructionsTest {
  /** The code is the body of {@code f(10, 20)}. */
  private static void assertResult(String code, String expected) {
    byte[] file = Guests.assemble(".function f | " + code);
    for (Form form : Form.values()) {
      NgsInstance instance = form.load("t.jsc", file).instantiate(NgsHost.builder().build());
      String result;
      try {
        result = instance.call("f", 10, 20).asString();
      } catch (NgsException e) {
        result = e.getMessage();
      }
      assertThat(result).as("%s in the form %s", code, form).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          const_i1 | nop | return => 1
          const null | typeof | return => object
          const true | const false | sub | return => 1
          const boolean 9 | const_true | cmp_seq | return => true
          const NaN | dup | cmp_ne | return => true
          const float_bits 7ffc000000000005 | const_i1 | mul | return => NaN
          const symbol s | typeof | const symbol s | add | return => #symbols
          const_i3 | done => 3
          nop => undefined
          try_push h | halt | h: | return => halted by the halt instruction
          const_i1 | const_i2 | const_i3 | roll 3 | sub | sub | return => 4
          const_i1 | const_i2 | const_i3 | roll -3 | sub | sub | return => 0
          const_i3 | load_nth_arg | const_i 99 | load_nth_arg | cmp_ne | return => true
          const_i2 | store_arg 9 | load_arg 9 | load_arg 1 | add | return => 4
          const_i1 | with_push => uncaught exception: illegal object for with_push
          with_pop 1 => uncaught exception: with stack underflow in with_pop
          """)
  void rareInstructionsAndConstants(String code, String expected) {
    assertResult(code, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          const 6 | const "2" | div | return => 3
          const -8 | const 28 | shift_rright | return => 15
          const 1e10 | const_i3 | mod | return => 1
          const -2147483648 | const -1 | mod | return => 0
          const Infinity | dup | sub | return => NaN
          const NaN | const_i1 | cmp_lt | const NaN | load_arg 2 | cmp_ge | or | return => 0
          const_null | dup | cmp_seq | const_undefined | dup | cmp_seq | and | return => 1
          const 3e9 | const_i0 | or | return => -2147483648
          const -0.0 | load_arg 2 | mul | return => -0
          """)
  void arithmeticHasNoneOfTheOriginalsBugs(String code, String expected) {
    assertResult(code, expected);
  }

  @Test
  void doneEndsEveryCallUpToTheHost() {
    assertResult(
        "try_push h | const_i0 | load_global g | jsr | h: | const_i1 | return"
            + " | .function g | const_i2",
        "2");
  }

  @Test
  void anUndercountedLocalIsAnOperandSlot() {
    String stored = "locals 1 | const_i 7 | store_local 1 | ";
    assertResult(stored + "load_local 1 | return", "7");
    assertResult(stored + "const_i2 | load_local 1 | add | return", "4");
    assertResult("const_i1 | const_i 7 | store_local 0 | return", "7");
  }

  @Test
  void aLoopMayLeakSlots() {
    assertResult(
        """
        const_i0
        again: | const_true | load_local 0 | add_1_i | dup | store_local 0
        const_i 5000 | cmp_lt | iftrue_b again | load_local 0 | return""",
        "5000");
    assertResult("again: | const_i0 | jmp again", "uncaught exception: stack overflow");
  }

  @Test
  void underflowOnOnePathIsAnError() {
    assertResult(
        "load_arg 2 | iftrue short | const_i1 | short: | return",
        "uncaught exception: stack underflow");
  }

  @Test
  void theArgumentCountMayBeComputed() {
    String call = " | load_global g | jsr | return | .function g | load_arg 3 | return";
    assertResult("const_i3 | const_i0 | load_arg 1" + call, "3");
    assertResult("load_arg 2" + call, "uncaught exception: stack underflow");
    assertResult("const_null" + call, "uncaught exception: the argument count is not an integer");
  }

  @Test
  void argumentsAreTheCallersSlots() {
    assertResult(
        "const_i0 | const_i1 | load_global g | jsr | pop_n 3 | return"
            + " | .function g | const_i 42 | store_arg 2 | const_null | return",
        "42");
  }

  @Test
  void anExcessTryPopLeavesTheCallersHandler() {
    assertResult(
        "try_push h | const_i0 | load_global g | jsr | h: | return"
            + " | .function g | try_push x | try_pop 1 | try_pop 1 | const_i3 | x: | throw",
        "3");
  }

  @Test
  void withSearchesInnermostFirstAndAThrowRestoresIt() {
    String scope =
        "const_i0 | load_global Object | new | swap | apop 2 | dup | const %d | swap"
            + " | store_property x | with_push | ";
    String both = scope.formatted(1) + "try_push h | " + scope.formatted(2);
    assertResult(both + "load_global_w x | throw | h: | load_global_w x | sub | return", "1");
  }

  @Test
  void aFunctionLargerThanAJvmMethodRuns() {
    assertResult("const_i0" + " | const_i 70000 | add".repeat(12_000) + " | return", "840000000");
  }

  @Test
  void anUncaughtErrorKeepsItsFramesThroughFinally() {
    NgsInstance instance =
        Guests.start(
            """
            .function inner | .file "a.js" | .line 2 | const_null | .line 3 | load_property x
            .function outer | .line 7 | try_push finally | const_i0 | load_global inner | jsr
            pop_n 3 | finally: | const_true | .line 9 | iffalse_b out | throw | out:""",
            Limits.DEFAULT);
    assertThatThrownBy(() -> instance.call("outer"))
        .hasMessage("uncaught exception: a.js:3: illegal object for load_property")
        .hasStackTraceContaining("at ngs.outer(a.js:9)")
        .isInstanceOfSatisfying(
            NgsException.class,
            e -> assertThat(e.guestStack()).containsExactly("inner (a.js:3)", "outer (a.js:9)"));
  }
}
