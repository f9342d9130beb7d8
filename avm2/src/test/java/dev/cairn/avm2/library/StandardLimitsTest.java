package dev.cairn.avm2.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One call into the standard classes cannot outrun the guest's limits. */
class StandardLimitsTest {
  private static final String LONG = "a".repeat(20_000);
  private static final Limits FUEL = Limits.DEFAULT.withFuel(1_000_000);
  private static final Limits MEMORY = Limits.DEFAULT.withMemory(1 << 20);

  private static Object call(Avm avm, Object target, String method, Object... arguments) {
    return Access.call(target, Multiname.of(method), arguments, avm);
  }

  private static Avm with(Limits limits) {
    return Machines.of(Avm.LATEST_SWF_VERSION, limits);
  }

  @ParameterizedTest
  @ValueSource(strings = {"indexOf", "lastIndexOf", "split", "replace"})
  void aQuadraticSearchRunsOutOfFuel(String method) {
    Avm avm = with(FUEL);
    assertThatThrownBy(() -> call(avm, LONG, method, "a".repeat(10_000) + "b"))
        .isInstanceOf(FuelExhaustedException.class);
  }

  @Test
  void aDeadlineReachesIntoAPattern() {
    Avm avm = with(Limits.DEFAULT.withTimeout(Duration.ofMillis(20)));
    avm.meter.enter();
    assertThatThrownBy(() -> call(avm, LONG + "!1", "search", "^(a|a)*\\d"))
        .isInstanceOf(DeadlineExceededException.class);
  }

  @Test
  void aGrowingReplacementStopsAtTheMemoryLimit() {
    Avm avm = with(MEMORY);
    assertThatThrownBy(() -> call(avm, LONG, "replace", avm.construct("RegExp", "a", "g"), "$'"))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void jsonOfAHugeSparseArrayStopsAtTheMemoryLimit() {
    Avm avm = with(MEMORY);
    Object json = avm.type("JSON").classObject();
    assertThatThrownBy(() -> call(avm, json, "stringify", avm.construct("Array", 2_000_000_000)))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void jsonNestsDeeperThanTheStack() {
    Avm avm = Machines.latest();
    String text = "[".repeat(200_000) + "]".repeat(200_000);
    assertThat(call(avm, avm.type("JSON").classObject(), "parse", text))
        .isInstanceOf(ArrayObject.class);
  }
}
