package dev.cairn.wmlscript.library;

import dev.cairn.wmlscript.runtime.Conversions;
import dev.cairn.wmlscript.runtime.Invalid;
import dev.cairn.wmlscript.runtime.Machine;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** String.format: the first {@code %[width][.precision]type} is filled, and later ones vanish. */
final class Formatter {
  private static final int ABSENT = -1;

  /** No float has more decimals than this. */
  private static final int EXACT_DECIMALS = 149;

  private final String format;
  private final Machine machine;
  private int position;

  Formatter(String format, Machine machine) {
    this.format = format;
    this.machine = machine;
  }

  Object format(Object value) {
    if (value == Invalid.VALUE) {
      return value;
    }
    StringBuilder out = new StringBuilder();
    boolean filled = false;
    while (position < format.length()) {
      char c = format.charAt(position++);
      if (c != '%' || accept('%')) {
        out.append(c);
        continue;
      }
      int width = number();
      int precision = accept('.') ? number() : ABSENT;
      char type = position < format.length() ? format.charAt(position++) : '%';
      if ("dfs".indexOf(type) < 0) {
        // A result is paid for when it is returned, and this one never will be.
        machine.chargeCharacters(out.length());
        return Invalid.VALUE;
      }
      String field = filled ? "" : field(type, width, precision, value);
      if (field == null) {
        return Invalid.VALUE;
      }
      out.append(field);
      filled = true;
    }
    return out.toString();
  }

  private @Nullable String field(char type, int width, int precision, Object value) {
    String text =
        switch (type) {
          case 'd' -> integer(value, precision == ABSENT ? 1 : precision);
          case 'f' -> decimal(value, precision == ABSENT ? 6 : precision);
          default -> string(value, precision == ABSENT ? Integer.MAX_VALUE : precision);
        };
    if (text == null || (type == 's' && precision != ABSENT && width > precision)) {
      return text;
    }
    return repeat(" ", width - text.length()) + text;
  }

  private @Nullable String integer(Object value, int leastDigits) {
    if (!(Conversions.toNumber(value, machine) instanceof Number number)
        || number.longValue() != number.intValue()) {
      return null;
    }
    long whole = number.longValue();
    String digits = whole == 0 ? "" : Long.toString(Math.abs(whole));
    return (whole < 0 ? "-" : "") + repeat("0", leastDigits - digits.length()) + digits;
  }

  private @Nullable String decimal(Object value, int decimals) {
    float real = Conversions.toFloat(value, machine);
    if (Float.isNaN(real) || !machine.host().floats()) {
      return null;
    }
    int scale = Math.min(decimals, EXACT_DECIMALS);
    String digits = new BigDecimal(real).setScale(scale, RoundingMode.HALF_UP).toPlainString();
    return digits + repeat("0", decimals - scale);
  }

  private String string(Object value, int most) {
    CharSequence text = Conversions.toText(value, machine);
    return text.subSequence(0, Math.min(most, text.length())).toString();
  }

  private String repeat(String padding, int count) {
    machine.checkLength(count);
    return padding.repeat(Math.max(count, 0));
  }

  private int number() {
    long value = 0;
    for (; position < format.length() && isDigit(format.charAt(position)); position++) {
      value = Math.min(10 * value + (format.charAt(position) - '0'), Integer.MAX_VALUE);
    }
    return (int) value;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private boolean accept(char c) {
    boolean found = position < format.length() && format.charAt(position) == c;
    position += found ? 1 : 0;
    return found;
  }
}
