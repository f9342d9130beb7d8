package dev.cairn.wasm.text.print;

import dev.cairn.core.text.Printable;
import dev.cairn.wasm.text.syntax.Lexer;

/** Writes strings and names so that they read back the same, and are safe on a terminal. */
final class Quoting {
  private static final String HEX = "0123456789abcdef";

  private Quoting() {}

  static String id(String name) {
    return "$" + (Lexer.isPlainName(name) ? name : Printable.quoted(name));
  }

  static void bytes(byte[] bytes, int start, int end, StringBuilder out) {
    out.append('"');
    for (int i = start; i < end; i++) {
      int b = bytes[i] & 0xff;
      if (b == '"' || b == '\\' || b == '\n') {
        out.append('\\').append(b == '\n' ? 'n' : (char) b);
      } else if (b >= ' ' && b <= '~') {
        out.append((char) b);
      } else {
        out.append('\\').append(HEX.charAt(b >> 4)).append(HEX.charAt(b & 15));
      }
    }
    out.append('"');
  }
}
