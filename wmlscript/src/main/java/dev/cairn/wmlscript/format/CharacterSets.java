package dev.cairn.wmlscript.format;

import dev.cairn.core.internal.LenientUtf8;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The character sets of string constants, by their IANA MIBenum (WAP-193, 9.1.3). */
public final class CharacterSets {
  public static final int UNKNOWN = 0;
  public static final int UTF_8 = 106;
  public static final int UCS_2 = 1000;

  // The JDK lacks these two parts of ISO 8859. They differ from Latin-1 only from A0 on.
  private static final int UPPER_START = 0xa0;
  private static final String NORDIC =
      "\u00a0ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00adŪŊ°ąēģīĩķ·ļđšŧž―ūŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏ"
          + "ÐŅŌÓÔÕÖŨØŲÚÛÜÝÞßāáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ";
  private static final String CELTIC =
      "\u00a0Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00ad®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
          + "ŴÑÒÓÔÕÖṪØÙÚÛÜÝŶßàáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ";

  private CharacterSets() {}

  public static boolean isSupported(int mib) {
    return mib == UNKNOWN || upperHalf(mib) != null || charset(mib) != null;
  }

  /** The value of a string constant, or null if its bytes are not text in its character set. */
  public static @Nullable String decode(Constant constant, int unitCharacterSet) {
    boolean external = constant.type() == Constant.Type.EXTERNAL;
    return decode(constant.bytes(), external ? unitCharacterSet : UTF_8);
  }

  /** The text, or null if there is none. An unknown set is UTF-8 if it can be, or else Latin-1. */
  public static @Nullable String decode(byte[] bytes, int mib) {
    if (mib == UTF_8) {
      return LenientUtf8.decodeStrictly(bytes);
    }
    if (mib == UNKNOWN) {
      return decodeUnlabelled(bytes);
    }
    String upper = upperHalf(mib);
    if (upper != null) {
      StringBuilder text = new StringBuilder(bytes.length);
      for (byte octet : bytes) {
        int code = octet & 0xff;
        text.append(code < UPPER_START ? (char) code : upper.charAt(code - UPPER_START));
      }
      return text.toString();
    }
    Charset charset = charset(mib);
    try {
      return charset == null
          ? null
          : charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notText) {
      return null;
    }
  }

  public static String decodeUnlabelled(byte[] bytes) {
    String text = LenientUtf8.decodeStrictly(bytes);
    return text != null ? text : new String(bytes, StandardCharsets.ISO_8859_1);
  }

  /** The bytes, or null if the set lacks one of the characters. */
  public static byte @Nullable [] encode(String text, int mib) {
    if (mib == UTF_8 || mib == UNKNOWN) {
      return LenientUtf8.encode(text);
    }
    String upper = upperHalf(mib);
    Charset charset = upper != null ? StandardCharsets.ISO_8859_1 : charset(mib);
    if (charset == null || !charset.canEncode()) {
      return null;
    }
    byte[] bytes = text.getBytes(charset);
    for (int i = 0; upper != null && i < bytes.length; i++) {
      if (text.charAt(i) >= UPPER_START) {
        bytes[i] = (byte) (UPPER_START + upper.indexOf(text.charAt(i)));
      }
    }
    return text.equals(decode(bytes, mib)) ? bytes : null;
  }

  private static @Nullable String upperHalf(int mib) {
    return mib == 13 ? NORDIC : mib == 110 ? CELTIC : null;
  }

  private static @Nullable Charset charset(int mib) {
    String name = name(mib);
    return name != null && Charset.isSupported(name) ? Charset.forName(name) : null;
  }

  /** The name of a set, as the JDK spells it, or null if it is not known. */
  public static @Nullable String name(int mib) {
    if (mib >= 4 && mib <= 13) {
      return "ISO-8859-" + (mib - 3);
    }
    if (mib >= 2250 && mib <= 2258) {
      return "windows-" + (mib - 1000);
    }
    if (mib >= 2091 && mib <= 2100) {
      return "IBM0" + (mib - 951);
    }
    return switch (mib) {
      case 3 -> "US-ASCII";
      case 15 -> "JIS_X0201";
      case 17 -> "Shift_JIS";
      case 18 -> "EUC-JP";
      case 36, 38 -> "EUC-KR";
      case 37 -> "ISO-2022-KR";
      case 39 -> "ISO-2022-JP";
      case 40 -> "ISO-2022-JP-2";
      case 57, 2025 -> "GB2312";
      case 63 -> "x-JIS0208";
      case 81, 82 -> "ISO-8859-6";
      case 84, 85 -> "ISO-8859-8";
      case 98 -> "JIS_X0212-1990";
      case 104 -> "ISO-2022-CN";
      case UTF_8 -> "UTF-8";
      case 109 -> "ISO-8859-13";
      case 110 -> "ISO-8859-14";
      case 111 -> "ISO-8859-15";
      case 112 -> "ISO-8859-16";
      case 113 -> "GBK";
      case 114 -> "GB18030";
      case UCS_2, 1013 -> "UTF-16BE";
      case 1001, 1018 -> "UTF-32BE";
      case 1014 -> "UTF-16LE";
      case 1015 -> "UTF-16";
      case 1016 -> "CESU-8";
      case 1017 -> "UTF-32";
      case 1019 -> "UTF-32LE";
      case 2009 -> "IBM850";
      case 2010 -> "IBM852";
      case 2011 -> "IBM437";
      case 2013 -> "IBM862";
      case 2016 -> "IBM-Thai";
      case 2024 -> "windows-31j";
      case 2026 -> "Big5";
      case 2027 -> "x-MacRoman";
      case 2028 -> "IBM037";
      case 2044 -> "IBM500";
      case 2046 -> "IBM855";
      case 2047 -> "IBM857";
      case 2048 -> "IBM860";
      case 2049 -> "IBM861";
      case 2050 -> "IBM863";
      case 2051 -> "IBM864";
      case 2052 -> "IBM865";
      case 2053 -> "IBM868";
      case 2054 -> "IBM869";
      case 2063 -> "IBM1026";
      case 2084 -> "KOI8-R";
      case 2086 -> "IBM866";
      case 2087 -> "IBM775";
      case 2088 -> "KOI8-U";
      case 2089 -> "IBM00858";
      case 2101 -> "Big5-HKSCS";
      case 2102 -> "IBM1047";
      case 2109 -> "x-windows-874";
      case 2259 -> "TIS-620";
      default -> null;
    };
  }
}
