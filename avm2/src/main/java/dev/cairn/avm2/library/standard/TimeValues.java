package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.runtime.Values;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;

/** The calendar of ECMA-262 15.9.1. A time is milliseconds since 1970, or NaN. */
final class TimeValues {
  static final int YEAR = 0;
  static final int MONTH = 1;
  static final int DATE = 2;
  static final int HOURS = 3;
  static final int MINUTES = 4;
  static final int SECONDS = 5;
  static final int MILLISECONDS = 6;
  static final int WEEKDAY = 7;
  static final int MINUTE = 60_000;

  private static final long DAY = 86_400_000;
  private static final double MOST = 8.64e15;

  /** Past any valid time, and well within what java.time can hold. */
  private static final double MOST_YEARS = 1e8;

  private TimeValues() {}

  /** TimeClip. */
  static double clip(double time) {
    return Math.abs(time) <= MOST ? (double) (long) time : Double.NaN;
  }

  /** The fields of a time, indexed by the constants above. */
  static double[] fields(double time) {
    if (!isInCalendar(time)) {
      double[] unknown = new double[WEEKDAY + 1];
      Arrays.fill(unknown, Double.NaN);
      return unknown;
    }
    LocalDate day = LocalDate.ofEpochDay(Math.floorDiv((long) time, DAY));
    long rest = Math.floorMod((long) time, DAY);
    long seconds = rest / 1000;
    long minutes = seconds / 60;
    long hours = minutes / 60;
    return new double[] {
      day.getYear(),
      day.getMonthValue() - 1,
      day.getDayOfMonth(),
      (double) hours,
      (double) (minutes % 60),
      (double) (seconds % 60),
      (double) (rest % 1000),
      day.getDayOfWeek().getValue() % 7
    };
  }

  /** The time of the first seven fields, which may overflow into each other. Not clipped. */
  static double time(double[] fields) {
    double[] whole = new double[WEEKDAY];
    for (int i = 0; i < whole.length; i++) {
      if (!Double.isFinite(fields[i])) {
        return Double.NaN;
      }
      whole[i] = Values.toInteger(fields[i]);
    }
    double months = 12 * whole[YEAR] + whole[MONTH];
    if (!(Math.abs(months) < 12 * MOST_YEARS)) {
      return Double.NaN;
    }
    double day =
        (double) LocalDate.of(0, 1, 1).plusMonths((long) months).toEpochDay() + whole[DATE] - 1;
    double minutes = 60 * whole[HOURS] + whole[MINUTES];
    return day * DAY + (minutes * MINUTE + whole[SECONDS] * 1000 + whole[MILLISECONDS]);
  }

  static double toLocal(double time, ZoneId zone) {
    if (!isInCalendar(time)) {
      return Double.NaN;
    }
    return time + millis(zone.getRules().getOffset(Instant.ofEpochMilli((long) time)));
  }

  /** A time that a clock skips or repeats takes the offset from before the change. */
  static double toUtc(double local, ZoneId zone) {
    if (!isInCalendar(local)) {
      return Double.NaN;
    }
    LocalDateTime clock =
        LocalDateTime.ofEpochSecond(Math.floorDiv((long) local, 1000), 0, ZoneOffset.UTC);
    return local - millis(zone.getRules().getOffset(clock));
  }

  /** Offsets from before standard time have seconds, which a Date cannot show. */
  private static double millis(ZoneOffset offset) {
    int minutes = offset.getTotalSeconds() / 60;
    return (double) minutes * MINUTE;
  }

  private static boolean isInCalendar(double time) {
    return Math.abs(time) < MOST_YEARS * 365 * DAY;
  }
}
