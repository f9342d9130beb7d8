package dev.cairn.ngs.library;

import dev.cairn.ngs.regex.Latin1;
import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.JsArray;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Realm;
import dev.cairn.ngs.runtime.Special;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** {@code String}, and the methods of strings. */
final class StringClass extends ValueClass {
  StringClass(Realm realm) {
    super(realm, "String");
  }

  @Override
  protected JsString apply(Arguments call) {
    return call.expect(0, 1).count == 0 ? JsString.constant("") : call.toJsString(0);
  }

  @Override
  protected Object construct(Arguments call) {
    JsString source = apply(call);
    return source.slice(realm, 0, source.length());
  }

  @Override
  protected @Nullable Object invoke(Arguments call) {
    return switch (call.name) {
      case "fromCharCode" -> fromCharCodes(call);
      case "pack" -> Packing.pack(call.expectAtLeast(1));
      default -> super.invoke(call);
    };
  }

  @Override
  protected @Nullable Object invokeOn(Object receiver, Arguments call) {
    JsString string = (JsString) receiver;
    return switch (call.name) {
      case "append" -> append(string, call.expect(1));
      case "charAt" -> charAt(string, call.expect(1).integer(0));
      case "charCodeAt" -> charCodeAt(string, call.expect(0, 1));
      case "toString", "valueOf" -> string;

      case "concat" -> concat(string, call);
      case "crc32" -> crc32(string, call);
      case "indexOf" -> indexOf(string, call.expect(1, 2).string(0), call.integerOr(1, 0));
      case "lastIndexOf" -> lastIndexOf(string, call.expect(1, 2));
      case "match" -> pattern(call.expect(1)).exec(string);
      case "search" -> pattern(call.expect(1)).search(string);
      case "replace" -> pattern(call.expect(2)).replace(string, call.string(1));
      case "slice" -> slice(string, call.expect(1, 2));
      case "split" -> split(string, call.expect(0, 2));
      case "substr" -> substr(string, call.expect(1, 2));
      case "substring" -> substring(string, call.expect(1, 2));
      case "toLowerCase" -> inCase(string, call, false);
      case "toUpperCase" -> inCase(string, call, true);
      case "unpack" -> Packing.unpack(string, call.expect(1));
      default -> invoke(call);
    };
  }

  private static RegExp pattern(Arguments call) {
    if (call.get(0) instanceof RegExp pattern) {
      return pattern;
    }
    throw call.wrongType();
  }

  private Object fromCharCodes(Arguments call) {
    JsString result = JsString.ofLength(realm, call.count);
    for (int i = 0; i < call.count; i++) {
      result.bytes()[i] = (byte) call.integer(i);
    }
    return result;
  }

  private Object append(JsString string, Arguments call) {
    if (string.isReadOnly()) {
      throw call.error("can't append to a static string");
    } else if (call.get(0) instanceof JsString other) {
      string.append(realm, other);
    } else {
      string.append(realm, call.integer(0));
    }
    return Special.UNDEFINED;
  }

  private Object charAt(JsString string, int index) {
    return string.has(index) ? string.slice(realm, index, index + 1) : JsString.ofLength(realm, 0);
  }

  private static Object charCodeAt(JsString string, Arguments call) {
    int index = call.integerOr(0, 0);
    if (!string.has(index)) {
      throw call.error("index out of range");
    }
    return string.at(index);
  }

  private Object concat(JsString string, Arguments call) {
    JsString result = string.slice(realm, 0, string.length());
    for (int i = 0; i < call.count; i++) {
      result.append(realm, call.string(i));
    }
    return result;
  }

  /** The usual CRC-32 without its two inversions. Four 0xff bytes undo the first. */
  private Object crc32(JsString string, Arguments call) {
    call.expect(0);
    realm.work(string.length());
    CRC32 crc = new CRC32();
    crc.update(new byte[] {-1, -1, -1, -1});
    crc.update(string.bytes(), 0, string.length());
    return ~(int) crc.getValue();
  }

  private int indexOf(JsString string, JsString sought, int from) {
    int last = string.length() - sought.length();
    if (from < 0 || from > last) {
      return -1;
    } else if (sought.length() == 0) {
      return from;
    }
    byte[] bytes = string.bytes();
    byte first = sought.bytes()[0];
    int at = from;
    while (at <= last && (bytes[at] != first || !isAt(string, at, sought))) {
      at++;
    }
    realm.work(at - from);
    return at <= last ? at : -1;
  }

  private int lastIndexOf(JsString string, Arguments call) {
    JsString sought = call.string(0);
    int last = string.length() - sought.length();
    int from = call.integerOr(1, last);
    if (from < 0 || from > last) {
      return -1;
    }
    int at = from;
    while (at >= 0 && !isAt(string, at, sought)) {
      at--;
    }
    realm.work(from - at);
    return at;
  }

  private boolean isAt(JsString string, int at, JsString sought) {
    int length = sought.length();
    if (length == 0 || string.at(at) != sought.at(0)) {
      return length == 0;
    } else if (length == 1) {
      return true;
    }
    int differs = Arrays.mismatch(string.bytes(), at, at + length, sought.bytes(), 0, length);
    realm.work(differs < 0 ? length : differs);
    return differs < 0;
  }

  private Object slice(JsString string, Arguments call) {
    int start = ArrayClass.fromEitherEnd(call.integer(0), string.length());
    int end = ArrayClass.fromEitherEnd(call.integerOr(1, string.length()), string.length());
    return string.slice(realm, start, Math.max(start, end));
  }

  private Object substr(JsString string, Arguments call) {
    int start = ArrayClass.fromEitherEnd(call.integer(0), string.length());
    int length = Math.max(0, call.integerOr(1, string.length()));
    return string.slice(realm, start, start + Math.min(length, string.length() - start));
  }

  private Object substring(JsString string, Arguments call) {
    int start = Math.max(0, call.integer(0));
    // A negative end means the whole rest.
    int end = (int) Math.min(string.length(), Integer.toUnsignedLong(call.integerOr(1, -1)));
    if (start > end) {
      throw call.error("start index is bigger than end");
    }
    return string.slice(realm, start, end);
  }

  private Object split(JsString string, Arguments call) {
    if (call.count == 0) {
      return JsArray.of(realm, string.slice(realm, 0, string.length()));
    }
    long limit = Integer.toUnsignedLong(call.integerOr(1, -1));
    if (!(call.get(0) instanceof JsString separator)) {
      return pattern(call).split(string, limit);
    }
    JsArray parts = JsArray.of(realm);
    boolean intoBytes = separator.length() == 0;
    int start = 0;
    while (parts.length() < limit && start < string.length() + (intoBytes ? 0 : 1)) {
      int found = intoBytes ? start + 1 : indexOf(string, separator, start);
      int end = found < 0 ? string.length() : found;
      parts.add(realm, string.slice(realm, start, end));
      start = found < 0 ? Integer.MAX_VALUE : end + separator.length();
    }
    return parts;
  }

  private Object inCase(JsString string, Arguments call, boolean upper) {
    if (call.count != 0) {
      throw call.wrongType();
    }
    JsString result = JsString.ofLength(realm, string.length());
    byte[] bytes = result.bytes();
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (upper ? Latin1.toUpper(string.at(i)) : Latin1.toLower(string.at(i)));
    }
    return result;
  }
}
