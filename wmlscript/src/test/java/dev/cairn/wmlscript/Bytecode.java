package dev.cairn.wmlscript;

import java.util.HexFormat;

/** Bytecode written by hand, so that tests of the decoder do not depend on the encoder. */
final class Bytecode {
  private Bytecode() {}

  /** Hexadecimal digits, where ".." stands for the count of the bytes that follow, below 128. */
  static byte[] parse(String text) {
    String digits = text.replace(" ", "");
    for (int at = digits.indexOf(".."); at >= 0; at = digits.indexOf("..")) {
      String size = HexFormat.of().toHexDigits((byte) ((digits.length() - at - 2) / 2));
      digits = digits.substring(0, at) + size + digits.substring(at + 2);
    }
    return HexFormat.of().parseHex(digits);
  }
}
