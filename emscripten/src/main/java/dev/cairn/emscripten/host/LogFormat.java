package dev.cairn.emscripten.host;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code printf} of {@code emscripten_log}. A conversion that it lacks is printed as it is. */
final class LogFormat {
  private static final int WIDEST = 512;
  private static final int LONGEST_LINE = 1 << 16;
  private static final Pattern CONVERSION =
      Pattern.compile(
          "%([-+ #0]{0,5})(\\*|\\d{0,3})(?:\\.(\\*|\\d{0,3}))?([hlLqjzt]{0,2})([diuoxXpcsfFeEgG%])");

  private final Guest guest;
  private final Variadic in;

  LogFormat(Guest guest, long arguments) {
    this.guest = guest;
    this.in = new Variadic(guest, arguments);
  }

  String format(String format) {
    StringBuilder out = new StringBuilder();
    Matcher conversion = CONVERSION.matcher(format);
    while (out.length() < LONGEST_LINE && conversion.find()) {
      guest.charge(WIDEST);
      conversion.appendReplacement(out, "");
      out.append(convert(conversion));
    }
    return conversion.appendTail(out).toString();
  }

  private String convert(Matcher conversion) {
    String flags = conversion.group(1);
    int width = number(conversion.group(2));
    int precision = conversion.group(3) == null ? -1 : number(conversion.group(3));
    char kind = conversion.group(5).charAt(0);
    boolean wide = conversion.group(4).matches("ll|[Lqj]");
    String text =
        switch (kind) {
          case '%' -> "%";
          case 'c' -> Character.toString(in.nextInt() & 0xff);
          case 's' -> string(Integer.toUnsignedLong(in.nextInt()), precision);
          case 'd', 'i' -> signed(digits(wide ? in.nextLong() : in.nextInt(), precision), flags);
          case 'u', 'o', 'x', 'X', 'p' -> unsigned(kind, wide, precision, flags);
          default -> signed(real(kind, precision < 0 ? 6 : precision), flags);
        };
    text = Character.isUpperCase(kind) ? text.toUpperCase(Locale.ROOT) : text;
    int room = Math.max(0, Math.abs(width) - text.length());
    if (width < 0 || flags.contains("-")) {
      return text + " ".repeat(room);
    }
    int sign = text.matches("(?s)[-+ ].*") ? 1 : 0;
    return flags.contains("0") && kind != 's'
        ? text.substring(0, sign) + "0".repeat(room) + text.substring(sign)
        : " ".repeat(room) + text;
  }

  private int number(String text) {
    int number = text.equals("*") ? in.nextInt() : Integer.parseInt("0" + text);
    return Math.max(-WIDEST, Math.min(number, WIDEST));
  }

  private String string(long address, int precision) {
    if (address == 0) {
      return "(null)";
    }
    return precision < 0
        ? guest.text(address)
        : guest.memory().readString(address, guest.stringLength(address, precision));
  }

  private static String digits(long value, int least) {
    return (value < 0 ? "-" : "")
        + padded(Long.toUnsignedString(value < 0 ? -value : value), least);
  }

  private static String padded(String digits, int least) {
    return "0".repeat(Math.max(0, least - digits.length())) + digits;
  }

  private static String signed(String number, String flags) {
    String plus = flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
    return number.startsWith("-") ? number : plus + number;
  }

  private String unsigned(char kind, boolean wide, int precision, String flags) {
    long value = wide ? in.nextLong() : Integer.toUnsignedLong(in.nextInt());
    int radix = kind == 'u' ? 10 : kind == 'o' ? 8 : 16;
    boolean marked = kind == 'p' || (flags.contains("#") && value != 0 && radix != 10);
    String prefix = !marked ? "" : radix == 8 ? "0" : "0x";
    return prefix + padded(Long.toUnsignedString(value, radix), precision);
  }

  private String real(char kind, int precision) {
    double value = Double.longBitsToDouble(in.nextLong());
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value < 0 ? "-inf" : "inf";
    }
    BigDecimal exact = new BigDecimal(value);
    if (kind == 'f' || kind == 'F') {
      return exact.setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
    }
    boolean shortest = kind == 'g' || kind == 'G';
    int digits = shortest ? Math.max(1, precision) : precision + 1;
    BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (shortest && exponent >= -4 && exponent < digits) {
      return rounded.stripTrailingZeros().toPlainString();
    }
    BigDecimal lead = rounded.movePointLeft(exponent).stripTrailingZeros();
    return (shortest ? lead : lead.setScale(precision, RoundingMode.UNNECESSARY)).toPlainString()
        + (exponent < 0 ? "e" : "e+")
        + digits(exponent, 2);
  }
}
