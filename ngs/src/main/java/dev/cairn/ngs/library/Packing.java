package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.JsArray;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Numbers;

/** {@code String.pack} and {@code unpack}. Integers are big-endian, and floats little-endian. */
final class Packing {
  private Packing() {}

  /** The bytes of a field, or 0 for a letter that names none. */
  private static int width(char letter) {
    return switch (letter) {
      case 'C' -> 1;
      case 'n' -> 2;
      case 'N' -> 4;
      case 'd' -> 8;
      default -> 0;
    };
  }

  static JsString pack(Arguments call) {
    String format = call.text(0);
    JsString out = JsString.ofLength(call.realm, 0);
    int next = 1;
    for (int i = 0; i < format.length(); i++) {
      if (next == call.count) {
        throw call.error("too few arguments for format");
      }
      int width = width(format.charAt(i));
      if (width > 0) {
        long bits = width == 8 ? floatBits(call, next) : call.integer(next);
        next++;
        for (int shift = 8 * (width - 1); shift >= 0; shift -= 8) {
          out.append(call.realm, (int) (bits >> shift));
        }
      }
    }
    return out;
  }

  private static long floatBits(Arguments call, int index) {
    if (call.get(index) instanceof Number number && !Double.isNaN(number.doubleValue())) {
      return Long.reverseBytes(Double.doubleToRawLongBits(number.doubleValue()));
    }
    throw call.wrongType();
  }

  static JsArray unpack(JsString string, Arguments call) {
    String format = call.text(0);
    JsArray out = JsArray.of(call.realm);
    int position = 0;
    for (int i = 0; i < format.length(); i++) {
      int width = width(format.charAt(i));
      if (width > string.length() - position) {
        throw call.error("too short string for the format");
      }
      long bits = 0;
      for (int end = position + width; position < end; position++) {
        bits = bits << 8 | string.at(position);
      }
      if (width == 8) {
        out.add(call.realm, Numbers.fromBits(Long.reverseBytes(bits)));
      } else if (width > 0) {
        out.add(call.realm, (int) bits);
      }
    }
    return out;
  }
}
