package dev.cairn.wasm.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.Instance;
import dev.cairn.wasm.text.Wat;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every pair of bytes through each instruction that works on eight lanes at once. */
class PackedBytesTest {
  private static final int PAIRS = 1 << 16;

  /** Each takes its operands with the sign that its name asks for. */
  private static final Map<String, IntBinaryOperator> EITHER_SIGN =
      Map.of(
          "lt", (a, b) -> a < b ? -1 : 0,
          "gt", (a, b) -> a > b ? -1 : 0,
          "le", (a, b) -> a <= b ? -1 : 0,
          "ge", (a, b) -> a >= b ? -1 : 0,
          "min", Math::min,
          "max", Math::max,
          "add_sat", (a, b) -> a + b,
          "sub_sat", (a, b) -> a - b);

  private static int expected(String name, byte a, byte b) {
    return switch (name) {
      case "add" -> a + b;
      case "sub" -> a - b;
      case "eq" -> a == b ? -1 : 0;
      case "ne" -> a != b ? -1 : 0;
      case "avgr_u" -> ((a & 255) + (b & 255) + 1) / 2;
      default -> {
        IntBinaryOperator exact = EITHER_SIGN.get(name.substring(0, name.length() - 2));
        boolean signed = name.endsWith("_s");
        int result = signed ? exact.applyAsInt(a, b) : exact.applyAsInt(a & 255, b & 255);
        int least = signed ? -128 : 0;
        yield name.contains("sat") ? Math.max(least, Math.min(least + 255, result)) : result;
      }
    };
  }

  static Stream<String> instructions() {
    return Stream.concat(
        Stream.of("add", "sub", "eq", "ne", "avgr_u"),
        EITHER_SIGN.keySet().stream().flatMap(name -> Stream.of(name + "_s", name + "_u")));
  }

  @ParameterizedTest
  @MethodSource("instructions")
  void givesWhatEachLaneWouldAlone(String name) {
    Instance instance =
        Wat.load(
                """
                (memory (export "memory") 3)
                (func (export "f") (local $at i32)
                  (loop
                    (v128.store offset=0x20000 (local.get $at)
                      (i8x16.%s (v128.load (local.get $at)) (v128.load offset=0x10000 (local.get $at))))
                    (br_if 0 (i32.ne (local.tee $at (i32.add (local.get $at) (i32.const 16))) (i32.const 0x10000)))))
                """
                    .formatted(name))
            .instantiate();
    byte[] operands = new byte[2 * PAIRS];
    byte[] results = new byte[PAIRS];
    for (int i = 0; i < PAIRS; i++) {
      // An odd factor reaches every pair, and makes neighbouring lanes unlike.
      int pair = i * 40_503;
      operands[i] = (byte) pair;
      operands[PAIRS + i] = (byte) (pair >> 8);
      results[i] = (byte) expected(name, operands[i], operands[PAIRS + i]);
    }
    instance.memory("memory").write(0, operands);
    instance.function("f").call();
    byte[] found = new byte[PAIRS];
    instance.memory("memory").read(2 * PAIRS, found, 0, PAIRS);
    assertThat(found).isEqualTo(results);
  }
}
