package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Realm;
import dev.cairn.ngs.runtime.Thrown;
import java.time.Clock;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** {@code Date}. */
final class DateClass extends Builtin {
  private static final int LAST_YEAR = 275_000;

  private final Clock clock;

  DateClass(Realm realm, @Nullable Clock clock) {
    super(realm, "Date");
    this.clock = clock == null ? Clock.system(ZoneId.systemDefault()) : clock;
  }

  private ZonedDateTime now() {
    return ZonedDateTime.now(clock).truncatedTo(ChronoUnit.SECONDS);
  }

  @Override
  protected Object apply(Arguments call) {
    call.expect(0, 7);
    return JsString.of(realm, TimeFormat.format("%c", now()));
  }

  @Override
  protected Object construct(Arguments call) {
    if (call.count == 0) {
      return new DateValue(this, now());
    } else if (call.count == 1) {
      throw Thrown.error("new Date(1 args): not implemented yet");
    } else if (call.count != 3 && call.count != 6) {
      throw call.wrongCount();
    }
    int[] fields = new int[6];
    for (int i = 0; i < call.count; i++) {
      fields[i] = call.integer(i);
    }
    return new DateValue(this, local(call, fields));
  }

  /**
   * The time of a year, month, day, hour, minute and second as the guest counts them. A day past
   * the end of its month runs on into the next.
   */
  ZonedDateTime local(Arguments call, int[] fields) {
    int[] least = {-LAST_YEAR, 0, 1, 0, 0, 0};
    int[] most = {LAST_YEAR, 11, 31, 23, 59, 59};
    for (int i = 0; i < fields.length; i++) {
      if (fields[i] < least[i] || fields[i] > most[i]) {
        throw call.error("argument out of range");
      }
    }
    int year = fields[0] >= 0 && fields[0] < 100 ? 1900 + fields[0] : fields[0];
    return LocalDateTime.of(year, fields[1] + 1, 1, fields[3], fields[4], fields[5])
        .plusDays(fields[2] - 1)
        .atZone(clock.getZone());
  }

  @Override
  protected @Nullable Object invoke(Arguments call) {
    if (call.name.equals("parse") || call.name.equals("UTC")) {
      throw call.error("not implemented yet");
    }
    return super.invoke(call);
  }
}
