package dev.cairn.ngs.library;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** C's {@code strftime} in the C locale, with GNU's conversions and its flags, but no widths. */
final class TimeFormat {
  private final ZonedDateTime time;

  /** One of {@code _ - 0 ^}, or 0. */
  private final char flag;

  private TimeFormat(ZonedDateTime time, char flag) {
    this.time = time;
    this.flag = flag;
  }

  static String format(String pattern, ZonedDateTime time) {
    StringBuilder out = new StringBuilder();
    int next = 0;
    while (next < pattern.length()) {
      int start = next++;
      String text = null;
      if (pattern.charAt(start) == '%') {
        char flag = isOneOf(pattern, next, "_-0^") ? pattern.charAt(next++) : 0;
        next += isOneOf(pattern, next, "EO") ? 1 : 0;
        if (next < pattern.length()) {
          text = new TimeFormat(time, flag).convert(pattern.charAt(next++));
        }
        text = text != null && flag == '^' ? text.toUpperCase(Locale.ROOT) : text;
      }
      out.append(text == null ? pattern.substring(start, next) : text);
    }
    return out.toString();
  }

  private static boolean isOneOf(String pattern, int index, String characters) {
    return index < pattern.length() && characters.indexOf(pattern.charAt(index)) >= 0;
  }

  private @Nullable String convert(char conversion) {
    int weekday = time.getDayOfWeek().getValue();
    int hourOfTwelve = (time.getHour() + 11) % 12 + 1;
    return switch (conversion) {
      case 'a' -> title(time.getDayOfWeek().name()).substring(0, 3);
      case 'A' -> title(time.getDayOfWeek().name());
      case 'b', 'h' -> title(time.getMonth().name()).substring(0, 3);
      case 'B' -> title(time.getMonth().name());
      case 'c' -> format("%a %b %e %T %Y", time);
      case 'C' -> number(Math.floorDiv(time.getYear(), 100), 2, '0');
      case 'd' -> number(time.getDayOfMonth(), 2, '0');
      case 'D', 'x' -> format("%m/%d/%y", time);
      case 'e' -> number(time.getDayOfMonth(), 2, ' ');
      case 'F' -> format("%Y-%m-%d", time);
      case 'g' -> number(Math.floorMod(time.get(IsoFields.WEEK_BASED_YEAR), 100), 2, '0');
      case 'G' -> Integer.toString(time.get(IsoFields.WEEK_BASED_YEAR));
      case 'H' -> number(time.getHour(), 2, '0');
      case 'I' -> number(hourOfTwelve, 2, '0');
      case 'j' -> number(time.getDayOfYear(), 3, '0');
      case 'k' -> number(time.getHour(), 2, ' ');
      case 'l' -> number(hourOfTwelve, 2, ' ');
      case 'm' -> number(time.getMonthValue(), 2, '0');
      case 'M' -> number(time.getMinute(), 2, '0');
      case 'n' -> "\n";
      case 'p' -> time.getHour() < 12 ? "AM" : "PM";
      case 'P' -> time.getHour() < 12 ? "am" : "pm";
      case 'r' -> format("%I:%M:%S %p", time);
      case 'R' -> format("%H:%M", time);
      case 's' -> Long.toString(time.toEpochSecond());
      case 'S' -> number(time.getSecond(), 2, '0');
      case 't' -> "\t";
      case 'T', 'X' -> format("%H:%M:%S", time);
      case 'u' -> Integer.toString(weekday);
      case 'U' -> number((time.getDayOfYear() + 6 - weekday % 7) / 7, 2, '0');
      case 'V' -> number(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2, '0');
      case 'w' -> Integer.toString(weekday % 7);
      case 'W' -> number((time.getDayOfYear() + 7 - weekday) / 7, 2, '0');
      case 'y' -> number(Math.floorMod(time.getYear(), 100), 2, '0');
      case 'Y' -> Integer.toString(time.getYear());
      case 'z' -> DateTimeFormatter.ofPattern("xx", Locale.US).format(time);
      case 'Z' -> zoneName();
      case '%' -> "%";
      default -> null;
    };
  }

  private String zoneName() {
    String name = DateTimeFormatter.ofPattern("zzz", Locale.US).format(time);
    return name.equals("Z") ? "UTC" : name;
  }

  private static String title(String upperCase) {
    return upperCase.charAt(0) + upperCase.substring(1).toLowerCase(Locale.ROOT);
  }

  private String number(int value, int width, char usualPadding) {
    String digits = Integer.toString(value);
    char padding = flag == '_' ? ' ' : flag == '0' ? '0' : usualPadding;
    int missing = flag == '-' ? 0 : Math.max(0, width - digits.length());
    return String.valueOf(padding).repeat(missing) + digits;
  }
}
