package dev.cairn.ngs;

import dev.cairn.ngs.io.Utf8;
import dev.cairn.ngs.runtime.JsArray;
import dev.cairn.ngs.runtime.JsObject;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Numbers;
import dev.cairn.ngs.runtime.Realm;
import dev.cairn.ngs.runtime.Special;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies Java values into a guest. No Java object of the host's ever gets there. */
final class HostValues {
  private static final int MAX_NESTING = 1000;

  private HostValues() {}

  static Object toGuest(NgsInstance instance, @Nullable Object value) {
    return convert(instance, value, MAX_NESTING);
  }

  private static Object convert(NgsInstance instance, @Nullable Object value, int levelsLeft) {
    Realm realm = instance.realm;
    if (levelsLeft == 0) {
      throw new IllegalArgumentException("lists and maps nest more than " + MAX_NESTING + " deep");
    } else if (value == null) {
      return Special.NULL;
    } else if (value instanceof Boolean flag) {
      return Boolean.valueOf(flag.booleanValue());
    } else if (value instanceof Number number) {
      return number(number);
    } else if (value instanceof CharSequence text) {
      return JsString.of(realm, Utf8.toGuest(text.toString()));
    } else if (value instanceof byte[] bytes) {
      return JsString.copyOf(realm, bytes, 0, bytes.length);
    } else if (value instanceof List<?> items) {
      JsArray array = JsArray.of(realm);
      for (Object item : items) {
        array.add(realm, convert(instance, item, levelsLeft - 1));
      }
      return array;
    } else if (value instanceof Map<?, ?> properties) {
      JsObject object = new JsObject(realm);
      for (Map.Entry<?, ?> property : properties.entrySet()) {
        String name = Utf8.toGuest(String.valueOf(property.getKey()));
        object.putComputed(realm, name, convert(instance, property.getValue(), levelsLeft - 1));
      }
      return object;
    } else if (value instanceof NgsValue handle) {
      if (handle.owner != instance) {
        throw new IllegalArgumentException("this value belongs to another instance");
      }
      return handle.value;
    }
    throw new IllegalArgumentException("a guest cannot take a " + value.getClass().getName());
  }

  private static Object number(Number number) {
    boolean whole =
        number instanceof Integer
            || number instanceof Long
            || number instanceof Short
            || number instanceof Byte;
    if (whole && number.longValue() == number.intValue()) {
      return number.intValue();
    }
    return Numbers.fromBits(Double.doubleToRawLongBits(number.doubleValue()));
  }
}
