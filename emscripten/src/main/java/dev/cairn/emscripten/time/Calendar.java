package dev.cairn.emscripten.time;

import dev.cairn.emscripten.host.Guest;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.Locale;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Converts between times and dates in the guest's zone. As in Emscripten, summer time is the larger
 * of a year's offsets on the first of January and of July.
 */
final class Calendar {
  private final Guest guest;
  private final ZoneId zone;
  private final ZoneRules rules;

  Calendar(Guest guest, @Nullable ZoneId granted) {
    this.guest = guest;
    String name = guest.variable("TZ");
    zone = !name.isEmpty() ? named(name) : granted != null ? granted : ZoneOffset.UTC;
    rules = zone.getRules();
  }

  /**
   * As in C, a name that is not understood means UTC. POSIX counts hours westwards; its rules for
   * summer time are not read.
   */
  private static ZoneId named(String variable) {
    String name = variable.startsWith(":") ? variable.substring(1) : variable;
    try {
      Matcher posix = Pattern.compile("[A-Za-z]{3,}([+-]?[0-9]{1,2}(:[0-9]{2})?).*").matcher(name);
      if (posix.matches() && !name.matches("[A-Z]{3}[0-9][A-Z]DT")) {
        String[] west = posix.group(1).split(":", -1);
        int minutes = west.length > 1 ? Integer.parseInt(west[1]) : 0;
        int sign = west[0].startsWith("-") ? 1 : -1;
        return ZoneOffset.ofHoursMinutes(-Integer.parseInt(west[0]), sign * minutes);
      }
      return ZoneId.of(name);
    } catch (DateTimeException unknown) {
      return ZoneOffset.UTC;
    }
  }

  static void toUniversal(long seconds, Tm tm) {
    tm.write(seconds, ZoneOffset.UTC);
  }

  static long fromUniversal(Tm tm) {
    LocalDateTime time = tm.read();
    tm.write(time);
    return time.toEpochSecond(ZoneOffset.UTC);
  }

  void toLocal(long seconds, Tm tm) {
    ZoneOffset offset = rules.getOffset(Instant.ofEpochSecond(seconds));
    tm.write(seconds, offset);
    int year = tm.get(Tm.YEAR) + Tm.FIRST_YEAR;
    boolean summer = summer(year) != winter(year) && offset.getTotalSeconds() == summer(year);
    tm.set(Tm.SUMMER, summer ? 1 : 0);
    tm.set(Tm.OFFSET, offset.getTotalSeconds());
  }

  long fromLocal(Tm tm) {
    LocalDateTime time = tm.read();
    int offset = rules.getOffset(time).getTotalSeconds();
    int claim = tm.get(Tm.SUMMER);
    int year = time.getYear();
    if (claim >= 0 && (claim > 0) != (offset == summer(year))) {
      offset = claim > 0 ? summer(year) : winter(year);
    }
    long seconds = time.toEpochSecond(ZoneOffset.UTC) - offset;
    // As in Emscripten, the offset is left alone, and so is a claim about summer time.
    int oldOffset = tm.get(Tm.OFFSET);
    toLocal(seconds, tm);
    tm.set(Tm.OFFSET, oldOffset);
    if (claim >= 0) {
      tm.set(Tm.SUMMER, claim);
    }
    return seconds;
  }

  /** {@code tzset}: the offset, whether there is summer time, and the two names. */
  void describeZone(long[] a) {
    int year =
        LocalDateTime.ofEpochSecond(guest.now(0) / 1_000_000_000, 0, ZoneOffset.UTC).getYear();
    boolean changes = summer(year) != winter(year);
    guest.writeInt(a[0], -winter(year));
    guest.writeInt(a[1], changes ? 1 : 0);
    if (a.length == 4) {
      guest.memory().write(a[2], Guest.terminated(shortName(winter(year))));
      guest.memory().write(a[3], Guest.terminated(shortName(summer(year))));
    } else if (guest.readPointer(a[2]) == 0) {
      // Old builds ask again before each conversion, and take two strings that the host allocates.
      guest.writeInt(a[2], allocateLongName(false));
      guest.writeInt(a[2] + 4, allocateLongName(changes));
    }
  }

  private static String shortName(int offset) {
    int minutes = Math.abs(offset) / 60;
    return (offset > 0 ? "UTC+" : "UTC-")
        + Integer.toString(10_000 + minutes / 60 * 100 + minutes % 60).substring(1);
  }

  private long allocateLongName(boolean summer) {
    TimeZone named = TimeZone.getTimeZone(zone.equals(ZoneOffset.UTC) ? ZoneId.of("UTC") : zone);
    byte[] name = Guest.terminated(named.getDisplayName(summer, TimeZone.LONG, Locale.US));
    long address = guest.malloc(name.length);
    guest.memory().write(address, name);
    return address;
  }

  private int summer(int year) {
    return Math.max(offsetOn(year, 1), offsetOn(year, 7));
  }

  private int winter(int year) {
    return Math.min(offsetOn(year, 1), offsetOn(year, 7));
  }

  private int offsetOn(int year, int month) {
    return rules.getOffset(LocalDateTime.of(year, month, 1, 0, 0)).getTotalSeconds();
  }
}
