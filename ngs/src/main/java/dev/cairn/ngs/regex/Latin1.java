package dev.cairn.ngs.regex;

/** Case in ISO 8859-1. */
public final class Latin1 {
  private static final int TIMES = 0xd7;

  private Latin1() {}

  private static boolean isUpper(int b) {
    return (b >= 'A' && b <= 'Z') || (b >= 0xc0 && b <= 0xde && b != TIMES);
  }

  public static int toLower(int b) {
    return isUpper(b) ? b + 32 : b;
  }

  public static int toUpper(int b) {
    return isUpper(b - 32) ? b - 32 : b;
  }
}
