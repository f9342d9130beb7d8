package dev.cairn.wasm.text.syntax;

/** Wasmin's {@code 'a'}, with the escapes of a string. Its value is the code point. */
public record CharacterLiteral(int value, int end) {
  /** The longest is an escape of six digits in braces. */
  private static final int LONGEST = 12;

  private static final CharacterLiteral NONE = new CharacterLiteral(-1, -1);

  /** The literal that starts at an index. If there is none, its value is negative. */
  public static CharacterLiteral at(String text, int start) {
    if (!text.startsWith("'", start) || start + 2 >= text.length()) {
      return NONE;
    }
    String ahead = text.substring(start, Math.min(text.length(), start + LONGEST));
    int close = ahead.indexOf('\'', ahead.charAt(1) == '\\' ? 3 : 2);
    int value = close < 0 ? -1 : valueOf(ahead.substring(1, close));
    return value < 0 ? NONE : new CharacterLiteral(value, start + close + 1);
  }

  private static int valueOf(String body) {
    if (!body.startsWith("\\")) {
      int c = body.codePointAt(0);
      return Character.charCount(c) == body.length() && c >= ' ' && c != '\'' ? c : -1;
    } else if (body.length() == 2) {
      int simple = "tnr0\"'\\".indexOf(body.charAt(1));
      return simple < 0 ? -1 : "\t\n\r\0\"'\\".charAt(simple);
    }
    boolean braced = body.startsWith("\\u{") && body.endsWith("}");
    String digits = braced ? body.substring(3, body.length() - 1) : body.substring(1);
    try {
      int c = (int) Literals.unsigned("0x" + digits, 24);
      return (braced || digits.length() == 2) && Character.isValidCodePoint(c) ? c : -1;
    } catch (NumberFormatException noDigits) {
      return -1;
    }
  }
}
