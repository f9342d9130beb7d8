package dev.cairn.avm2.library.standard;

import static dev.cairn.avm2.library.standard.TimeValues.DATE;
import static dev.cairn.avm2.library.standard.TimeValues.HOURS;
import static dev.cairn.avm2.library.standard.TimeValues.MILLISECONDS;
import static dev.cairn.avm2.library.standard.TimeValues.MINUTES;
import static dev.cairn.avm2.library.standard.TimeValues.MONTH;
import static dev.cairn.avm2.library.standard.TimeValues.SECONDS;
import static dev.cairn.avm2.library.standard.TimeValues.WEEKDAY;
import static dev.cairn.avm2.library.standard.TimeValues.YEAR;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** An instance of Date. {@code setX} is a method of the guest's, and {@code putX} a setter. */
public class DateObject extends ScriptObject {
  private double time;

  /** The prototype, or an instance of a subclass. */
  public DateObject(Traits traits) {
    super(traits);
    this.time = traits.isBuiltin() ? Double.NaN : (double) System.currentTimeMillis();
  }

  public DateObject(Avm avm, double time) {
    super(avm.type("Date"));
    this.time = time;
  }

  @Override
  public boolean prefersString() {
    return true;
  }

  public double getTime() {
    return time;
  }

  public void putTime(double value) {
    time = TimeValues.clip(value);
  }

  public double setTime(@Nullable Object value) {
    putTime(Values.toNumber(value));
    return time;
  }

  public double getTimezoneOffset() {
    return (time - TimeValues.toLocal(time, avm().timeZone())) / TimeValues.MINUTE;
  }

  final double[] localFields() {
    return TimeValues.fields(TimeValues.toLocal(time, avm().timeZone()));
  }

  final double[] utcFields() {
    return TimeValues.fields(time);
  }

  /** Sets fields from {@code first} on, within the day's three or the clock's four. */
  private double change(int first, boolean utc, @Nullable Object... values) {
    double[] numbers = new double[Math.min(values.length, WEEKDAY - first)];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Values.toNumber(values[i]);
      if (Double.isNaN(numbers[i])) {
        time = Double.NaN;
        return time;
      }
    }
    boolean revives = Double.isNaN(time) && first == YEAR && numbers.length > 0;
    double[] fields = revives ? TimeValues.fields(0) : utc ? utcFields() : localFields();
    int count = Math.min(numbers.length, (first < HOURS ? HOURS : WEEKDAY) - first);
    System.arraycopy(numbers, 0, fields, first, count);
    double changed = TimeValues.time(fields);
    putTime(utc ? changed : TimeValues.toUtc(changed, avm().timeZone()));
    return time;
  }

  public double getFullYear() {
    return localFields()[YEAR];
  }

  public double getMonth() {
    return localFields()[MONTH];
  }

  public double getDate() {
    return localFields()[DATE];
  }

  public double getHours() {
    return localFields()[HOURS];
  }

  public double getMinutes() {
    return localFields()[MINUTES];
  }

  public double getSeconds() {
    return localFields()[SECONDS];
  }

  public double getMilliseconds() {
    return localFields()[MILLISECONDS];
  }

  public double getDay() {
    return localFields()[WEEKDAY];
  }

  public double getUTCFullYear() {
    return utcFields()[YEAR];
  }

  public double getUTCMonth() {
    return utcFields()[MONTH];
  }

  public double getUTCDate() {
    return utcFields()[DATE];
  }

  public double getUTCHours() {
    return utcFields()[HOURS];
  }

  public double getUTCMinutes() {
    return utcFields()[MINUTES];
  }

  public double getUTCSeconds() {
    return utcFields()[SECONDS];
  }

  public double getUTCMilliseconds() {
    return utcFields()[MILLISECONDS];
  }

  public double getUTCDay() {
    return utcFields()[WEEKDAY];
  }

  public double setFullYear(@Nullable Object[] values) {
    return change(YEAR, false, values);
  }

  public void putFullYear(double value) {
    change(YEAR, false, value);
  }

  public double setMonth(@Nullable Object[] values) {
    return change(MONTH, false, values);
  }

  public void putMonth(double value) {
    change(MONTH, false, value);
  }

  public double setDate(@Nullable Object[] values) {
    return change(DATE, false, values);
  }

  public void putDate(double value) {
    change(DATE, false, value);
  }

  public double setHours(@Nullable Object[] values) {
    return change(HOURS, false, values);
  }

  public void putHours(double value) {
    change(HOURS, false, value);
  }

  public double setMinutes(@Nullable Object[] values) {
    return change(MINUTES, false, values);
  }

  public void putMinutes(double value) {
    change(MINUTES, false, value);
  }

  public double setSeconds(@Nullable Object[] values) {
    return change(SECONDS, false, values);
  }

  public void putSeconds(double value) {
    change(SECONDS, false, value);
  }

  public double setMilliseconds(@Nullable Object[] values) {
    return change(MILLISECONDS, false, values);
  }

  public void putMilliseconds(double value) {
    change(MILLISECONDS, false, value);
  }

  public double setUTCFullYear(@Nullable Object[] values) {
    return change(YEAR, true, values);
  }

  public void putUTCFullYear(double value) {
    change(YEAR, true, value);
  }

  public double setUTCMonth(@Nullable Object[] values) {
    return change(MONTH, true, values);
  }

  public void putUTCMonth(double value) {
    change(MONTH, true, value);
  }

  public double setUTCDate(@Nullable Object[] values) {
    return change(DATE, true, values);
  }

  public void putUTCDate(double value) {
    change(DATE, true, value);
  }

  public double setUTCHours(@Nullable Object[] values) {
    return change(HOURS, true, values);
  }

  public void putUTCHours(double value) {
    change(HOURS, true, value);
  }

  public double setUTCMinutes(@Nullable Object[] values) {
    return change(MINUTES, true, values);
  }

  public void putUTCMinutes(double value) {
    change(MINUTES, true, value);
  }

  public double setUTCSeconds(@Nullable Object[] values) {
    return change(SECONDS, true, values);
  }

  public void putUTCSeconds(double value) {
    change(SECONDS, true, value);
  }

  public double setUTCMilliseconds(@Nullable Object[] values) {
    return change(MILLISECONDS, true, values);
  }

  public void putUTCMilliseconds(double value) {
    change(MILLISECONDS, true, value);
  }
}
