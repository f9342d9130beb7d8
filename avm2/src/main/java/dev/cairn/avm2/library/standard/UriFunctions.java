package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.lexical.NumberParser;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.core.internal.LenientUtf8;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The functions that write and read percent escapes. */
public final class UriFunctions {
  private static final String UNRESERVED = "-_.!~*'()";
  private static final String RESERVED = ";/?:@&=+$,#";
  private static final String HEX = "0123456789ABCDEF";

  private UriFunctions() {}

  public static Definition define() {
    return Definition.ofPackage("", UriFunctions.class)
        .members(
            """
            escape(text:String = "undefined"):String
            unescape(text:String = "undefined"):String
            encodeURI(text:String = "undefined"):String
            encodeURIComponent(text:String = "undefined"):String
            decodeURI(text:String = "undefined"):String
            decodeURIComponent(text:String = "undefined"):String
            """);
  }

  public static Definition defineMultiByte() {
    return Definition.ofPackage("flash.utils", UriFunctions.class)
        .members("escapeMultiByte(text:String):String\nunescapeMultiByte(text:String):String");
  }

  public static String escape(Avm avm, @Nullable String given) {
    String text = Texts.scanned(avm, given);
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isKept(c, "@*_+-./")) {
        out.append(c);
      } else if (c > 0xff) {
        hex(hex(out.append("%u"), c >> 8), c);
      } else {
        hex(out.append('%'), c);
      }
    }
    return avm.counted(out.toString());
  }

  public static String unescape(Avm avm, @Nullable String given) {
    String text = avm.counted(Texts.scanned(avm, given));
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); ) {
      boolean wide = text.startsWith("%u", i);
      int code = wide ? hexValue(text, i + 2, 4) : escapedByte(text, i);
      out.append(code < 0 ? text.charAt(i) : (char) code);
      i += code < 0 ? 1 : wide ? 6 : 3;
    }
    return out.toString();
  }

  public static String encodeURI(Avm avm, @Nullable String text) {
    return encode(avm, Texts.scanned(avm, text), UNRESERVED + RESERVED, "encodeURI");
  }

  public static String encodeURIComponent(Avm avm, @Nullable String text) {
    return encode(avm, Texts.scanned(avm, text), UNRESERVED, "encodeURIComponent");
  }

  public static String decodeURI(Avm avm, @Nullable String text) {
    return decode(avm, Texts.scanned(avm, text), RESERVED, "decodeURI");
  }

  public static String decodeURIComponent(Avm avm, @Nullable String text) {
    return decode(avm, Texts.scanned(avm, text), "", "decodeURIComponent");
  }

  public static String escapeMultiByte(Avm avm, @Nullable String text) {
    return avm.counted(escapeUtf8(LenientUtf8.wellFormed(beforeNul(Texts.scanned(avm, text))), ""));
  }

  /** A broken escape is dropped. A NUL ends the text, unless it is within one. */
  public static String unescapeMultiByte(Avm avm, @Nullable String given) {
    byte[] bytes =
        LenientUtf8.encode(LenientUtf8.wellFormed(avm.counted(Texts.scanned(avm, given))));
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    int size = 0;
    for (int i = 0; i < text.length() && text.charAt(i) != 0; ) {
      int code = text.charAt(i) == '%' ? escapedByte(text, i) : text.charAt(i);
      if (code >= 0) {
        bytes[size++] = (byte) code;
      }
      i += text.charAt(i) != '%' ? 1 : hexValue(text, i + 1, 1) < 0 ? 2 : 3;
    }
    return LenientUtf8.decode(bytes, 0, size);
  }

  private static String beforeNul(String text) {
    int nul = text.indexOf(0);
    return nul < 0 ? text : text.substring(0, nul);
  }

  private static String encode(Avm avm, String text, String kept, String function) {
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
        throw invalid(function);
      }
      i += Character.charCount(point);
    }
    return avm.counted(escapeUtf8(text, kept));
  }

  private static String escapeUtf8(String text, String kept) {
    StringBuilder out = new StringBuilder();
    for (byte b : LenientUtf8.encode(text)) {
      if (isKept((char) b, kept)) {
        out.append((char) b);
      } else {
        hex(out.append('%'), b);
      }
    }
    return out.toString();
  }

  private static String decode(Avm avm, String text, String leftEscaped, String function) {
    StringBuilder out = new StringBuilder();
    byte[] bytes = new byte[4];
    for (int i = 0; i < text.length(); ) {
      if (text.charAt(i) != '%') {
        out.append(text.charAt(i++));
        continue;
      }
      int lead = escapedByte(text, i);
      int length = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      for (int k = 0; k < length; k++) {
        int code = escapedByte(text, i + 3 * k);
        if (code < 0) {
          throw invalid(function);
        }
        bytes[k] = (byte) code;
      }
      int point = lead < 0x80 ? lead : LenientUtf8.sequence(bytes, 0, length, length);
      // Before version 11, the player refuses what is beyond the basic plane.
      if (point < 0
          || point > Character.MAX_CODE_POINT
          || lead >= 0xf8
          || (length == 4 && avm.swfVersion < 11)) {
        throw invalid(function);
      }
      if (leftEscaped.indexOf(point) >= 0) {
        out.append(text, i, i + 3);
      } else {
        out.appendCodePoint(point);
      }
      i += 3 * length;
    }
    return avm.counted(out.toString());
  }

  private static AvmError invalid(String function) {
    return Errors.of("URIError", 1052, function);
  }

  private static boolean isKept(char c, String punctuation) {
    return NumberParser.digit(c) < 36 || punctuation.indexOf(c) >= 0;
  }

  private static StringBuilder hex(StringBuilder out, int octet) {
    return out.append(HEX.charAt(octet >> 4 & 15)).append(HEX.charAt(octet & 15));
  }

  private static int escapedByte(String text, int at) {
    return text.startsWith("%", at) ? hexValue(text, at + 1, 2) : -1;
  }

  /** The value of exactly this many hexadecimal digits, or -1. */
  static int hexValue(String text, int start, int count) {
    int value = 0;
    for (int i = start; i < start + count; i++) {
      int digit = i < text.length() ? NumberParser.digit(text.charAt(i)) : 16;
      if (digit >= 16) {
        return -1;
      }
      value = value << 4 | digit;
    }
    return value;
  }
}
