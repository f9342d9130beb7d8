package dev.cairn.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;

/** Reads the counts, times and sizes that options take. */
final class Quantities {
  private Quantities() {}

  static long count(Option option, String text) {
    long scale = unit(text).isEmpty() && text.indexOf('.') < 0 ? 1 : 0;
    return scaled(option, text, scale, "a whole number");
  }

  static Duration time(Option option, String text) {
    long nanos =
        switch (unit(text)) {
          case "ms" -> 1_000_000L;
          case "s" -> 1_000_000_000L;
          case "m" -> 60_000_000_000L;
          case "h" -> 3_600_000_000_000L;
          default -> 0;
        };
    return Duration.ofNanos(scaled(option, text, nanos, "a time such as 500ms, 2s or 1m"));
  }

  static long size(Option option, String text) {
    long bytes =
        switch (unit(text)) {
          case "", "b" -> 1;
          case "k", "kb", "kib" -> 1L << 10;
          case "m", "mb", "mib" -> 1L << 20;
          case "g", "gb", "gib" -> 1L << 30;
          default -> 0;
        };
    return scaled(option, text, bytes, "a size such as 64m or 4g");
  }

  private static int numberEnd(String text) {
    int end = 0;
    while (end < text.length() && "0123456789._".indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }

  private static String unit(String text) {
    return text.substring(numberEnd(text)).toLowerCase(Locale.ROOT);
  }

  /** A scale of 0 stands for a unit that is not known. */
  private static long scaled(Option option, String text, long scale, String expected) {
    String wrong = option.longName + ": expected " + expected + ", found '" + text + "'";
    if (scale == 0) {
      throw new UsageException(wrong);
    }
    try {
      return new BigDecimal(text.substring(0, numberEnd(text)).replace("_", ""))
          .multiply(BigDecimal.valueOf(scale))
          .setScale(0, RoundingMode.DOWN)
          .longValueExact();
    } catch (NumberFormatException e) {
      throw new UsageException(wrong);
    } catch (ArithmeticException e) {
      throw new UsageException(option.longName + ": " + text + " is too large");
    }
  }
}
