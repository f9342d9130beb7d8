package dev.cairn.avm2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Limits;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UntypedCodeTest {
  private static final Avm2Program PROGRAM =
      Guests.program(
          """
          script %main / method read %read / method remove %remove / method inherit %inherit
          method drain %drain / end
          function %main () / returnvoid / end
          function %read (*) / getlocal1 / getproperty a / returnvalue / end
          function %remove (*) / getlocal1 / deleteproperty a / returnvalue / end
          function %inherit (*) / getlocal0 / pushscope
            getlex Object / getproperty prototype / getlocal1 / setproperty a / returnvoid / end
          function %drain (*)
            again: / label / getlocal1 / callproperty shift, 0 / iftrue again
            getlocal1 / getproperty length / returnvalue / end
          """);

  private static Avm2Instance instance(Limits limits) {
    return PROGRAM.instantiate(Avm2Host.builder().build(), limits);
  }

  @Test
  void aCachedReadFollowsTheObjectAndItsPrototype() {
    Avm2Instance guest = instance(Limits.DEFAULT);
    Avm2Object object = guest.construct("Object");
    assertThat(guest.call("read", object)).isEqualTo(Avm2Undefined.VALUE);
    guest.call("inherit", 1);
    assertThat(guest.call("read", object)).isEqualTo(1);
    guest.call("inherit", 2);
    assertThat(guest.call("read", object)).isEqualTo(2);
    object.set("a", 3);
    assertThat(guest.call("read", object)).isEqualTo(3);
    guest.call("remove", object);
    assertThat(guest.call("read", object)).isEqualTo(2);
  }

  @Test
  void instancesThatShareCodeShareNoState() {
    List<Avm2Instance> guests =
        List.of(instance(Limits.DEFAULT), instance(Limits.DEFAULT), instance(Limits.DEFAULT));
    for (int i = 0; i < guests.size(); i++) {
      guests.get(i).call("inherit", i);
    }
    for (int i = 0; i < guests.size(); i++) {
      assertThat(guests.get(i).call("read", Map.of())).isEqualTo(i);
    }
  }

  @Test
  void aQueueIsDrainedInLinearFuel() {
    int length = 100_000;
    Avm2Instance guest = instance(Limits.DEFAULT.withFuel(20L * length));
    assertThat(guest.call("drain", Collections.nCopies(length, 1))).isEqualTo(0);
  }
}
