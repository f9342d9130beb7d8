package dev.cairn.wasm.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.core.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Constants, characters and labels in data. In the programs here, {@code #} ends a line. */
class WasminConstantsTest {
  private static final String EVERYTHING =
      """
      .const PAGES 1
      .const LAST [text + sizeof(text) - 1]
      .memory PAGES [PAGES * 2]
      .data text: "a;", B ';' 0,
          align 4, table: P text LAST, D 0.5, space [sizeof(text)]
      .func I f()#i8.const ' '#i32.load8_u offset=[LAST - 8]#.end
      """;

  private static byte[] assemble(String program) {
    return Wasmin.assemble(program.replace('#', '\n'));
  }

  private static InputException refusal(String program) {
    return catchThrowableOfType(InputException.class, () -> assemble(program));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      value = {
        ".global I $B#.const B A * 2 + 1 ; odd#.const A = 3 => .global I 7",
        ".const A 3#.global L [-A << 62 >> 62 | 0x10 & ~1] => .global L -3",
        ".const A 7#.global I [-A / 2 * 10 + -A % 2] => .global I -31",
        ".global L [1 << 63] => .global L 0x8000_0000_0000_0000",
        ".const N nan:0x1#.global F $N => .global F nan:0x1",
        ".global D [1e-1 * 10 / 4] => .global D 0.25",
        ".global I ' '#.global I ';'#.global I ',' => .global I 32#.global I 59#.global I 44",
        ".global I '\\n'#.global I '\\''#.global I '€' => .global I 10#.global I 39#.global I 8364",
        ".global I '\\u{1f600}'#.global I [']' - '\\5c'] => .global I 128512#.global I 1",
        ".const N 2#.memory N $N#.table t N [N+1] funcref => .memory 2 2#.table t 2 3 funcref",
        ".const N 1#.table 2 funcref#.elem N, 0#.func#.end => .table 2 funcref#.elem 1, 0#.func#.end",
        ".const N 4#.global I (i32.add (i32.const N) (i32.const $N))"
            + " => .global I (i32.add (i32.const 4) (i32.const 4))",
        ".const N 4#.memory 1#.func I#i16.const -N#i32.load offset=$N+4 align=N#.end"
            + " => .memory 1#.func I#i32.const -4#i32.load offset=8#.end",
        ".memory 1#.data 3, a: \"xy\", \"z\", align 4, b: S -1 a, end:#.global I [sizeof(a)]"
            + "#.global I $b#.global I $end"
            + " => .memory 1#.data 3, \"xyz\\00\\00\\ff\\ff\\03\\00\"#.global I 3#.global I 8#.global I 12",
        ".memory 1#.data a: P b#.data 20, \"x\"#.data b: space 2, F 1"
            + " => .memory 1#.data 24, \"\\20\\00\\00\\00\"#.data 20, \"x\""
            + "#.data 32, \"\\00\\00\\00\\00\\80\\3f\"",
        ".const AT 5#.memory 1#.data AT, \"x\"#.data d passive, \"ab\", c: \"c\"#.global I $c"
            + " => .memory 1#.data 5, \"x\"#.data d passive, \"abc\"#.global I 2",
        ".memory 1#.data 0, F -0 0x1_0000_0000_0000_0000 1+1"
            + " => .memory 1#.data 0, I 0x8000_0000 0x5f80_0000 0x4000_0000",
        // What was a name before there were constants still is one.
        ".memory 'm' 1#.data a: 4, \"x\"#.data I 8#.data align 9#.global 'g' I"
            + " => .memory $'m' 1#.data $a: 4, \"x\"#.data $I 8#.data $align 9#.global $'g' I 0"
      })
  void meansWhatTheNumbersWould(String program, String plain) {
    assertThat(assemble(program)).isEqualTo(assemble(plain));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      value = {
        ".const SIZE 1#.global I $SIZ => 2:11 unknown constant SIZ; did you mean SIZE?",
        ".const A B#.const B [A + 1]#.global I $A => 2:11 A is defined in terms of itself",
        ".const A 1#.const A 2 => 2:8 there is already a constant or label A",
        ".const A 1 / 0 => 1:12 this divides by zero",
        ".const A 1 + => 1:13 expected a number, a character or a constant, found nothing",
        ".const A 1.5 & 1 => 1:14 only + - * and / take a float",
        ".global I [1 << 32] => 1:11 expected an integer that fits in 32 bits, found [1 << 32],"
            + " which is 4294967296",
        ".global I [1 + 2 => 1:11 this bracket is not closed",
        ".global I 1 + 2 => 1:13 expected the end of the line, found +; an expression with spaces"
            + " stands in [brackets]",
        ".func#i8.const 'é'#.end => 2:10 i8.const takes -128 to 127, found 233",
        ".memory 1#.data a: B 256 => 2:12 expected an integer that fits in 8 bits, found 256",
        ".memory 1#.data a: align 3 => 2:16 expected a power of two, found 3",
        ".memory 1#.data 0, space end, end: => 2:16 end is defined in terms of itself",
        ".class public A => 1:1 expected a directive such as .func, found .class; in Wasmin a file"
            + " is a module, which .module names",
        ".method f()V#iconst_1#.end => 1:1 expected a directive such as .func, found .method; in"
            + " Wasmin a method is .func [export] RESULT name(TYPE a, TYPE b)",
        ".func#.limit stack 2#.end => 2:1 expected an instruction, found .limit; in Wasmin the"
            + " stack needs no limit, and .local TYPE name declares a local",
        ".func#iload_0#.end => 2:1 expected an instruction, found iload_0; in Wasmin that is local.get",
        ".func#.end method => 2:6 expected the end of the line, found method; in Wasmin .end stands"
            + " alone"
      })
  void aFaultIsReportedOnceAtItsPlace(String program, String fault) {
    assertThat(refusal(program).diagnostics())
        .extracting(found -> found.line() + ":" + found.column() + " " + found.message())
        .containsExactly(fault);
  }

  @ParameterizedTest
  @ValueSource(strings = {"primes", "calculator"})
  void storedTextKeepsItsMeaning(String name) throws IOException {
    Path stored = Path.of(System.getProperty("cairn.root"), "wasm-text/src/test/resources/stored");
    assertThat(stored.resolve(name + ".wasm"))
        .hasBinaryContent(Wasmin.assemble(stored.resolve(name + ".wsmn")));
  }

  @Test
  void onlyWaitingForLaterConstantsNests() {
    StringBuilder forwards = new StringBuilder(".const A0 0#.memory 1#");
    StringBuilder backwards = new StringBuilder(".const A5000 0#");
    for (int i = 1; i < 5000; i++) {
      forwards.append(".const A%d A%d + 1#.data d%d: B 1#".formatted(i, i - 1, i));
      backwards.append(".const A%d A%d + 1#".formatted(i, i + 1));
    }
    assertThat(assemble(".const FAR d4999#" + forwards)).isNotEmpty();
    String deep = ".const A " + "(".repeat(5000);
    for (String program : List.of(backwards.toString(), deep, ".data a: space [1 << 40]")) {
      assertThat(refusal(program).kind()).isEqualTo(InputException.Kind.TOO_LARGE);
    }
  }

  private record Sum(String text, long value, int precedence) {
    String within(int least) {
      return precedence < least ? "(" + text + ")" : text;
    }
  }

  @Test
  void randomExpressionsAgreeWithJava() {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      Sum sum = sum(random, 3);
      assertThat(assemble(".global L [" + sum.text() + "]"))
          .as(sum.text())
          .isEqualTo(assemble(".global L " + sum.value()));
    }
  }

  private static Sum sum(Random random, int depth) {
    if (depth == 0 || random.nextInt(5) == 0) {
      int value = random.nextInt(200) - 73;
      boolean plain = value < '(' || value == '\\';
      return new Sum(plain ? "" + value : "'" + (char) value + "'", value, 9);
    }
    Sum a = sum(random, depth - 1);
    Sum b = sum(random, depth - 1);
    int operator = random.nextInt(b.value() == 0 ? 6 : 8);
    long x = a.value();
    long y = b.value();
    long value =
        switch (operator) {
          case 0 -> x | y;
          case 1 -> x ^ y;
          case 2 -> x & y;
          case 3 -> x + y;
          case 4 -> x - y;
          case 5 -> x * y;
          case 6 -> x / y;
          default -> x % y;
        };
    int level = "01244555".charAt(operator) - '0';
    String text = a.within(level) + " " + "|^&+-*/%".charAt(operator) + b.within(level + 1);
    return new Sum(text, value, level);
  }

  @Test
  void damagedTextIsRefusedOrAssembled() {
    assertThat(assemble(EVERYTHING)).isNotEmpty();
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      byte[] text = EVERYTHING.replace('#', '\n').getBytes(UTF_8);
      text[random.nextInt(text.length)] = text[random.nextInt(text.length)];
      WasminFuzzer.fuzzerTestOneInput(text);
    }
  }
}
