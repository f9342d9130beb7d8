package dev.cairn.wasm.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.cairn.core.InputException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Text is refused where it passes a limit, and not once all of it is encoded: the message counts
 * just one too many. Here {@code |} stands between lines.
 */
class TextLimitsTest {
  private static void assertTooLarge(Runnable assemble, String message) {
    InputException refusal = catchThrowableOfType(InputException.class, assemble::run);
    assertThat(refusal.kind()).isEqualTo(InputException.Kind.TOO_LARGE);
    assertThat(refusal.diagnostics().get(0).message()).startsWith(message);
  }

  @ParameterizedTest
  @CsvSource({
    "'', (export), 1000009, '', 1000001 exports",
    "(func, (export), 1000009, ), 1000001 exports",
    "'', (@custom), 100009, '', 100001 sections",
    "(type (func, (param i32), 1009, )), 1001 parameters",
    "(type (func, (result i32), 1009, )), 1001 results",
    "(type (struct, (field i8), 10009, )), 10001 fields",
    "(elem func, ' 0', 10000009, ), 10000001 elements",
    "(func, ' nop', 7654329, ), 7654322 bytes",
  })
  void watIsRefusedEarly(String start, String item, int count, String end, String message) {
    assertTooLarge(() -> Wat.assemble(start + item.repeat(count) + end), message);
  }

  @ParameterizedTest
  @CsvSource({
    "'', .global export|.export|, 500009, '', 1000001 exports",
    "'', .import a b .memory|.memory|, 509, '', 1001 memories",
    "'', .custom|, 100009, '', 100001 sections",
    ".func f(I, ',I', 1000, )|oops|.end, 1001 parameters",
    ".elem passive, ',0', 10000009, '', 10000001 elements",
  })
  void wasminIsRefusedEarly(String start, String item, int count, String end, String message) {
    assertTooLarge(
        () -> Wasmin.assemble((start + item.repeat(count) + end).replace('|', '\n')), message);
  }

  @Test
  void theCodeThatNarrowingAddsCounts() {
    String callee = ".import \"a\" \"b\" .func g(B" + ",B".repeat(999) + ")\n";
    assertTooLarge(
        () -> Wasmin.assemble(callee + ".func f()\n" + "call $g\n".repeat(1_000_000) + ".end"),
        "76");
  }

  @Test
  void aFileMayBeIncludedAgainAtTheLimitOfFiles() {
    String includes =
        IntStream.range(1, 10_000)
            .mapToObj(i -> ".include \"" + i + "\"\n")
            .collect(Collectors.joining());
    assertThat(Wasmin.assemble("main", includes + ".include \"1\"", path -> "")).hasSize(8);
    assertTooLarge(
        () -> Wasmin.assemble("main", includes + ".include \"0\"", path -> ""),
        "the program is past the limit of 10000 files");
  }

  @Test
  void suggestionsEndWhenTheyHaveCostTooMuch() {
    String name = "f".repeat(90);
    String program =
        IntStream.range(0, 5000)
                .mapToObj(i -> ".tag " + name + i + "()\n")
                .collect(Collectors.joining())
            + (".export tag " + name + "\n").repeat(50);
    var faults =
        catchThrowableOfType(InputException.class, () -> Wasmin.assemble(program)).diagnostics();
    assertThat(faults.get(0).message()).contains("did you mean");
    assertThat(faults.get(49).message()).startsWith("unknown tag").doesNotContain("did you mean");
  }
}
