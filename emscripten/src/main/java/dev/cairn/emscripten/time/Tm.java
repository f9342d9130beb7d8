package dev.cairn.emscripten.time;

import dev.cairn.wasm.Memory;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** A {@code struct tm} in the guest's memory. */
record Tm(Memory memory, long address) {
  static final int SECOND = 0;
  static final int MINUTE = 4;
  static final int HOUR = 8;
  static final int DAY = 12;
  static final int MONTH = 16;
  static final int YEAR = 20;
  static final int WEEKDAY = 24;
  static final int YEAR_DAY = 28;
  static final int SUMMER = 32;
  static final int OFFSET = 36;
  static final int ZONE_NAME = 40;

  static final int FIRST_YEAR = 1900;

  int get(int field) {
    return memory.readInt(address + field);
  }

  void set(int field, int value) {
    memory.writeInt(address + field, value);
  }

  /**
   * The date and time, with what is out of range in a field carried into the next.
   *
   * @throws java.time.DateTimeException if the year has more than nine digits
   */
  LocalDateTime read() {
    return LocalDate.of(FIRST_YEAR, 1, 1)
        .plusMonths(12L * get(YEAR) + get(MONTH))
        .atStartOfDay()
        .plusDays(get(DAY) - 1L)
        .plusSeconds(3600L * get(HOUR) + 60L * get(MINUTE) + get(SECOND));
  }

  void write(LocalDateTime time) {
    set(SECOND, time.getSecond());
    set(MINUTE, time.getMinute());
    set(HOUR, time.getHour());
    set(DAY, time.getDayOfMonth());
    set(MONTH, time.getMonthValue() - 1);
    set(YEAR, time.getYear() - FIRST_YEAR);
    set(WEEKDAY, time.getDayOfWeek().getValue() % 7);
    set(YEAR_DAY, time.getDayOfYear() - 1);
  }

  void write(long seconds, ZoneOffset offset) {
    write(LocalDateTime.ofEpochSecond(seconds, 0, offset));
  }
}
