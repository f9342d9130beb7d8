package dev.cairn.ngs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.Limits;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EmbeddingTest {
  private final NgsInstance guest = Guests.start(Guests.HELPERS, Limits.DEFAULT);

  @Test
  void javaValuesAreCopiedIn() {
    NgsValue list =
        guest.call("Array", 1L, 5_000_000_000L, 0.5f, "é", null, Map.of("k", List.of(true)));
    assertThat(guest.call("isInt", list.get(0)).asBoolean()).isTrue();
    assertThat(list.get(1).asDouble()).isEqualTo(5e9);
    assertThat(list.get(2)).hasToString("0.5");
    assertThat(list.get(3).get("length").asInt()).isEqualTo(2);
    assertThat(list.get(3).asString()).isEqualTo("é");
    assertThat(list.get(4).isNull()).isTrue();
    assertThat(list.get(5).get("k").get(0).type()).isEqualTo("boolean");
  }

  @Test
  void otherObjectsAndOtherGuestsValuesAreRefused() {
    NgsValue foreign = Guests.start("", Limits.DEFAULT).global("Math");
    assertThatThrownBy(() -> guest.call("int", this)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> guest.call("int", foreign)).hasMessageContaining("another instance");
    assertThatThrownBy(() -> guest.call("absent")).isInstanceOf(NoSuchElementException.class);
    guest.close();
    assertThatThrownBy(() -> guest.call("name")).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void theGuestCatchesOnlyNgsExceptions() {
    NgsFunction host =
        arguments ->
            switch (arguments.get(0).asInt()) {
              case 0 -> "fine";
              case 1 -> throw new NgsException("refused");
              default -> throw new ArithmeticException("the host's own");
            };
    NgsInstance caller =
        Guests.program(
                ".function f | try_push h | load_arg 2 | const_i1 | load_global host | jsr | h: | return")
            .instantiate(NgsHost.builder().function("host", host).build());
    assertThatThrownBy(() -> caller.call("f", 2)).isInstanceOf(ArithmeticException.class);
    assertThat(caller.call("f", 1).asString()).isEqualTo("refused");
    assertThat(caller.call("f", 0).asString()).isEqualTo("fine");
  }

  @Test
  void instancesShareCodeAndNoState() {
    NgsProgram program =
        Guests.program(
            """
            .function f | load_arg 2 | const "s" | store_property x | const "s" | load_property x
            load_global base | add | return""");
    NgsProgram library = Guests.program(".function .global | const 100 | store_global base");
    NgsHost host = NgsHost.builder().library(library).build();
    assertThat(IntStream.range(0, 200).parallel())
        .allMatch(i -> program.instantiate(host).call("f", i).asInt() == 100 + i);
  }
}
