package dev.cairn.avm2.library.bytes;

import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ByteStore;
import dev.cairn.core.internal.LenientUtf8;
import dev.cairn.core.internal.StackRoom;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Text as bytes. Nothing here depends on the host's default character set. */
public final class ByteText {

  /**
   * IANA allows 40 characters. Java takes quadratic time to put some longer texts in lower case.
   */
  private static final int LONGEST_LABEL = 64;

  /** Java searches the class path each time that it is asked for a name which it does not know. */
  private static final int UNKNOWN_LABEL_WORK = 5_000;

  private ByteText() {}

  /** UTF-8, with U+FFFD for half a surrogate pair. */
  public static byte[] utf8(String text) {
    return LenientUtf8.wellFormed(text).getBytes(StandardCharsets.UTF_8);
  }

  static String utf8(Avm avm, byte[] bytes, int start, int end) {
    avm.grow(end - start, end - start);
    return LenientUtf8.decode(bytes, start, end);
  }

  /** UTF-8 after any byte order mark, up to the first NUL. */
  static String terminatedUtf8(Avm avm, byte[] bytes, int start, int end) {
    int from = afterMark(bytes, start, end);
    int to = from;
    while (to < end && bytes[to] != 0) {
      to++;
    }
    return utf8(avm, bytes, from, to);
  }

  /** All of a store: UTF-16 if it begins with that mark, and otherwise UTF-8. */
  static String whole(Avm avm, ByteStore store) {
    byte[] bytes = store.data;
    int mark = store.length < 3 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    if (mark != 0xFEFF && mark != 0xFFFE) {
      return utf8(avm, bytes, afterMark(bytes, 0, store.length), store.length);
    }
    avm.grow(store.length, store.length);
    char[] units = new char[store.length / 2 - 1];
    for (int i = 0; i < units.length; i++) {
      char unit = (char) (bytes[2 * i + 2] << 8 | (bytes[2 * i + 3] & 0xff));
      units[i] = mark == 0xFEFF ? unit : Character.reverseBytes(unit);
    }
    return new String(units);
  }

  static String decode(Avm avm, byte[] bytes, int start, int end, Charset charset) {
    if (charset.equals(StandardCharsets.UTF_8)) {
      return terminatedUtf8(avm, bytes, start, end);
    }
    avm.grow(end - start, end - start);
    String text = new String(bytes, start, end - start, charset);
    int nul = text.indexOf('\0');
    return nul < 0 ? text : text.substring(0, nul);
  }

  /** The character set of a label. The player took the system's for an unknown one; here, UTF-8. */
  static Charset charset(Avm avm, String label) {
    if (label.length() > LONGEST_LABEL) {
      return StandardCharsets.UTF_8;
    }
    String name =
        switch (label.toLowerCase(Locale.ROOT)) {
          case "unicode", "utf-16" -> "UTF-16LE";
          case "unicodefffe" -> "UTF-16BE";
          case "macintosh" -> "x-MacRoman";
          case "gb2312" -> "GBK";
          default -> label;
        };
    StackRoom.require();
    try {
      Charset charset = Charset.forName(name);
      return charset.canEncode() ? charset : StandardCharsets.UTF_8;
    } catch (IllegalArgumentException unknown) {
      avm.work(UNKNOWN_LABEL_WORK);
      return StandardCharsets.UTF_8;
    }
  }

  private static int afterMark(byte[] bytes, int start, int end) {
    boolean isMarked =
        end - start >= 3
            && bytes[start] == (byte) 0xEF
            && bytes[start + 1] == (byte) 0xBB
            && bytes[start + 2] == (byte) 0xBF;
    return isMarked ? start + 3 : start;
  }
}
