package dev.cairn.avm2.library.xml;

/** Character references, and the six named entities that the player knew. Others stay as text. */
final class XmlEntities {
  private static final int UNKNOWN = -1;

  private XmlEntities() {}

  static String decode(String text) {
    int ampersand = text.indexOf('&');
    if (ampersand < 0) {
      return text;
    }
    StringBuilder decoded = new StringBuilder(text.length());
    int copied = 0;
    while (ampersand >= 0) {
      int semicolon = text.indexOf(';', ampersand);
      if (semicolon < 0) {
        break;
      }
      int character = character(text.substring(ampersand + 1, semicolon));
      if (character != UNKNOWN) {
        decoded.append(text, copied, ampersand).append((char) character);
        copied = semicolon + 1;
      }
      ampersand = text.indexOf('&', semicolon);
    }
    return decoded.append(text, copied, text.length()).toString();
  }

  private static int character(String name) {
    return switch (name) {
      case "amp" -> '&';
      case "lt" -> '<';
      case "gt" -> '>';
      case "quot" -> '"';
      case "apos" -> '\'';
      case "nbsp" -> 0xA0;
      default -> name.startsWith("#") ? numbered(name) : UNKNOWN;
    };
  }

  private static int numbered(String name) {
    boolean hexadecimal = name.startsWith("#x");
    int radix = hexadecimal ? 16 : 10;
    int start = hexadecimal ? 2 : 1;
    int value = 0;
    for (int i = start; i < name.length(); i++) {
      char c = name.charAt(i);
      int digit = c < 0x80 ? Character.digit(c, radix) : -1;
      value = value * radix + digit;
      if (digit < 0 || value > Character.MAX_VALUE) {
        return UNKNOWN;
      }
    }
    return start < name.length() ? value : UNKNOWN;
  }
}
