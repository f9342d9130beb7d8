package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Special;
import dev.cairn.ngs.runtime.Thrown;
import java.util.HexFormat;

/** {@code print}, {@code debug}, {@code error}, {@code escape} and {@code unescape}. */
final class TextFunction extends GlobalFunction {
  private static final byte[] SPACE = {' '};
  static final byte[] LINE_FEED = {'\n'};

  private final Builtins builtins;

  TextFunction(Builtins builtins, String name) {
    super(builtins.realm, name);
    this.builtins = builtins;
  }

  @Override
  protected Object apply(Arguments call) {
    return switch (name) {
      case "print" -> print(call);
      case "debug" -> debug(call.expect(1).toJsString(0));
      case "escape" -> escape(call.expect(1).toJsString(0));
      case "unescape" -> unescape(call.expect(1).toJsString(0));
      default -> throw Thrown.error(call.expect(1).text(0));
    };
  }

  private Object print(Arguments call) {
    for (int i = 0; i < call.count; i++) {
      if (i > 0) {
        builtins.write(builtins.stdout, SPACE, 1);
      }
      JsString text = call.toJsString(i);
      builtins.write(builtins.stdout, text.bytes(), text.length());
    }
    builtins.write(builtins.stdout, LINE_FEED, 1);
    return Special.UNDEFINED;
  }

  private Object debug(JsString text) {
    builtins.write(builtins.stderr, text.bytes(), text.length());
    return Special.UNDEFINED;
  }

  private JsString escape(JsString text) {
    JsString out = JsString.ofLength(realm, 0);
    for (int i = 0; i < text.length(); i++) {
      int b = text.at(i);
      if ((b < 0x80 && Character.isLetterOrDigit(b)) || "@*_+-./".indexOf(b) >= 0) {
        out.append(realm, b);
      } else {
        out.append(realm, '%');
        out.append(realm, Character.forDigit(b >> 4, 16));
        out.append(realm, Character.forDigit(b & 15, 16));
      }
    }
    return out;
  }

  /** {@code %uXXXX} gives its low byte. */
  private JsString unescape(JsString string) {
    String text = string.text(realm);
    JsString out = JsString.ofLength(realm, 0);
    int i = 0;
    while (i < text.length()) {
      int length = 1;
      if (text.startsWith("%u", i) && isHex(text, i + 2, i + 6)) {
        length = 6;
      } else if (text.charAt(i) == '%' && isHex(text, i + 1, i + 3)) {
        length = 3;
      }
      i += length;
      out.append(realm, length == 1 ? text.charAt(i - 1) : HexFormat.fromHexDigits(text, i - 2, i));
    }
    return out;
  }

  private static boolean isHex(String text, int start, int end) {
    for (int i = start; i < end; i++) {
      if (i >= text.length() || !HexFormat.isHexDigit(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }
}
