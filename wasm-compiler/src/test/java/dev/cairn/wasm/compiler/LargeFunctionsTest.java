package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.Instance;
import dev.cairn.wasm.text.Wat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Modules that are past one limit of a JVM class or another. */
class LargeFunctionsTest {
  private static final String[] TYPES = {"i32", "i64", "f32", "f64"};
  private static final String[] FROM_I32 = {
    "", "i64.extend_i32_s", "f32.convert_i32_s", "f64.convert_i32_s"
  };
  private static final String[] TO_I32 = {"", "i32.wrap_i64", "i32.trunc_f32_s", "i32.trunc_f64_s"};

  private static String repeat(int count, IntFunction<String> each) {
    return IntStream.range(0, count).mapToObj(each).collect(Collectors.joining("\n", " ", " "));
  }

  private static int scramble(int i) {
    return ((i + 1) * 0x9E3779B1) >>> 7;
  }

  /** The result depends on each value and on their order. */
  private static int fold(IntStream values) {
    return values.reduce(0, (sum, value) -> sum * 31 + value);
  }

  private static String foldLocals(int first, int count) {
    return " i32.const 0"
        + repeat(
            count,
            i ->
                "i32.const 31 i32.mul local.get " + (first + i) + " " + TO_I32[i % 4] + " i32.add");
  }

  private static Instance instantiate(String fields) {
    return Wat.load("(module " + fields + ")").instantiate();
  }

  private static Instance function(String body) {
    return instantiate("(func (export \"f\") (param $x i32) (result i32) " + body + ")");
  }

  private static Object call(Instance instance, int argument) {
    return instance.function("f").call(argument).get(0);
  }

  @Test
  void aLoopFarOverOneMethodKeepsTheOperandBelowIt() {
    Instance instance =
        function(
            "(local $turns i32) i32.const 1000 loop $again"
                + repeat(
                    20_000,
                    i ->
                        "(local.set $x (i32.rotl (i32.add (local.get $x) (i32.const "
                            + scramble(i)
                            + ")) (i32.const 5)))")
                + "(br_if $again (i32.ne (local.tee $turns (i32.add (local.get $turns) (i32.const 1))) (i32.const 3)))"
                + " end local.get $x i32.add");
    int x = 7;
    for (int step = 0; step < 3 * 20_000; step++) {
      x = Integer.rotateLeft(x + scramble(step % 20_000), 5);
    }
    assertThat(call(instance, 7)).isEqualTo(1000 + x);
  }

  @Test
  void anOperandStackOfTensOfThousandsIsAddedUp() {
    Instance instance =
        function(
            repeat(30_000, i -> "(i32.div_u (local.get $x) (i32.const " + (i + 1) + "))")
                + repeat(29_999, i -> "i32.add"));
    assertThat(call(instance, 1 << 20))
        .isEqualTo(IntStream.rangeClosed(1, 30_000).map(i -> (1 << 20) / i).sum());
  }

  @Test
  void aTableOfSixtyThousandTargetsReachesEach() {
    Instance instance =
        function(
            repeat(51, i -> "block")
                + "local.get $x br_table"
                + repeat(60_000, i -> "" + scramble(i) % 50)
                + "50"
                + repeat(51, arm -> "end i32.const " + arm + " return"));
    for (int index = -1; index <= 60_000; index++) {
      assertThat(call(instance, index))
          .isEqualTo(index < 0 || index == 60_000 ? 50 : scramble(index) % 50);
    }
  }

  @Test
  void fiveThousandNestedBlocksEachCarryAValue() {
    Instance instance =
        function(
            repeat(5000, i -> "block (result i32)")
                + "i32.const 0 local.get $x br_table"
                + repeat(5000, i -> "" + i)
                + repeat(5000, i -> "end i32.const 1 i32.add"));
    for (int level : new int[] {0, 128, 2500, 4999}) {
      assertThat(call(instance, level)).isEqualTo(5000 - level);
    }
  }

  @Test
  void thousandsOfNestedTriesEachSeeTheException() {
    Instance instance =
        instantiate(
            "(tag $t) (func (export \"f\") (param $x i32) (result i32) try"
                + repeat(2000, i -> "try")
                + "throw $t"
                + repeat(
                    2000,
                    i ->
                        "catch_all (local.set $x (i32.add (local.get $x) (i32.const 1))) rethrow 0 end")
                + "catch $t end local.get $x)");
    assertThat(call(instance, 5)).isEqualTo(2005);
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 48_000})
  void everyLocalIsLiveAtOnce(int count) {
    Instance instance =
        function(
            "(local"
                + repeat(count, i -> TYPES[i % 4])
                + ")"
                + repeat(
                    count,
                    i ->
                        i % 7 == 0
                            ? ""
                            : "local.get $x i32.const "
                                + i
                                + " i32.add "
                                + FROM_I32[i % 4]
                                + " local.set "
                                + (i + 1))
                + foldLocals(1, count));
    assertThat(call(instance, -50))
        .isEqualTo(fold(IntStream.range(0, count).map(i -> i % 7 == 0 ? 0 : i - 50)));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 13, 32, 33, 127, 255, 1000})
  void manyValuesPassThroughEveryKindOfCall(int count) {
    String types = repeat(count, i -> TYPES[i % 4]);
    String arguments =
        repeat(count, i -> "local.get $x i32.const " + i + " i32.add " + FROM_I32[i % 4]);
    String forward = repeat(count, i -> "local.get " + i);
    String same = "(type $same)";
    Instance instance =
        instantiate(
            "(type $same (func (param"
                + types
                + ") (result"
                + types
                + "))) (table funcref (elem $echo $tail))"
                + "(func $echo "
                + same
                + forward
                + ")"
                + "(func $tail "
                + same
                + forward
                + "i32.const 0 return_call_indirect "
                + same
                + ")"
                + "(func $fold (param"
                + types
                + ") (result i32)"
                + foldLocals(0, count)
                + ")"
                + "(func (export \"f\") (param $x i32) (result i32)"
                + arguments
                + "call $echo call $tail i32.const 1 call_indirect "
                + same
                + " call $fold)");
    assertThat(call(instance, 3)).isEqualTo(fold(IntStream.range(3, 3 + count)));
  }

  @Test
  void aHundredThousandFunctionsAreEachWithinReach() {
    Instance instance =
        instantiate(
            "(type $t (func (result i32))) (table funcref (elem"
                + repeat(100_000, i -> "" + i)
                + "))"
                + repeat(
                    100_000,
                    i ->
                        "(func (type $t) i32.const 1"
                            + (i == 0 ? ")" : " call " + i / 2 + " i32.add)"))
                + "(func (export \"f\") (param i32) (result i32) local.get 0 call_indirect (type $t))");
    for (int index : List.of(0, 32_768, 65_535, 65_536, 99_999)) {
      assertThat(call(instance, index)).isEqualTo(33 - Integer.numberOfLeadingZeros(index));
    }
  }

  @Test
  void aSegmentOfMegabytesHoldsEveryByteValue() {
    String row = repeat(256, i -> "\"\\" + Integer.toHexString(256 + i).substring(1) + "\"");
    Instance instance =
        instantiate("(memory (export \"m\") 20) (data (i32.const 3)" + row.repeat(4096) + ")");
    byte[] expected = new byte[1 << 20];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = (byte) i;
    }
    assertThat(instance.memory("m").readBytes(3, expected.length)).isEqualTo(expected);
  }
}
