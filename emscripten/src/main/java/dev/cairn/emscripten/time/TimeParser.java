package dev.cairn.emscripten.time;

import dev.cairn.emscripten.host.Guest;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * {@code strptime} in the C locale. Like Emscripten's, it fills the whole of {@code struct tm}:
 * fields that the text lacks are kept if they are in range, and the year is then at least 1970.
 */
final class TimeParser {
  private final Guest guest;

  /** The value of each conversion that was read. */
  private final Map<Character, Integer> values = new HashMap<>();

  private long at;

  TimeParser(Guest guest, long text) {
    this.guest = guest;
    this.at = text;
  }

  /** The address after what was read, or zero if the text does not fit. */
  long parse(long pattern, Tm tm) {
    long start = at;
    boolean fits = match(TimeFormat.pattern(guest, pattern));
    guest.charge(at - start);
    if (!fits) {
      return 0;
    }
    int hour = values.containsKey('I') ? value('I', 0) % 12 + value('p', 0) * 12 : -1;
    hour = value('H', hour >= 0 ? hour : clamp(tm.get(Tm.HOUR), 0, 23));
    int minute = value('M', clamp(tm.get(Tm.MINUTE), 0, 59));
    int second = value('S', clamp(tm.get(Tm.SECOND), 0, 59));
    tm.write(date(tm).atTime(hour, minute).plusSeconds(second));
    tm.set(Tm.SUMMER, 0);
    tm.set(Tm.OFFSET, value('z', 0));
    return at;
  }

  private LocalDate date(Tm tm) {
    int year = clamp(tm.get(Tm.YEAR), 70, 8099) + Tm.FIRST_YEAR;
    if (values.containsKey('y')) {
      year = value('y', 0) + 100 * value('C', value('y', 0) < 69 ? 20 : 19);
    }
    LocalDate newYear = LocalDate.of(value('Y', year), 1, 1);
    if (!values.containsKey('d') && values.containsKey('j')) {
      return newYear.plusDays(value('j', 0) - 1);
    }
    boolean hasWeek = values.containsKey('U') || values.containsKey('W');
    if (!values.containsKey('d') && values.containsKey('w') && hasWeek) {
      // Week 1 starts on the year's first Sunday, or on its first Monday.
      int first = values.containsKey('U') ? 0 : 1;
      int untilFirst = Math.floorMod(first - newYear.getDayOfWeek().getValue(), 7);
      int week = value('U', value('W', 0));
      return newYear.plusDays(
          untilFirst + 7L * (week - 1) + Math.floorMod(value('w', 0) - first, 7));
    }
    return newYear
        .withMonth(value('m', clamp(tm.get(Tm.MONTH), 0, 11) + 1))
        .plusDays(value('d', clamp(tm.get(Tm.DAY), 1, 31)) - 1);
  }

  private boolean match(String pattern) {
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c == '%' && i + 1 < pattern.length()) {
        i += "EO".indexOf(pattern.charAt(i + 1)) >= 0 && i + 2 < pattern.length() ? 2 : 1;
        String expansion = TimeFormat.expansion(pattern.charAt(i));
        if (!(expansion != null ? match(expansion) : convert(pattern.charAt(i)))) {
          return false;
        }
      } else if (!(Character.isWhitespace(c) ? skipSpaces() : take(String.valueOf(c)))) {
        return false;
      }
    }
    return true;
  }

  private boolean convert(char conversion) {
    return switch (conversion) {
      case 'a', 'A' -> name('w', TimeFormat.DAYS, 0);
      case 'b', 'B' -> name('m', TimeFormat.MONTHS, 1);
      case 'p' -> name('p', List.of("AM", "PM"), 0);
      case 'C', 'y' -> number(conversion, 2, 0, 99);
      case 'd', 'e' -> skipSpaces() && number('d', 2, 1, 31);
      case 'H' -> number('H', 2, 0, 23);
      case 'I', 'm' -> number(conversion, 2, 1, 12);
      case 'j' -> number('j', 3, 1, 366);
      case 'M' -> number('M', 2, 0, 59);
      case 'S' -> number('S', 2, 0, 60);
      case 'U', 'W' -> number(conversion, 2, 0, 53);
      case 'w' -> number('w', 1, 0, 6);
      case 'Y' -> number('Y', 4, 0, 9999);
      case 'n', 't' -> skipSpaces();
      case 'z' -> offset();
      case '%' -> take("%");
      default -> false;
    };
  }

  private boolean offset() {
    if (take("Z")) {
      return true;
    }
    int sign = take("-") ? -1 : take("+") ? 1 : 0;
    if (sign == 0 || !number('z', 2, 0, 24)) {
      return false;
    }
    int minutes = 60 * value('z', 0);
    take(":");
    minutes += number('z', 2, 0, 59) ? value('z', 0) : 0;
    values.put('z', sign * 60 * minutes);
    return true;
  }

  private boolean name(char key, List<String> names, int first) {
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (take(name) || (name.length() > 3 && take(name.substring(0, 3)))) {
        values.put(key, first + i);
        return true;
      }
    }
    return false;
  }

  private boolean number(char key, int mostDigits, int least, int most) {
    int value = 0;
    int digits = 0;
    for (; digits < mostDigits && peek(0) >= '0' && peek(0) <= '9'; digits++, at++) {
      value = 10 * value + peek(0) - '0';
    }
    values.put(key, value);
    return digits > 0 && value >= least && value <= most;
  }

  private boolean take(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.toLowerCase(peek(i)) != Character.toLowerCase(text.charAt(i))) {
        return false;
      }
    }
    at += text.length();
    return true;
  }

  private boolean skipSpaces() {
    while (Character.isWhitespace(peek(0))) {
      at++;
    }
    return true;
  }

  private char peek(int ahead) {
    return (char) (guest.memory().readByte(at + ahead) & 0xff);
  }

  private int value(char key, int otherwise) {
    return values.getOrDefault(key, otherwise);
  }

  private static int clamp(int value, int least, int most) {
    return Math.max(least, Math.min(value, most));
  }
}
