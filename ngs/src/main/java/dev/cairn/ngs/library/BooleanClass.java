package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Conversions;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Realm;
import org.jspecify.annotations.Nullable;

/** {@code Boolean}. Unlike a condition, it takes the empty string, 0.0 and NaN for false. */
final class BooleanClass extends ValueClass {
  BooleanClass(Realm realm) {
    super(realm, "Boolean");
  }

  @Override
  protected Object apply(Arguments call) {
    Object value = call.expect(0, 1).get(0);
    if (value instanceof JsString string) {
      return string.length() > 0;
    }
    return value instanceof Double real ? Math.abs(real) > 0 : Conversions.isTrue(value);
  }

  @Override
  protected @Nullable Object invokeOn(Object receiver, Arguments call) {
    if (call.name.equals("toString")) {
      call.expect(0);
      return Conversions.toJsString(realm, receiver);
    }
    return call.name.equals("valueOf") ? receiver : null;
  }
}
