package dev.cairn.wmlscript.url;

import dev.cairn.core.internal.ByteWriter;
import dev.cairn.core.internal.LenientUtf8;
import dev.cairn.wmlscript.format.CharacterSets;
import java.nio.file.Path;
import java.util.HexFormat;

/** The {@code %xx} escapes of RFC 2396, 2.4. */
public final class Escapes {
  private Escapes() {}

  /** The octet that is escaped at an index, or -1 if no escape starts there. */
  public static int valueAt(String text, int index) {
    boolean escape =
        text.charAt(index) == '%'
            && index + 2 < text.length()
            && HexFormat.isHexDigit(text.charAt(index + 1))
            && HexFormat.isHexDigit(text.charAt(index + 2));
    return escape ? HexFormat.fromHexDigits(text, index + 1, index + 3) : -1;
  }

  /** Appends an octet, escaped unless it is unreserved. */
  public static void append(StringBuilder out, int octet) {
    if (Url.isUnreserved(octet)) {
      out.append((char) octet);
    } else {
      HexFormat.of().toHexDigits(out.append('%'), (byte) octet);
    }
  }

  /** Escapes the UTF-8 bytes of a path, and keeps its slashes. */
  public static String escapePath(String path) {
    StringBuilder out = new StringBuilder();
    for (byte octet : LenientUtf8.encode(path)) {
      if (octet == '/') {
        out.append('/');
      } else {
        append(out, octet & 0xff);
      }
    }
    return out.toString();
  }

  /** Escapes the UTF-8 bytes of all that is neither a letter, a digit nor one of the kept marks. */
  public static String escapeExcept(String text, String kept) {
    StringBuilder out = new StringBuilder();
    for (byte octet : LenientUtf8.encode(text)) {
      if (octet > 0 && (Character.isLetterOrDigit(octet) || kept.indexOf(octet) >= 0)) {
        out.append((char) octet);
      } else {
        HexFormat.of().withUpperCase().toHexDigits(out.append('%'), octet);
      }
    }
    return out.toString();
  }

  /** The {@code file:} URL of a path. */
  public static String fileUrl(Path file) {
    StringBuilder url = new StringBuilder("file://");
    for (Path name : file.toAbsolutePath().normalize()) {
      url.append('/').append(escapePath(name.toString()));
    }
    return file.toAbsolutePath().normalize().getNameCount() == 0 ? "file:///" : url.toString();
  }

  /** Decodes each run of escapes as UTF-8 if it can be, or else as Latin-1. A lone % stays. */
  public static String unescape(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      if (valueAt(text, i) < 0) {
        out.append(text.charAt(i++));
        continue;
      }
      ByteWriter octets = new ByteWriter();
      for (; i < text.length() && valueAt(text, i) >= 0; i += 3) {
        octets.u8(valueAt(text, i));
      }
      out.append(CharacterSets.decodeUnlabelled(octets.toByteArray()));
    }
    return out.toString();
  }
}
