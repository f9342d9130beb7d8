package dev.cairn.emscripten.time;

import dev.cairn.core.files.Errno;
import dev.cairn.emscripten.host.Build;
import dev.cairn.emscripten.host.Build.Era;
import dev.cairn.emscripten.host.Family;
import dev.cairn.emscripten.host.Guest;
import java.time.DateTimeException;
import java.time.Year;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** The clocks, and the way to the calendar. Old builds import most of {@code time.h}. */
public final class TimeCalls implements Family {
  public static final String FORMS =
      """
      emscripten_date_now d
      _emscripten_date_now d
      emscripten_get_now d
      emscripten_performance_now d
      emscripten_get_now_res d
      emscripten_get_now_is_monotonic i
      _emscripten_get_now_is_monotonic i
      time ii
      clock i
      difftime dii
      dysize ii
      gettimeofday iii
      ftime ii
      clock_gettime iii
      __clock_gettime iii
      clock_getres iii
      timespec_get iii
      _tzset_js viii viiii
      _gmtime_js vii vji iji
      _localtime_js vii vji iji
      _timegm_js ji
      _mktime_js ji
      __asctime_r iii
      strftime iiiii
      strftime_l iiiiii
      strptime iiii
      strptime_l iiiii
      """;

  private static final long BILLION = 1_000_000_000;
  private static final int RESOLUTION_NANOS = 1000;
  private static final int REALTIME = 0;
  private static final int MONOTONIC = 1;
  private static final int MONOTONIC_RAW = 4;
  private static final int TIME_UTC = 1;

  private final Guest guest;
  private final @Nullable ZoneId zone;
  private @Nullable Calendar calendar;

  /** A null zone stands for UTC. The guest's variable {@code TZ} comes before either. */
  public TimeCalls(Guest guest, @Nullable ZoneId zone) {
    this.guest = guest;
    this.zone = zone;
  }

  @Override
  public long call(String name, long[] a) {
    return switch (name) {
      case "emscripten_date_now", "_emscripten_date_now" ->
          Double.doubleToRawLongBits(Math.floor(guest.now(REALTIME) / 1e6));
      case "emscripten_get_now", "emscripten_performance_now" -> {
        // The C library sleeps by reading this clock in a loop.
        guest.charge(0);
        yield Double.doubleToRawLongBits(guest.age() / 1e6);
      }
      case "emscripten_get_now_res" -> Double.doubleToRawLongBits(RESOLUTION_NANOS);
      case "emscripten_get_now_is_monotonic", "_emscripten_get_now_is_monotonic" -> 1;
      case "time" -> time(a[0]);
      case "clock" -> guest.age() / 1000;
      case "difftime" -> Double.doubleToRawLongBits((double) (int) a[0] - (int) a[1]);
      case "dysize" -> Year.of(Math.floorMod((int) a[0], 400)).length();
      case "gettimeofday" -> writeTime(a[0], guest.now(REALTIME), 1000);
      case "ftime" -> {
        guest.writeInt(a[0] + 8, 0);
        yield writeTime(a[0], guest.now(REALTIME), 1_000_000);
      }
      case "clock_gettime", "__clock_gettime", "clock_getres" -> clock(name, a[0], a[1]);
      case "timespec_get" ->
          a[1] == TIME_UTC ? TIME_UTC + writeTime(a[0], guest.now(REALTIME), 1) : 0;
      case "__asctime_r" -> new TimeFormat(guest, tm(a[0])).asctime(a[1]);
      case "strftime", "strftime_l" -> new TimeFormat(guest, tm(a[3])).format(a[0], a[1], a[2]);
      case "strptime", "strptime_l" -> new TimeParser(guest, a[0]).parse(a[1], tm(a[2]));
      default -> convert(name, a);
    };
  }

  private long convert(String name, long[] a) {
    if (calendar == null) {
      calendar = new Calendar(guest, zone);
    }
    try {
      switch (name) {
        case "_tzset_js" -> calendar.describeZone(a);
        case "_gmtime_js" -> Calendar.toUniversal(seconds(a[0]), tm(a[1]));
        case "_localtime_js" -> calendar.toLocal(seconds(a[0]), tm(a[1]));
        case "_timegm_js" -> {
          return Calendar.fromUniversal(tm(a[0]));
        }
        case "_mktime_js" -> {
          return calendar.fromLocal(tm(a[0]));
        }
        default -> throw Family.unlisted(name);
      }
      return 0;
    } catch (DateTimeException outOfRange) {
      return -1;
    }
  }

  /** Old builds pass a pointer to the time. */
  private long seconds(long argument) {
    if (!Build.passesTimeByPointer(guest.build.signatures())) {
      return argument;
    }
    return guest.build.era() == Era.TIME32
        ? guest.memory().readInt(argument)
        : guest.memory().readLong(argument);
  }

  private Tm tm(long address) {
    return new Tm(guest.memory(), address);
  }

  private long time(long result) {
    long seconds = guest.now(REALTIME) / BILLION;
    if (result != 0) {
      guest.writeInt(result, seconds);
    }
    return seconds;
  }

  private long clock(String name, long id, long result) {
    if (id > MONOTONIC_RAW) {
      guest.setErrno(Errno.INVAL.code);
      return -1;
    }
    long now = guest.now(id == MONOTONIC_RAW ? MONOTONIC : (int) id);
    return writeTime(result, name.equals("clock_getres") ? RESOLUTION_NANOS : now, 1);
  }

  /** Seconds and a fraction, of 32 bits each: only builds of that era import these functions. */
  private long writeTime(long address, long nanos, int nanosPerUnit) {
    if (address != 0) {
      guest.writeInt(address, Math.floorDiv(nanos, BILLION));
      guest.writeInt(address + 4, Math.floorMod(nanos, BILLION) / nanosPerUnit);
    }
    return 0;
  }
}
