package dev.cairn.avm2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.AllocationLimitException;
import dev.cairn.core.DeadlineExceededException;
import dev.cairn.core.FuelExhaustedException;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.StackExhaustedException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every function here runs under a handler that catches all that it can. */
class LimitsTest {
  private static final String FOREVER = "again: / label / jump again";
  private static final String RECURSE = "findpropstrict f / callproperty f, 0";
  private static final String HUGE_ARRAY = "getlex Array / pushuint 4000000000 / construct 1 / ";

  private static final String STRINGS =
      "getlex __AS3__.vec::Vector / getlex String / applytype 1 / pushbyte 1 / construct 1 / ";

  private static Avm2Instance guest(String code, Limits limits) {
    return Guests.program(
            "script %main / slot count: int / method f %f / end / function %main () / returnvoid / end\n"
                + "function %f () / catch * from try to caught at caught\n"
                + "getglobalslot 1 / increment_i / setglobalslot 1\n"
                + ("try: / "
                    + code
                    + " / returnvalue / caught: / getproperty errorID / returnvalue / end"))
        .instantiate(Avm2Host.builder().build(), limits);
  }

  @Test
  void fuelEndsAtTheSamePlaceOnEveryRun() {
    String code = "again: / label / getglobalslot 1 / increment_i / setglobalslot 1 / jump again";
    // A turn of the loop is five instructions.
    assertThat(turns(code, 2000)).isEqualTo(turns(code, 1000) + 200);
  }

  private static int turns(String code, long fuel) {
    Avm2Instance guest = guest(code, Limits.DEFAULT.withFuel(fuel));
    assertThatThrownBy(() -> guest.call("f")).isInstanceOf(FuelExhaustedException.class);
    assertThat(guest.fuel()).isZero();
    return (Integer) guest.get("count");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        FOREVER,
        HUGE_ARRAY + "pushstring \"\" / callproperty join, 1",
        HUGE_ARRAY + "pushbyte 1 / callproperty indexOf, 1",
        HUGE_ARRAY + "callproperty shift, 0",
        HUGE_ARRAY + "callproperty concat, 0"
      })
  void aDeadlineReachesIntoTheLibrary(String code) {
    Avm2Instance guest = guest(code, Limits.DEFAULT.withTimeout(Duration.ofMillis(20)));
    assertThatThrownBy(() -> guest.call("f")).isInstanceOf(DeadlineExceededException.class);
  }

  @Test
  void theDepthLimitCountsCallsAndIsRestored() {
    Avm2Instance guest = guest(RECURSE, Limits.DEFAULT.withStackDepth(50));
    for (int calls = 1; calls <= 2; calls++) {
      assertThatThrownBy(() -> guest.call("f"))
          .isInstanceOfSatisfying(
              StackExhaustedException.class,
              e -> assertThat(e.guestStack()).contains("global/f()"));
      assertThat(guest.get("count")).isEqualTo(50 * calls);
    }
  }

  @Test
  void withoutADepthLimitTheGuestCatchesAnOverflow() {
    assertThat(guest(RECURSE, Limits.DEFAULT).call("f")).isEqualTo(1023);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pushstring \"x\" / again: / label / dup / add / jump again",
        "newarray 0 / again: / label / dup / pushnull / callpropvoid push, 1 / jump again",
        "getlex __AS3__.vec::Vector / getlex int / applytype 1 / pushint 1000000 / construct 1",
        "newobject 0 / pushbyte 0 / setlocal1 / again: / label / dup / getlocal1 / pushnull"
            + " / setproperty {\"\"}::? / inclocal_i 1 / jump again"
      })
  void theMemoryLimitCapsOneObject(String code) {
    Avm2Instance guest = guest(code, Limits.DEFAULT.withMemory(1 << 16));
    assertThatThrownBy(() -> guest.call("f")).isInstanceOf(MemoryLimitException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "newobject 0",
        "newarray 0",
        "newfunction %main",
        "newcatch 0",
        "getlex f",
        "getlex Error / construct 0"
      })
  void theAllocationLimitCountsEveryObject(String code) {
    Limits limits = Limits.DEFAULT.withAllocation(1 << 16).withFuel(1_000_000);
    Avm2Instance guest = guest("again: / label / " + code + " / pop / jump again", limits);
    assertThatThrownBy(() -> guest.call("f")).isInstanceOf(AllocationLimitException.class);
  }

  /** Copying the string at each of the 20,000 turns would allocate 2 GB. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "newarray 0 / setlocal1 / pushbyte 0",
        "newarray 0 / coerce_a / setlocal1 / pushint 9000000",
        "newobject 0 / setlocal1 / pushstring \"key\"",
        "newobject 0 / setlocal1 / pushdouble 7.0",
        "getlex flash.utils::Dictionary / construct 0 / setlocal1 / newobject 0",
        "getlex flash.utils::Dictionary / construct 0 / setlocal1 / pushstring \"key\"",
        STRINGS + "setlocal1 / pushbyte 0",
        STRINGS + "coerce_a / setlocal1 / pushbyte 0"
      })
  void appendingToAnElementIsLinear(String holderAndKey) {
    String element = "getlocal1 / getlocal2 / ";
    String get = element + "getproperty {\"\"}::? / ";
    String set = " / setproperty {\"\"}::? / ";
    String code =
        holderAndKey
            + " / setlocal2 / "
            + element
            + "pushstring \"\""
            + set
            + "pushint 20000 / setlocal3 / again: / label / "
            + element
            + get
            + "pushstring \"0123456789\" / add"
            + set
            + "declocal_i 3 / getlocal3 / iftrue again / "
            + "getlocal1 / pushbyte 0 / hasnext / setlocal3 / getlocal1 / getlocal3 / nextvalue / "
            + get
            + "newarray 2";
    Avm2Object texts = (Avm2Object) guest(code, Limits.DEFAULT.withAllocation(1 << 20)).call("f");
    String expected = "0123456789".repeat(20_000);
    assertThat(texts.toList()).containsExactly(expected, expected);
  }

  @Test
  void prefixesOfOneStringCountWhenTheyAreCopied() {
    String code =
        "pushstring \"\" / setlocal1 / again: / label / getlocal1 / getlocal1"
            + " / pushstring \"0123456789\" / add / setlocal1 / typeof / pop / jump again";
    Avm2Instance guest = guest(code, Limits.DEFAULT.withAllocation(1 << 20).withFuel(200_000));
    assertThatThrownBy(() -> guest.call("f")).isInstanceOf(AllocationLimitException.class);
  }

  @Test
  void anArrayWithWideningGapsStaysSparse() {
    String code =
        "newarray 0 / setlocal1 / pushbyte 0 / setlocal2 / again: / label / inclocal_i 2"
            + " / getlocal1 / getlocal2 / dup / multiply_i / pushtrue / setproperty {\"\"}::?"
            + " / getlocal2 / pushint 30000 / iflt again / getlocal1 / getproperty length";
    assertThat(guest(code, Limits.DEFAULT.withMemory(1 << 26)).call("f")).isEqualTo(900_000_001);
  }

  @Test
  void theAllocationLimitCountsSlots() {
    StringBuilder text =
        new StringBuilder("script %m / method f %f / end / function %m () / returnvoid / end\n");
    text.append("function %f () need_activation\n");
    for (int i = 0; i < 2000; i++) {
      text.append("slot s").append(i).append('\n');
    }
    text.append("newactivation / pop / ".repeat(100)).append("returnvoid / end");
    Avm2Instance guest =
        Guests.program(text.toString())
            .instantiate(Avm2Host.builder().build(), Limits.DEFAULT.withAllocation(1 << 20));
    assertThatThrownBy(() -> guest.call("f")).isInstanceOf(AllocationLimitException.class);
  }
}
