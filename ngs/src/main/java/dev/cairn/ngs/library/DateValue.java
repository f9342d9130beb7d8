package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Special;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** An instance of {@code Date}: a time in whole seconds. */
final class DateValue extends Builtin {
  private static final double LATEST_TIME = 8.64e15;

  /** A conversion gives at most this many bytes for each of its own. */
  private static final int MOST_EXPANSION = 16;

  private final DateClass type;
  private ZonedDateTime time;

  DateValue(DateClass type, ZonedDateTime time) {
    super(type);
    this.type = type;
    this.time = time;
  }

  @Override
  protected @Nullable Object invoke(Arguments call) {
    return switch (call.name) {
      case "getYear" -> field(call, 0);
      case "getMonth" -> field(call, 1);
      case "getDate" -> field(call, 2);
      case "getHours" -> field(call, 3);
      case "getMinutes" -> field(call, 4);
      case "getSeconds" -> field(call, 5);
      case "getDay" -> plain(call, time.getDayOfWeek().getValue() % 7);
      case "getTime" -> plain(call, time.toEpochSecond() * 1000.0);
      case "setYear" -> setField(call, 0);
      case "setMonth" -> setField(call, 1);
      case "setDate" -> setField(call, 2);
      case "setHours" -> setField(call, 3);
      case "setMinutes" -> setField(call, 4);
      case "setSeconds" -> setField(call, 5);
      case "setTime" -> setTime(call.expect(1));
      case "format" -> format(call.expect(1).text(0), time);
      case "formatGMT" -> format(call.expect(1).text(0), inGmt());
      case "toString", "toLocaleString" -> plain(call, format("%c", time));
      case "toGMTString" -> plain(call, format("%a, %d %b %Y %T GMT", inGmt()));
      case "getTimezoneOffset", "parse", "UTC" -> throw call.error("not implemented yet");
      default -> null;
    };
  }

  @Override
  protected Object apply(Arguments call) {
    return type.apply(call);
  }

  /** The result of a method that takes no arguments. */
  private static Object plain(Arguments call, Object result) {
    call.expect(0);
    return result;
  }

  private int[] fields() {
    int year = time.getYear();
    return new int[] {
      year >= 1900 && year < 2000 ? year - 1900 : year,
      time.getMonthValue() - 1,
      time.getDayOfMonth(),
      time.getHour(),
      time.getMinute(),
      time.getSecond()
    };
  }

  private Object field(Arguments call, int index) {
    return plain(call, fields()[index]);
  }

  private Object setField(Arguments call, int index) {
    int[] fields = fields();
    fields[index] = call.expect(1).integer(0);
    time = type.local(call, fields);
    return Special.UNDEFINED;
  }

  private Object setTime(Arguments call) {
    if (!(call.get(0) instanceof Number number) || Double.isNaN(number.doubleValue())) {
      throw call.wrongType();
    } else if (Math.abs(number.doubleValue()) > LATEST_TIME) {
      throw call.error("argument out of range");
    }
    time = Instant.ofEpochSecond((long) (number.doubleValue() / 1000)).atZone(time.getZone());
    return Special.UNDEFINED;
  }

  private ZonedDateTime inGmt() {
    return time.withZoneSameInstant(ZoneId.of("GMT"));
  }

  private JsString format(String pattern, ZonedDateTime zoned) {
    realm.allocate((long) pattern.length() * MOST_EXPANSION);
    return JsString.of(realm, TimeFormat.format(pattern, zoned));
  }
}
