package dev.cairn.wasm.compiler.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.text.Wasmin;
import dev.cairn.wasm.text.Wat;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WasminBehaviourTest {
  /** Statements are written with {@code |} between them. */
  private static Instance start(String program, Imports imports) {
    return Wasmin.load(program.replace('|', '\n')).instantiate(imports);
  }

  private static List<Object> run(String program, Object... arguments) {
    return start(program, Imports.NONE).function("f").call(arguments);
  }

  @ParameterizedTest
  @CsvSource({
    "Z, 1",
    "B, -127",
    "UB, 129",
    "S, -32639",
    "C, 32897",
    "US, 32897",
    "I, 98433",
    "UI, 98433"
  })
  void everyWayIntoANarrowTypeNarrows(String type, int expected) {
    List<String> programs =
        List.of(
            ".func export I f(T a)|local.get $a|.end",
            ".func export I f(I a) T b|local.get $a|local.set $b|local.get $b|.end",
            ".func export I f(I a) T b|local.get $a|i32.local.tee $b|.end",
            ".global g T|.func export I f(I a)|local.get $a|global.set $g|global.get $g|.end",
            ".global g T 98433|.func export I f(I a)|global.get $g|.end",
            ".func export T f(I a)|local.get $a|.end",
            ".func export T f(I a)|local.get $a|return|.end",
            ".func export T f(I a)|block|local.get $a|br 1|end|i8.const 0|.end",
            ".func export T f(I a)|local.get $a|i8.const 1|br_if 0|drop|i8.const 0|.end",
            ".func export T f(I a)|i8.const 1|if I|local.get $a|else|i8.const 0|end|.end",
            ".func export T f(I a)|local.get $a|return_call $g|.end|.func I g(I a)|local.get $a|.end",
            ".func export I f(I a)|local.get $a|call $g|drop|.end|.func (T, L) g(I a)|local.get $a|i64.const 1|.end",
            ".table 1 funcref|.elem 0, g|.func I g(I a)|local.get $a|.end|.func export T f(I a)|local.get $a|i8.const 0|return_call_indirect (param I) (result I)|.end");
    for (String program : programs) {
      assertThat(run(program.replace("T", type), 98433)).as(program).containsExactly(expected);
    }
  }

  @Test
  void anImportSeesAndGivesNarrowValues() {
    List<Integer> seen = new ArrayList<>();
    Imports imports =
        Imports.builder()
            .function(
                "env",
                "g",
                (Caller caller, int a, int b) -> {
                  seen.addAll(List.of(a, b));
                  return 0x1ff;
                })
            .build();
    String program =
        ".import \"env\" \"g\" .func B g(UB, I)|.func export I f()|i32.const -1|i32.const -1|call $g|.end";
    assertThat(start(program, imports).function("f").call()).containsExactly(-1);
    assertThat(seen).containsExactly(255, -1);
  }

  @Test
  void aValueThatTheHostPutsInANarrowGlobalIsNarrowed() {
    Instance instance =
        start(".global export g B|.func export I f()|global.get $g|.end", Imports.NONE);
    instance.global("g").set(200);
    assertThat(instance.function("f").call()).containsExactly(-56);
  }

  @Test
  void aJumpMayGoIntoAnArmOfAnIf() {
    String program =
        ".func export I f(I a) I r|local.get $a|i8.const 2|i32.eq|br_if $inside|"
            + "local.get $a|if|i8.const 10|local.set $r|inside:|local.get $r|i8.const 1|i32.add|local.set $r|"
            + "else|i8.const 50|local.set $r|end|local.get $r|.end";
    assertThat(List.of(run(program, 0), run(program, 1), run(program, 2)))
        .containsExactly(List.of(50), List.of(11), List.of(1));
  }

  @Test
  void aDepthSkipsTheBlocksThatLabelsBecome() {
    String program =
        ".func export I f(I a)|block I|again:|local.get $a|i8.const 1|i32.sub|local.tee $a|br_if $again|"
            + "i8.const 7|br 0|end|i8.const 1|i32.add|.end";
    assertThat(run(program, 5)).containsExactly(8);
  }

  @Test
  void labelsWorkInABlockWithParametersAndInACatch() {
    String program =
        ".tag e(I)|.func export I f(I a)|i8.const 100|local.get $a|loop (param I) (result I)|local.set $a|br $b|"
            + "c:|try I|local.get $a|throw $e|catch $e|local.set $a|br $x|y:|local.get $a|br 0|x:|br $y|end|local.set $a|br $d|"
            + "b:|br $c|d:|local.get $a|end|i32.add|.end";
    assertThat(run(program, 5)).containsExactly(105);
  }

  @Test
  void aTrapShowsFileAndLineAlsoInAnIncludedFile() {
    String main = ".include \"lib/div.wsmn\"\n.func export f()\n  nop\n  call $fail\n.end\n";
    Instance instance =
        Wasmin.load("app/main.wsmn", main, path -> "\n.func fail()\n  unreachable\n.end")
            .instantiate();
    List<String> stack =
        catchThrowableOfType(Trap.class, () -> instance.function("f").call()).guestStack();
    assertThat(stack.get(0)).contains("fail", "app/lib/div.wsmn:3");
    assertThat(stack.get(1)).contains("app/main.wsmn:4");
  }

  @Test
  void aTrapInFoldedWatShowsTheLineOfItsOperator() {
    Instance instance =
        Wat.load("(func (export \"f\") (result i32)\n(i32.div_u\n(i32.const 1)\n(i32.const 0)))")
            .instantiate();
    assertThat(
            catchThrowableOfType(Trap.class, () -> instance.function("f").call())
                .guestStack()
                .get(0))
        .contains("module.wat:2");
  }
}
