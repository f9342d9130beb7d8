package dev.cairn.avm2.library.standard;

import static dev.cairn.avm2.library.standard.TimeValues.DATE;
import static dev.cairn.avm2.library.standard.TimeValues.HOURS;
import static dev.cairn.avm2.library.standard.TimeValues.MINUTES;
import static dev.cairn.avm2.library.standard.TimeValues.MONTH;
import static dev.cairn.avm2.library.standard.TimeValues.SECONDS;
import static dev.cairn.avm2.library.standard.TimeValues.YEAR;

import dev.cairn.avm2.lexical.NumberParser;
import java.time.ZoneId;

/**
 * Reads a date as the player does. Parts come in any order; what a number means follows from its
 * size and the punctuation around it. ISO 8601 is not understood.
 */
final class DateParser {
  private static final int UNSET = -1;

  private final String text;
  private final double[] fields = {UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, 0};
  private double minutesAhead = Double.NaN;
  private int at;

  DateParser(String text) {
    this.text = text;
  }

  double parse(ZoneId zone) {
    char mark = ' ';
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c <= ' ' || ",-/:+".indexOf(c) >= 0) {
        at++;
        boolean marks = c == '-' ? isDigit(peek()) : c > ' ' && c != ',';
        mark = marks ? c : mark;
      } else if (isDigit(c) ? number(mark) : word()) {
        mark = ' ';
      } else {
        return Double.NaN;
      }
    }
    if (!has(YEAR) || !has(MONTH) || !has(DATE)) {
      return Double.NaN;
    }
    for (int field = HOURS; field <= SECONDS; field++) {
      fields[field] = Math.max(0, fields[field]);
    }
    double time = TimeValues.time(fields);
    return Double.isNaN(minutesAhead)
        ? TimeValues.toUtc(time, zone)
        : time - minutesAhead * TimeValues.MINUTE;
  }

  private boolean word() {
    int start = at;
    while (NumberParser.digit(peek()) < 36 && !isDigit(peek())) {
      at++;
    }
    String word = text.substring(start, at);
    if (DateClass.MONTHS.contains(word)) {
      fields[MONTH] = DateClass.MONTHS.indexOf(word);
      return true;
    }
    if (word.equals("AM") || word.equals("PM")) {
      boolean valid = has(HOURS) && fields[HOURS] <= 12;
      fields[HOURS] = fields[HOURS] % 12 + (word.equals("PM") ? 12 : 0);
      return valid;
    }
    if (word.equals("UTC")) {
      minutesAhead = 0;
      return true;
    }
    // GMT alone does not leave local time.
    return word.equals("GMT") || DateClass.WEEKDAYS.contains(word);
  }

  private boolean number(char mark) {
    double value = 0;
    while (isDigit(peek())) {
      value = 10 * value + (text.charAt(at++) - '0');
    }
    char next = peek();
    boolean ends = next <= ' ' || next == ',';
    if (mark == '+' || mark == '-') {
      boolean first = Double.isNaN(minutesAhead) || minutesAhead == 0;
      double minutes = value < 24 ? 60 * value : 60 * Math.floor(value / 100) + value % 100;
      minutesAhead = mark == '+' ? minutes : -minutes;
      return first;
    }
    if (value >= 70 || (mark == '/' && has(MONTH) && has(DATE) && !has(YEAR))) {
      return (ends || next == '/') && fill(YEAR, value < 100 ? 1900 + value : value);
    }
    if (next == '/') {
      return fill(MONTH, value - 1) || fill(DATE, value);
    }
    if (next == ':') {
      return fill(HOURS, value) || fill(MINUTES, value);
    }
    return (ends || next == '-')
        && ((has(HOURS) && fill(MINUTES, value))
            || (has(MINUTES) && fill(SECONDS, value))
            || fill(DATE, value));
  }

  private boolean fill(int field, double value) {
    if (has(field)) {
      return false;
    }
    fields[field] = value;
    return true;
  }

  private boolean has(int field) {
    return fields[field] >= 0;
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : ' ';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
