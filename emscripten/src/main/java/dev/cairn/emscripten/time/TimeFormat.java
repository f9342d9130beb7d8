package dev.cairn.emscripten.time;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cairn.emscripten.host.Guest;
import java.time.Year;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code strftime} in the C locale. Bytes pass through as the characters of Latin-1. */
final class TimeFormat {
  static final List<String> DAYS =
      List.of("Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday");
  static final List<String> MONTHS =
      List.of(
          "January February March April May June July August September October November December"
              .split(" ", -1));

  /** A longer pattern is cut here. */
  static final int LONGEST_PATTERN = 1 << 16;

  private final Guest guest;
  private final Tm tm;

  TimeFormat(Guest guest, Tm tm) {
    this.guest = guest;
    this.tm = tm;
  }

  /** The pattern that a conversion is short for, or null. */
  static @Nullable String expansion(char conversion) {
    return switch (conversion) {
      case 'c' -> "%a %b %d %H:%M:%S %Y";
      case 'D', 'x' -> "%m/%d/%y";
      case 'F' -> "%Y-%m-%d";
      case 'h' -> "%b";
      case 'r' -> "%I:%M:%S %p";
      case 'R' -> "%H:%M";
      case 'T', 'X' -> "%H:%M:%S";
      default -> null;
    };
  }

  static String pattern(Guest guest, long address) {
    int length = guest.stringLength(address, LONGEST_PATTERN);
    return new String(guest.memory().readBytes(address, length), ISO_8859_1);
  }

  long format(long buffer, long capacity, long pattern) {
    byte[] text = (format(pattern(guest, pattern)) + '\0').getBytes(ISO_8859_1);
    guest.charge(text.length);
    if (text.length > capacity) {
      return 0;
    }
    guest.memory().write(buffer, text);
    return text.length - 1L;
  }

  long asctime(long buffer) {
    String text = format("%a %b %e %H:%M:%S %Y\n");
    guest.memory().write(buffer, Guest.terminated(text.substring(0, Math.min(25, text.length()))));
    return buffer;
  }

  private String format(String pattern) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < pattern.length(); i++) {
      if (pattern.charAt(i) != '%' || i + 1 == pattern.length()) {
        out.append(pattern.charAt(i));
        continue;
      }
      boolean modified = "EO".indexOf(pattern.charAt(i + 1)) >= 0 && i + 2 < pattern.length();
      i += modified ? 2 : 1;
      String expansion = expansion(pattern.charAt(i));
      out.append(expansion != null ? format(expansion) : convert(pattern.charAt(i)));
    }
    return out.toString();
  }

  private String convert(char conversion) {
    long year = (long) tm.get(Tm.YEAR) + Tm.FIRST_YEAR;
    int hour = tm.get(Tm.HOUR);
    int weekday = Math.floorMod(tm.get(Tm.WEEKDAY), 7);
    int sinceMonday = (weekday + 6) % 7;
    String month = MONTHS.get(Math.floorMod(tm.get(Tm.MONTH), 12));
    return switch (conversion) {
      case 'a' -> DAYS.get(weekday).substring(0, 3);
      case 'A' -> DAYS.get(weekday);
      case 'b' -> month.substring(0, 3);
      case 'B' -> month;
      case 'C' -> padded(year / 100, 2);
      case 'd' -> padded(tm.get(Tm.DAY), 2);
      case 'e' -> (tm.get(Tm.DAY) < 10 ? " " : "") + tm.get(Tm.DAY);
      case 'g', 'G', 'V' -> isoWeek(conversion, year, sinceMonday);
      case 'H' -> padded(hour, 2);
      case 'I' -> padded((hour + 11) % 12 + 1, 2);
      case 'j' -> padded(tm.get(Tm.YEAR_DAY) + 1L, 3);
      case 'm' -> padded(tm.get(Tm.MONTH) + 1L, 2);
      case 'M' -> padded(tm.get(Tm.MINUTE), 2);
      case 'n' -> "\n";
      case 'p' -> hour < 12 ? "AM" : "PM";
      case 'S' -> padded(tm.get(Tm.SECOND), 2);
      case 't' -> "\t";
      case 'u' -> Integer.toString(sinceMonday + 1);
      case 'U' -> padded((tm.get(Tm.YEAR_DAY) + 7 - weekday) / 7, 2);
      case 'w' -> Integer.toString(weekday);
      case 'W' -> padded((tm.get(Tm.YEAR_DAY) + 7 - sinceMonday) / 7, 2);
      case 'y' -> padded(Math.floorMod(year, 100), 2);
      case 'Y' -> Long.toString(year);
      case 'z' -> offset(tm.get(Tm.OFFSET) / 60);
      case 'Z' -> zoneName();
      case '%' -> "%";
      default -> "%" + conversion;
    };
  }

  /** A week belongs to the year that has its Thursday (ISO 8601). */
  private String isoWeek(char conversion, long calendarYear, int sinceMonday) {
    long year = calendarYear;
    int thursday = tm.get(Tm.YEAR_DAY) - sinceMonday + 3;
    if (thursday < 0) {
      thursday += days(--year);
    } else if (thursday >= days(year)) {
      thursday -= days(year++);
    }
    return conversion == 'G'
        ? Long.toString(year)
        : padded(conversion == 'g' ? Math.floorMod(year, 100) : thursday / 7 + 1, 2);
  }

  private String zoneName() {
    String name = guest.text(tm.get(Tm.ZONE_NAME));
    return name.substring(0, Math.min(name.length(), 64));
  }

  private static int days(long year) {
    return Year.isLeap(year) ? 366 : 365;
  }

  private static String offset(int minutes) {
    int size = Math.abs(minutes);
    return (minutes < 0 ? "-" : "+") + padded(size / 60 * 100L + size % 60, 4);
  }

  private static String padded(long value, int width) {
    String digits = Long.toString(value);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
