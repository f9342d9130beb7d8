package dev.cairn.ngs.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Converts between the host's text and the guest's, which has one character for each byte. */
public final class Utf8 {
  private Utf8() {}

  public static String toGuest(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  public static String toHost(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }
}
