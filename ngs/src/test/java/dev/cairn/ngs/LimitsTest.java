package dev.cairn.ngs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.GuestInterruptedException;
import dev.cairn.core.InputException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import dev.cairn.ngs.Guests.Form;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LimitsTest {
  private static final Limits BRIEF = Limits.DEFAULT.withTimeout(Duration.ofMillis(100));

  /** Each function tries to catch what stops it. */
  private static final String RUNAWAYS =
      Guests.HELPERS
          + """
          .function spin | const_i0 | store_global n | try_push caught
          again: | load_global n | add_1_i | store_global n | jmp again | caught: | return
          .function recurse | try_push caught | const_i0 | load_global recurse | jsr | return
          caught: | return
          .function double | try_push caught | const "x" | again: | dup | add | jmp again
          caught: | return
          .function churn | again: | const "x" | dup | add | pop | jmp again
          """;

  @Test
  void fuelStopsAtTheSamePlaceInEveryForm() {
    byte[] file = Guests.assemble(RUNAWAYS);
    List<Integer> counts =
        Arrays.stream(Form.values())
            .map(form -> form.load("t", file))
            .map(p -> p.instantiate(NgsHost.builder().build(), Limits.DEFAULT.withFuel(1003)))
            .map(
                guest -> {
                  assertThatThrownBy(() -> guest.call("spin"))
                      .isInstanceOfSatisfying(
                          FuelExhaustedException.class,
                          e -> assertThat(e.guestStack()).containsExactly("spin"));
                  assertThat(guest.fuel()).isZero();
                  return guest.global("n").asInt();
                })
            .toList();
    // Making ARGS costs 4, the entry 3, and each pass 4.
    assertThat(counts).containsOnly(249);
  }

  @Test
  void aDeadlineStopsALoopASleepAndARead() throws IOException {
    try (PipedOutputStream silent = new PipedOutputStream()) {
      NgsHost host = NgsHost.builder().stdin(new PipedInputStream(silent)).build();
      NgsInstance guest = Guests.program(RUNAWAYS).instantiate(host, BRIEF);
      NgsValue system = guest.global("System");
      assertThatThrownBy(() -> guest.call("spin")).isInstanceOf(DeadlineExceededException.class);
      assertThatThrownBy(() -> guest.call("callMethod", system, "sleep", List.of(1000)))
          .isInstanceOf(DeadlineExceededException.class);
      assertThatThrownBy(() -> guest.call("callMethod", system.get("stdin"), "readln", List.of()))
          .isInstanceOf(DeadlineExceededException.class);
    }
  }

  @Test
  void limitsStopARegularExpression() {
    assertThatThrownBy(() -> backtrack(Limits.DEFAULT.withFuel(100_000)))
        .isInstanceOf(FuelExhaustedException.class);
    assertThatThrownBy(() -> backtrack(BRIEF)).isInstanceOf(DeadlineExceededException.class);
  }

  private static void backtrack(Limits limits) {
    NgsInstance guest = Guests.start(RUNAWAYS, limits);
    guest.call("callMethod", "a".repeat(100), "search", List.of(guest.call("RegExp", "(a*)*\\1b")));
  }

  @Test
  void anInterruptStopsALoop() {
    NgsInstance guest = Guests.start(RUNAWAYS, Limits.DEFAULT.withInterruption());
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> guest.call("spin")).isInstanceOf(GuestInterruptedException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void onlyTheDefaultDepthCanBeCaught() {
    assertThat(Guests.start(RUNAWAYS, Limits.DEFAULT).call("recurse").asString())
        .isEqualTo("stack overflow");
    NgsInstance guest = Guests.start(RUNAWAYS, Limits.DEFAULT.withStackDepth(3));
    for (int i = 0; i < 2; i++) {
      assertThatThrownBy(() -> guest.call("recurse"))
          .isInstanceOfSatisfying(
              StackExhaustedException.class, e -> assertThat(e.guestStack()).hasSize(3));
    }
  }

  @Test
  void aSmallThreadStackOverflowsLikeTheDefaultDepth() throws InterruptedException {
    NgsInstance guest = Guests.start(RUNAWAYS, Limits.DEFAULT);
    String[] result = new String[1];
    Thread thread =
        new Thread(null, () -> result[0] = guest.call("recurse").asString(), "t", 200_000);
    thread.start();
    thread.join();
    assertThat(result[0]).isEqualTo("stack overflow");
  }

  @Test
  void copiesThatBuiltinsKeepCountAsAllocated() {
    Limits limits = Limits.DEFAULT.withAllocation(1_500_000);
    String large = "x".repeat(1_000_000);
    for (String type : List.of("File", "Directory")) {
      NgsInstance guest = Guests.start(RUNAWAYS, limits);
      assertThatThrownBy(() -> guest.call("makeWith", guest.global(type), large))
          .isInstanceOf(AllocationLimitException.class);
    }
    NgsInstance named = Guests.start(RUNAWAYS, limits);
    assertThatThrownBy(() -> named.call("callMethod", "", large, List.of()))
        .isInstanceOf(AllocationLimitException.class);
    NgsInstance passed = Guests.start(RUNAWAYS, limits);
    NgsValue arguments = passed.call("Array", 100_000);
    assertThatThrownBy(() -> passed.call("callMethod", "", "toString", arguments))
        .isInstanceOf(AllocationLimitException.class);
  }

  @Test
  void aTraceDoesNotRepeatAHugeFileName() {
    String text = ".file \"" + "f".repeat(100_000) + "\" | .function .global | .line 1 | halt";
    assertThatThrownBy(() -> Guests.start(text, Limits.DEFAULT))
        .isInstanceOfSatisfying(
            NgsException.class,
            e ->
                assertThat(e.guestStack()).containsExactly(".global (" + "f".repeat(4096) + ":1)"));
  }

  @Test
  void aVeryLargeFunctionOfShortInstructionsRuns() {
    String step = " | dup | const_i2 | mul | swap | sub | load_arg 2 | add | neg | neg";
    NgsInstance guest =
        Guests.start(".function f | const_i0" + step.repeat(10_000) + " | return", Limits.DEFAULT);
    assertThat(guest.call("f", 3).asInt()).isEqualTo(30_000);
  }

  @Test
  void textPastALimitIsRefusedAtItsLine() {
    String labels =
        IntStream.rangeClosed(0, 500_000)
            .mapToObj(i -> "L" + i + ":\n")
            .collect(Collectors.joining());
    assertRefused(".function f\n" + labels, 500_003, "500000 labels in a function");
    assertRefused(".section 9 \"\"\n".repeat(1001), 1002, "1000 sections");
    assertRefused(
        (".file \"" + "f".repeat(1 << 20) + "\"\n").repeat(20), 17, "16777216 bytes in a file");
  }

  private static void assertRefused(String text, int line, String limit) {
    assertThatThrownBy(() -> Guests.assemble(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("test.jsasm:" + line + ":")
        .hasMessageContaining(limit);
  }

  @Test
  void memoryCapsOneObjectAndAllocationCapsAll() {
    NgsInstance capped = Guests.start(RUNAWAYS, Limits.DEFAULT.withMemory(1 << 20));
    assertThatThrownBy(() -> capped.call("double")).isInstanceOf(MemoryLimitException.class);
    for (Object grown : List.of(List.of(), Map.of(), "")) {
      assertThatThrownBy(() -> capped.call("put", grown, 5_000_000, 1))
          .isInstanceOf(MemoryLimitException.class);
    }
    NgsInstance counted = Guests.start(RUNAWAYS, Limits.DEFAULT.withAllocation(1 << 20));
    assertThatThrownBy(() -> counted.call("churn")).isInstanceOf(AllocationLimitException.class);
    assertThatThrownBy(
            () -> Guests.start(RUNAWAYS, Limits.DEFAULT).call("Array", Integer.MAX_VALUE))
        .isInstanceOf(MemoryLimitException.class);
  }
}
