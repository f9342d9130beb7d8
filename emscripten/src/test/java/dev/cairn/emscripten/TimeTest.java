package dev.cairn.emscripten;

import static dev.cairn.emscripten.TestGuest.OUT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.wasm.Snapshot;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTest {
  private static final String IMPORTS =
      """
      _localtime_js:viii _gmtime_js:vji _mktime_js:ii _timegm_js:ji _tzset_js:viiii
      getTempRet0:i strftime:iiiii strptime:iiii
      """;
  private static final int TEXT = OUT + 100;
  private static final TestGuest BERLIN =
      TestGuest.of(Emscripten.builder().timeZone(ZoneId.of("Europe/Berlin")), IMPORTS);
  private static final Snapshot FRESH = BERLIN.instance.snapshot();

  @Test
  void localTimeHasItsZonesSummer() {
    BERLIN.call("_localtime_js", 1_690_000_000, 0, OUT);
    assertThat(BERLIN.readInts(OUT, 10)).containsExactly(40, 26, 6, 22, 6, 123, 6, 202, 1, 7200);
  }

  @Test
  void theNewestBuildsAreToldWhetherATimeHasADate() {
    Emscripten.Builder host = Emscripten.builder().timeZone(ZoneId.of("Europe/Berlin"));
    try (TestGuest guest = TestGuest.of(host, "_localtime_js:iji _gmtime_js:iji")) {
      // Noon on 1 July 2150 in UTC, which needs more than 32 bits.
      long seconds = Instant.parse("2150-07-01T12:00:00Z").getEpochSecond();
      assertThat(guest.call("_localtime_js", seconds, OUT)).isZero();
      assertThat(guest.readInts(OUT, 10)).containsExactly(0, 0, 14, 1, 6, 250, 3, 181, 1, 7200);
      assertThat(guest.call("_gmtime_js", seconds, OUT)).isZero();
      assertThat(guest.readInts(OUT, 8)).containsExactly(0, 0, 12, 1, 6, 250, 3, 181);
      assertThat(guest.call("_localtime_js", Long.MAX_VALUE, OUT)).isNotZero();
      assertThat(guest.call("_gmtime_js", Long.MIN_VALUE, OUT)).isNotZero();
    }
  }

  @Test
  void mktimeCarriesFieldsAndGivesAWholeResult() {
    int tm = BERLIN.ints(0, 0, -3, 35, 14, 59, 0, 0, -1, 0);
    long low = BERLIN.call("_mktime_js", tm) & 0xffffffffL;
    long seconds = low | (long) BERLIN.call("getTempRet0") << 32;
    assertThat(Instant.ofEpochSecond(seconds)).isEqualTo("1960-04-03T20:00:00Z");
    assertThat(BERLIN.readInts(tm, 9)).containsExactly(0, 0, 21, 3, 3, 60, 0, 93, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0, UTC-0000",
    "America/New_York, 18000, UTC-0500",
    "IST-5:30, -19800, UTC+0530",
    "'CET-1CEST,M3.5.0,M10.5.0/3', -3600, UTC+0100",
    "No/Where, 0, UTC-0000"
  })
  void theVariableChoosesTheZone(String variable, int west, String name) {
    try (TestGuest guest =
        TestGuest.of(Emscripten.builder().environment("TZ", variable), IMPORTS)) {
      guest.call("_tzset_js", OUT, OUT + 4, TEXT, TEXT + 20);
      assertThat(guest.memory.readInt(OUT)).isEqualTo(west);
      assertThat(guest.memory.readCString(TEXT)).isEqualTo(name);
    }
  }

  @Property(seed = "1", tries = 200)
  void textAgreesWithJavaAndIsReadBack(@ForAll @LongRange(max = 9_999_999_999L) long seconds) {
    BERLIN.call("_gmtime_js", seconds, OUT);
    BERLIN.call("strftime", TEXT, 99, "%FT%TZ %Y-%jZ %G-W%V-%uZ", OUT);
    OffsetDateTime time = Instant.ofEpochSecond(seconds).atOffset(ZoneOffset.UTC);
    assertThat(BERLIN.memory.readCString(TEXT).split(" ", -1))
        .containsExactly(
            DateTimeFormatter.ISO_INSTANT.format(time),
            DateTimeFormatter.ISO_ORDINAL_DATE.format(time),
            DateTimeFormatter.ISO_WEEK_DATE.format(time));
    for (String pattern : new String[] {"%c", "%Y %j %r", "%Y %U %A %T", "%C%y %W %w %R:%S"}) {
      BERLIN.call("_gmtime_js", seconds, OUT);
      int length = BERLIN.call("strftime", TEXT, 99, pattern, OUT);
      BERLIN.memory.fill(OUT, 44, (byte) 0);
      assertThat(BERLIN.call("strptime", TEXT, pattern, OUT)).isEqualTo(TEXT + length);
      assertThat(BERLIN.callWide("_timegm_js", OUT)).as(pattern).isEqualTo(seconds);
    }
    BERLIN.instance.reset(FRESH);
  }

  @Test
  void whatDoesNotFitGivesZero() {
    assertThat(BERLIN.call("strptime", "13", "%m", OUT)).isZero();
    assertThat(BERLIN.call("strftime", TEXT, 4, "%Y", OUT)).isZero();
  }
}
