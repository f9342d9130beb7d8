package dev.cairn.avm2.player.text;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.player.declared.Kept;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.core.internal.StackRoom;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** {@code flash.globalization}. Whatever is asked for, the locale in use is American English. */
public final class Locales {
  private static final int MOST_DIGITS = 20;
  private static final int LONGEST_PATTERN = 255;
  private static final int COMPARISONS_PER_STEP = 8;
  private static final List<String> STYLES = List.of("long", "medium", "short", "none");
  private static final List<String> DATES =
      List.of("EEEE, MMMM d, yyyy", "MMM d, yyyy", "M/d/yyyy", "");
  private static final List<String> TIMES = List.of("h:mm:ss a", "h:mm:ss a", "h:mm a", "");

  private Locales() {}

  public static String formatNumber(ScriptObject self, double number) {
    return format(self, number, "");
  }

  public static String formatWhole(ScriptObject self, int number) {
    return format(self, number, "");
  }

  public static String formatUint(ScriptObject self, int bits) {
    return format(self, Values.unsigned(bits), "");
  }

  public static String formatMoney(ScriptObject self, double amount, boolean usesSymbol) {
    return format(self, amount, text(self, usesSymbol ? "currencySymbol" : "currencyISOCode"));
  }

  private static String text(ScriptObject self, String property) {
    return Values.toString(Kept.get(self, property));
  }

  private static String format(ScriptObject self, double number, String unit) {
    if (!Double.isFinite(number)) {
      return Values.toString(number);
    }
    int digits = (int) Math.max(0, Math.min(MOST_DIGITS, Kept.number(self, "fractionalDigits")));
    BigDecimal rounded =
        BigDecimal.valueOf(Math.abs(number)).setScale(digits, RoundingMode.HALF_UP);
    String[] parts =
        (Kept.flag(self, "trailingZeros") ? rounded : rounded.stripTrailingZeros())
            .toPlainString()
            .split("\\.", -1);
    boolean hidesZero = parts.length > 1 && parts[0].equals("0") && !Kept.flag(self, "leadingZero");
    StringBuilder text = new StringBuilder(hidesZero ? "" : parts[0]);
    for (int at = text.length() - 3; at > 0 && Kept.flag(self, "useGrouping"); at -= 3) {
      text.insert(at, self.avm().counted(text(self, "groupingSeparator")));
    }
    text.append(parts.length > 1 ? text(self, "decimalSeparator") + parts[1] : "");
    return self.avm().counted((number < 0 ? text(self, "negativeSymbol") : "") + unit + text);
  }

  public static double parseNumber(ScriptObject self, @Nullable String given) {
    String whole = replaced(self, Errors.nonNull(given, "parseString"), "groupingSeparator", "");
    String plain = replaced(self, whole, "decimalSeparator", ".");
    return plain.isBlank() ? Double.NaN : Values.toNumber(plain);
  }

  /** The search can take the product of the two lengths. */
  private static String replaced(ScriptObject self, String text, String property, String with) {
    String separator = text(self, property);
    self.avm().work((long) text.length() * separator.length() / COMPARISONS_PER_STEP);
    return separator.isEmpty() ? text : text.replace(separator, with);
  }

  public static void setCurrency(
      ScriptObject self, @Nullable String code, @Nullable String symbol) {
    Kept.put(self, "currencyISOCode", Errors.nonNull(code, "currencyISOCode"));
    Kept.put(self, "currencySymbol", Errors.nonNull(symbol, "currencySymbol"));
  }

  public static String toLowerCase(ScriptObject self, @Nullable String text) {
    return Texts.lowerCase(self.avm(), Errors.nonNull(text, "s"));
  }

  public static String toUpperCase(ScriptObject self, @Nullable String text) {
    return Texts.upperCase(self.avm(), Errors.nonNull(text, "s"));
  }

  /** By letters first, and then with the lower case before the upper. */
  public static int compare(ScriptObject self, @Nullable String first, @Nullable String second) {
    String a = Texts.scanned(self.avm(), Errors.nonNull(first, "string1"));
    String b = Errors.nonNull(second, "string2");
    int order = a.compareToIgnoreCase(b);
    return Integer.signum(order != 0 || Kept.flag(self, "ignoreCase") ? order : b.compareTo(a));
  }

  public static boolean areEqual(
      ScriptObject self, @Nullable String first, @Nullable String second) {
    return compare(self, first, second) == 0;
  }

  private static String part(ScriptObject locale, int first, int length) {
    String[] parts =
        Texts.scanned(locale.avm(), text(locale, "name")).replace('_', '-').split("-", -1);
    return Arrays.stream(parts)
        .skip(first)
        .filter(p -> first == 0 || p.length() == length)
        .findFirst()
        .orElse("");
  }

  public static String getLanguage(ScriptObject self) {
    return Texts.lowerCase(self.avm(), part(self, 0, 0));
  }

  public static String getRegion(ScriptObject self) {
    return part(self, 1, 2).toUpperCase(Locale.ROOT);
  }

  public static String getScript(ScriptObject self) {
    return part(self, 1, 4);
  }

  public static boolean isRightToLeft(ScriptObject self) {
    return List.of("ar", "fa", "he", "ur", "yi").contains(getLanguage(self));
  }

  public static void initDates(
      ScriptObject self, @Nullable String locale, @Nullable String date, @Nullable String time) {
    Kept.put(self, "requestedLocaleIDName", locale);
    setDateTimeStyles(self, date, time);
  }

  public static void setDateTimeStyles(
      ScriptObject self, @Nullable String date, @Nullable String time) {
    int ofDate = STYLES.indexOf(Errors.nonNull(date, "dateStyle"));
    int ofTime = STYLES.indexOf(Errors.nonNull(time, "timeStyle"));
    if (ofDate < 0 || ofTime < 0) {
      throw Errors.argumentError(2008, ofDate < 0 ? "dateStyle" : "timeStyle");
    }
    Kept.put(self, "dateStyle", date);
    Kept.put(self, "timeStyle", time);
    Kept.put(self, "pattern", (DATES.get(ofDate) + " " + TIMES.get(ofTime)).strip());
  }

  public static String formatLocal(ScriptObject self, @Nullable ScriptObject date) {
    return formatDate(self, date, self.avm().timeZone());
  }

  public static String formatUTC(ScriptObject self, @Nullable ScriptObject date) {
    return formatDate(self, date, ZoneOffset.UTC);
  }

  private static String formatDate(ScriptObject self, @Nullable ScriptObject date, ZoneId zone) {
    Instant time =
        Instant.ofEpochMilli((long) Kept.number(Errors.nonNull(date, "dateTime"), "time"));
    String pattern = text(self, "pattern");
    StackRoom.require();
    // To the JDK a p asks for padding, on which its formatter is slow or fails.
    if (pattern.length() > LONGEST_PATTERN || pattern.replaceAll("'[^']*'", "").contains("p")) {
      return refusePattern(self);
    }
    try {
      // Brackets would nest in the JDK's patterns, and mean nothing in the player's.
      String flat = pattern.replace("[", "").replace("]", "");
      return self.avm()
          .counted(DateTimeFormatter.ofPattern(flat, Locale.US).format(time.atZone(zone)));
    } catch (IllegalArgumentException | DateTimeException badPattern) {
      return refusePattern(self);
    }
  }

  private static String refusePattern(ScriptObject self) {
    Kept.put(self, "lastOperationStatus", "patternSyntaxError");
    return "";
  }
}
