package dev.cairn.component.wasi.http;

import java.util.HexFormat;

/** The path and query of a request. */
public final class Targets {
  private Targets() {}

  /** The target in ASCII, with a percent sign and two digits for every other byte. */
  public static String escape(byte[] target) {
    StringBuilder text = new StringBuilder();
    for (byte b : target) {
      if (b < 0) {
        text.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      } else {
        text.append((char) b);
      }
    }
    return text.toString();
  }
}
