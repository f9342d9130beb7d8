package dev.cairn.avm2.library.standard;

import static dev.cairn.avm2.library.standard.TimeValues.DATE;
import static dev.cairn.avm2.library.standard.TimeValues.HOURS;
import static dev.cairn.avm2.library.standard.TimeValues.MINUTES;
import static dev.cairn.avm2.library.standard.TimeValues.MONTH;
import static dev.cairn.avm2.library.standard.TimeValues.SECONDS;
import static dev.cairn.avm2.library.standard.TimeValues.WEEKDAY;
import static dev.cairn.avm2.library.standard.TimeValues.YEAR;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The class Date: making dates, and showing them. */
public final class DateClass {
  static final List<String> MONTHS =
      List.of("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec");
  static final List<String> WEEKDAYS = List.of("Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat");

  private static final List<String> FIELDS =
      List.of("FullYear", "Month", "Date", "Hours", "Minutes", "Seconds", "Milliseconds", "Day");
  private static final String INVALID = "Invalid Date";

  private DateClass() {}

  public static Definition define() {
    return Definition.ofClass("", "Date", DateClass.class)
        .isDynamic()
        .instances(DateObject.class)
        .prototypeIsInstance()
        .members(
            """
            @call(...arguments) -> now
            @construct(...arguments) -> create
            @init(...arguments) -> ignore
            static const length:int = 7
            static parse(text):Number
            static UTC(year, month, ...more):Number -> utc length=7
            AS3 proto valueOf():Number -> getTime
            AS3 proto getTime():Number
            AS3 proto setTime(time = undefined):Number
            AS3 proto getTimezoneOffset():Number
            AS3 proto toString():String -> text
            AS3 proto toDateString():String
            AS3 proto toTimeString():String
            AS3 proto toLocaleString():String
            AS3 proto toLocaleDateString():String -> toDateString
            AS3 proto toLocaleTimeString():String
            AS3 proto toUTCString():String
            proto toJSON(key:String)
            get time():Number
            set time(value:Number) -> putTime
            get timezoneOffset():Number
            """)
        .members(fieldMembers(""))
        .members(fieldMembers("UTC"));
  }

  /** Each field has a getting and a setting method, and a property. The weekday is only read. */
  private static String fieldMembers(String zone) {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < FIELDS.size(); i++) {
      String field = FIELDS.get(i);
      String property = Character.toLowerCase(field.charAt(0)) + field.substring(1) + zone;
      String template = "AS3 proto get#():Number\nget %():Number -> get#\n";
      if (i != WEEKDAY) {
        int parameters = (i < HOURS ? HOURS : WEEKDAY) - i;
        template +=
            "set %(value:Number) -> put#\nAS3 proto set#(...values):Number length="
                + parameters
                + "\n";
      }
      lines.append(template.replace("#", zone + field).replace("%", property));
    }
    return lines.toString();
  }

  public static Object now(Avm avm, @Nullable Object[] arguments) {
    return text(new DateObject(avm, (double) System.currentTimeMillis()));
  }

  public static Object create(Avm avm, @Nullable Object[] arguments) {
    if (arguments.length == 0) {
      return new DateObject(avm, (double) System.currentTimeMillis());
    }
    if (arguments.length == 1) {
      Object only = arguments[0];
      double time = only instanceof String ? parse(avm, only) : Values.toNumber(only);
      return new DateObject(avm, TimeValues.clip(time));
    }
    return new DateObject(avm, TimeValues.toUtc(timeOf(arguments), avm.timeZone()));
  }

  /** A subclass cannot pass its arguments on: its instances hold the present time. */
  public static void ignore(DateObject self, @Nullable Object[] arguments) {}

  public static double parse(Avm avm, @Nullable Object text) {
    return new DateParser(Texts.scanned(avm, Values.toString(text))).parse(avm.timeZone());
  }

  public static double utc(@Nullable Object year, @Nullable Object month, @Nullable Object[] more) {
    @Nullable Object[] arguments = new Object[2 + more.length];
    arguments[0] = year;
    arguments[1] = month;
    System.arraycopy(more, 0, arguments, 2, more.length);
    return timeOf(arguments);
  }

  /** The player does not clip these, and takes every year below 100 as one after 1900. */
  private static double timeOf(@Nullable Object[] arguments) {
    double[] fields = {0, 0, 1, 0, 0, 0, 0};
    for (int i = 0; i < Math.min(arguments.length, fields.length); i++) {
      fields[i] = Values.toNumber(arguments[i]);
    }
    fields[YEAR] += fields[YEAR] < 100 ? 1900 : 0;
    return TimeValues.time(fields);
  }

  public static String text(DateObject self) {
    double[] at = self.localFields();
    return isInvalid(at) ? INVALID : day(at) + " " + toTimeString(self) + " " + (int) at[YEAR];
  }

  public static Object toJSON(DateObject self, @Nullable String key) {
    return text(self);
  }

  public static String toDateString(DateObject self) {
    double[] at = self.localFields();
    return isInvalid(at) ? INVALID : day(at) + " " + (int) at[YEAR];
  }

  public static String toTimeString(DateObject self) {
    double[] at = self.localFields();
    int ahead = (int) -self.getTimezoneOffset();
    String zone = (ahead < 0 ? "-" : "+") + pair(Math.abs(ahead) / 60) + pair(Math.abs(ahead) % 60);
    return isInvalid(at) ? INVALID : clock((int) at[HOURS], at) + " GMT" + zone;
  }

  public static String toLocaleString(DateObject self) {
    return isInvalid(self.localFields())
        ? INVALID
        : toDateString(self) + " " + toLocaleTimeString(self);
  }

  public static String toLocaleTimeString(DateObject self) {
    double[] at = self.localFields();
    int hours = (int) at[HOURS];
    return isInvalid(at)
        ? INVALID
        : clock((hours + 11) % 12 + 1, at) + (hours < 12 ? " AM" : " PM");
  }

  public static String toUTCString(DateObject self) {
    double[] at = self.utcFields();
    return isInvalid(at)
        ? INVALID
        : day(at) + " " + clock((int) at[HOURS], at) + " " + (int) at[YEAR] + " UTC";
  }

  private static boolean isInvalid(double[] at) {
    return Double.isNaN(at[YEAR]);
  }

  private static String day(double[] at) {
    return WEEKDAYS.get((int) at[WEEKDAY])
        + " "
        + MONTHS.get((int) at[MONTH])
        + " "
        + (int) at[DATE];
  }

  private static String clock(int hours, double[] at) {
    return pair(hours) + ":" + pair((int) at[MINUTES]) + ":" + pair((int) at[SECONDS]);
  }

  private static String pair(int value) {
    return (value < 10 ? "0" : "") + value;
  }
}
