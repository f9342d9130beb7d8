package dev.cairn.wmlscript.url;

/** What WTAI passes to a telephone. Numbers may have the separators that people write. */
public final class Dialling {
  private Dialling() {}

  public static boolean isNumber(String text) {
    return isTones(text.startsWith("+") ? text.substring(1) : text);
  }

  public static boolean isTones(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ("0123456789*#ABCD,pw -.()".indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return !text.isBlank();
  }
}
