package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Conversions;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Numbers;
import dev.cairn.ngs.runtime.Realm;
import org.jspecify.annotations.Nullable;

/** {@code Number}. */
final class NumberClass extends ValueClass {
  NumberClass(Realm realm) {
    super(realm, "Number");
  }

  @Override
  protected Object apply(Arguments call) {
    return Numbers.box(call.expect(0, 1).count == 0 ? 0 : Conversions.toNumber(realm, call.get(0)));
  }

  @Override
  protected @Nullable Object get(String property) {
    return switch (property) {
      case "MAX_VALUE" -> Double.MAX_VALUE;
      case "MIN_VALUE" -> Double.MIN_VALUE;
      case "NaN" -> Double.NaN;
      case "POSITIVE_INFINITY" -> Double.POSITIVE_INFINITY;
      case "NEGATIVE_INFINITY" -> Double.NEGATIVE_INFINITY;
      default -> null;
    };
  }

  @Override
  protected @Nullable Object invokeOn(Object receiver, Arguments call) {
    if (!call.name.equals("toString")) {
      return call.name.equals("valueOf") ? receiver : null;
    }
    int radix = call.expect(0, 1).integerOr(0, 10);
    if (radix == 10 || !(receiver instanceof Integer integer)) {
      return Conversions.toJsString(realm, receiver);
    } else if (radix != 2 && radix != 8 && radix != 16) {
      throw call.error("illegal radix " + radix);
    }
    return JsString.of(realm, Integer.toUnsignedString(integer, radix));
  }
}
