package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.JsObject;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Realm;
import dev.cairn.ngs.runtime.Special;
import dev.cairn.ngs.runtime.Thrown;
import org.jspecify.annotations.Nullable;

/** {@code Object}, and the methods that an object has unless it defines them. */
final class ObjectClass extends ValueClass {
  ObjectClass(Realm realm) {
    super(realm, "Object");
  }

  @Override
  protected Object apply(Arguments call) {
    Object value = construct(call);
    if (value instanceof JsObject
        || value instanceof JsString
        || value instanceof Number
        || value instanceof Boolean) {
      return value;
    }
    throw Thrown.error("ToObject(): illegal argument");
  }

  @Override
  protected Object construct(Arguments call) {
    Object value = call.expect(0, 1).get(0);
    if (value instanceof JsString string) {
      return string.slice(realm, 0, string.length());
    }
    return value instanceof Special ? new JsObject(realm) : value;
  }

  @Override
  protected @Nullable Object invoke(Arguments call) {
    return call.name.equals("toSource") ? JsString.constant("new Object()") : super.invoke(call);
  }

  @Override
  protected @Nullable Object invokeOn(Object receiver, Arguments call) {
    return switch (call.name) {
      case "toString" -> JsString.constant("[object Object]");
      case "valueOf" -> receiver;
      case "toSource" -> Special.UNDEFINED;
      default -> null;
    };
  }
}
