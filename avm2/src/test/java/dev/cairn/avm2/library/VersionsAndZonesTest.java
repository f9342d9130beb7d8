package dev.cairn.avm2.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.core.Limits;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the standard classes take from the movie's version and from the host's time zone. */
class VersionsAndZonesTest {
  private static Object global(int version, String function, Object argument) {
    Avm avm = Machines.of(version, Limits.DEFAULT);
    return Access.callValue(avm.domain.get(Multiname.of(function)), null, new Object[] {argument});
  }

  @Test
  void fourByteEscapesNeedVersion11() {
    assertThat(global(11, "decodeURI", "%F0%9F%98%80")).isEqualTo("😀");
    assertThatThrownBy(() -> global(10, "decodeURI", "%F0%9F%98%80")).hasMessageContaining("#1052");
  }

  @Test
  void jsonNeedsVersion13() {
    assertThat(Machines.of(13, Limits.DEFAULT).domain.findScript(Multiname.of("JSON"))).isNotNull();
    assertThat(Machines.of(12, Limits.DEFAULT).domain.findScript(Multiname.of("JSON"))).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "2021, 0, 15, 12, Fri Jan 15 12:00:00 GMT-0500 2021",
    "2021, 6, 15, 12, Thu Jul 15 12:00:00 GMT-0400 2021",
    "2021, 2, 14, 2, Sun Mar 14 03:00:00 GMT-0400 2021",
    "2021, 10, 7, 1, Sun Nov 7 01:00:00 GMT-0400 2021"
  })
  void localTimeFollowsDaylightSaving(int year, int month, int day, int hour, String text) {
    Avm avm = Machines.latest();
    avm.timeZone = ZoneId.of("America/New_York");
    assertThat(Machines.make(avm, "Date", year, month, day, hour).invoke("toString"))
        .isEqualTo(text);
  }
}
