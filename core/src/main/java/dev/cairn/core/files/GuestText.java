package dev.cairn.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * A guest's names and arguments as strings. They are bytes, and mostly UTF-8. A byte that is not
 * becomes a lone surrogate from U+DC80 to U+DCFF, as in Python, so that it can be given back.
 */
public final class GuestText {
  private static final int ESCAPE = 0xdc00;

  private GuestText() {}

  public static String decode(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    if (text.indexOf(0xfffd) < 0) {
      return text;
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (ESCAPE | (in.get() & 0xff)));
    }
    return out.flip().toString();
  }

  public static byte[] encode(String text) {
    int escape = nextEscape(text, 0);
    if (escape < 0) {
      return text.getBytes(UTF_8);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int from = 0;
    for (; escape >= 0; escape = nextEscape(text, from)) {
      out.writeBytes(text.substring(from, escape).getBytes(UTF_8));
      out.write(text.charAt(escape));
      from = escape + 1;
    }
    out.writeBytes(text.substring(from).getBytes(UTF_8));
    return out.toByteArray();
  }

  /** Whether the bytes that it stands for are UTF-8. */
  public static boolean isUnicode(String text) {
    return nextEscape(text, 0) < 0;
  }

  private static int nextEscape(String text, int from) {
    for (int i = from; i < text.length(); i++) {
      if ((text.charAt(i) & 0xff80) == (ESCAPE | 0x80)
          && (i == 0 || !Character.isHighSurrogate(text.charAt(i - 1)))) {
        return i;
      }
    }
    return -1;
  }
}
