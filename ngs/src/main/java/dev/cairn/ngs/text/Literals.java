package dev.cairn.ngs.text;

import dev.cairn.ngs.format.Constant;
import java.util.HexFormat;

/** Spells names and constants. {@link Tokens} reads them back. */
final class Literals {
  private Literals() {}

  static boolean isNameCharacter(char c) {
    return c < 0x80 && (Character.isLetterOrDigit(c) || "_$.:".indexOf(c) >= 0);
  }

  /** A name as it is, or in quotes if it could be taken for something else. */
  static String name(String name) {
    boolean plain = !name.isEmpty() && name.chars().allMatch(c -> isNameCharacter((char) c));
    return plain ? name : quoted(name);
  }

  static String quoted(String bytes) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      int escape = Tokens.ESCAPED.indexOf(c);
      if (escape >= 0) {
        out.append('\\').append(Tokens.ESCAPES.charAt(escape));
      } else if (c < ' ' || c > '~') {
        out.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
      } else {
        out.append(c);
      }
    }
    return out.append('"').toString();
  }

  static String constant(Constant constant) {
    long bits = constant.bits();
    return switch (constant.kind()) {
      case NULL -> "null";
      case NAN -> "NaN";
      case BOOLEAN -> bits > 1 ? "boolean " + bits : Boolean.toString(bits == 1);
      case INTEGER -> Long.toString(bits);
      case FLOAT -> floating(bits);
      case STRING -> quoted(constant.text());
      case SYMBOL -> "symbol " + name(constant.text());
      case REGEXP -> "regexp " + quoted(constant.text()) + flags((int) bits);
    };
  }

  private static String floating(long bits) {
    double value = Double.longBitsToDouble(bits);
    return Double.isNaN(value)
        ? "float_bits " + HexFormat.of().toHexDigits(bits)
        : Double.toString(value);
  }

  private static String flags(int flags) {
    return flags < Tokens.FLAGS.size()
        ? (" " + Tokens.FLAGS.get(flags)).stripTrailing()
        : " " + flags;
  }
}
