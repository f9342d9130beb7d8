package dev.cairn.wmlscript.text;

import dev.cairn.core.text.Printable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HexFormat;

/** Writes values as literals of the language. */
public final class Literals {
  private static final int EXCERPT_LENGTH = 60;

  private Literals() {}

  /** A string literal that is safe on a terminal. */
  public static String quote(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int simple = Lexer.ESCAPED.indexOf(c);
      if (simple >= 0 && c != '\'' && c != '/') {
        out.append('\\').append(Lexer.ESCAPE_LETTERS.charAt(simple));
      } else if ((c >= ' ' && c <= '~') || Printable.line(String.valueOf(c)).length() == 1) {
        out.append(c);
      } else {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return out.append('"').toString();
  }

  /** The start of a string, for a message or a comment. */
  public static String excerpt(String text) {
    return text.length() <= EXCERPT_LENGTH
        ? quote(text)
        : quote(text.substring(0, EXCERPT_LENGTH)) + "...";
  }

  /**
   * The fewest digits that read back as this finite float, always with a point. Float.toString
   * would give other digits on other JDKs.
   */
  public static String decimal(float value) {
    if (value == 0) {
      return "0.0";
    }
    BigDecimal exact = new BigDecimal(value);
    BigDecimal rounded;
    int precision = 1;
    do {
      rounded = exact.round(new MathContext(precision++, RoundingMode.HALF_EVEN));
    } while (Float.parseFloat(rounded.toString()) != value);
    rounded = rounded.stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    boolean plain = exponent >= -5 && exponent < 10;
    String digits =
        (plain ? rounded : rounded.movePointLeft(exponent)).stripTrailingZeros().toPlainString();
    return digits + (digits.indexOf('.') < 0 ? ".0" : "") + (plain ? "" : "e" + exponent);
  }
}
