package dev.cairn.emscripten.bind;

import dev.cairn.emscripten.bind.Handles.Global;
import dev.cairn.emscripten.host.Abort;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * As much of JavaScript's objects as passing data takes. An object is a {@link Map}, an array a
 * {@link List}, and a typed array one of Java's arrays. No other Java object shows anything.
 */
final class ScriptObjects {
  private static final List<String> CONSTRUCTORS =
      List.of("", "Object", "Array", "Uint8ClampedArray", "ImageData");

  private final Wire wire;

  ScriptObjects(Wire wire) {
    this.wire = wire;
  }

  static Object global(String name) {
    return CONSTRUCTORS.contains(name) || View.NAMES.contains(name)
        ? new Global(name)
        : Handles.UNDEFINED;
  }

  static String key(@Nullable Object value) {
    if (value instanceof Number number && number.doubleValue() == number.intValue()) {
      return Integer.toString(number.intValue());
    }
    return value instanceof String || value instanceof Number ? value.toString() : typeOf(value);
  }

  static String typeOf(@Nullable Object value) {
    if (value instanceof Global) {
      return value == Handles.UNDEFINED ? "undefined" : "function";
    }
    return value instanceof Number
        ? "number"
        : value instanceof String ? "string" : value instanceof Boolean ? "boolean" : "object";
  }

  static boolean isTrue(@Nullable Object value) {
    if (value instanceof Number number) {
      return Math.abs(number.doubleValue()) > 0;
    }
    return !isNothing(value) && !"".equals(value) && !Boolean.FALSE.equals(value);
  }

  static boolean same(@Nullable Object a, @Nullable Object b, boolean loosely) {
    if (a instanceof Number x && b instanceof Number y) {
      return x.doubleValue() == y.doubleValue();
    } else if (a instanceof String || a instanceof Boolean || a instanceof Global) {
      return a.equals(b) || (loosely && isNothing(a) && b == null);
    }
    return a == b || (loosely && a == null && isNothing(b));
  }

  private static boolean isNothing(@Nullable Object value) {
    return value == null || value == Handles.UNDEFINED;
  }

  /** The count of elements, or -1. */
  private static long length(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.size();
    } else if (value instanceof View view) {
      return view.length();
    } else if (value instanceof String text) {
      return text.length();
    }
    return value != null && value.getClass().isArray() ? Array.getLength(value) : -1;
  }

  private static int index(@Nullable Object key) {
    return key instanceof Number number ? number.intValue() : -1;
  }

  @Nullable Object get(@Nullable Object object, @Nullable Object key) {
    if (isNothing(object)) {
      throw new Abort("Embind: the guest reads " + key(key) + " of nothing");
    } else if (object instanceof Map<?, ?> map) {
      return map.containsKey(key(key)) ? map.get(key(key)) : Handles.UNDEFINED;
    } else if (new Global("").equals(object)) {
      return global(key(key));
    }
    if ("length".equals(key) && length(object) >= 0) {
      return (int) length(object);
    }
    int index = index(key);
    if (index < 0 || index >= length(object) || object instanceof String) {
      return Handles.UNDEFINED;
    } else if (object instanceof View view) {
      return get(
          wire.plain(new View(view.kind(), view.address() + (long) index * view.width(), 1)), 0);
    } else if (object instanceof byte[] bytes) {
      return bytes[index] & 0xff;
    }
    return object instanceof List<?> list ? list.get(index) : Array.get(object, index);
  }

  @SuppressWarnings("unchecked") // A guest sees its maps and lists as holding anything.
  void set(@Nullable Object object, @Nullable Object key, @Nullable Object value) {
    int index = index(key);
    if (object instanceof View view && value instanceof Number number) {
      if (index >= 0 && index < view.length()) {
        view.set(wire.guest, index, number);
      }
      return;
    }
    Object stored = wire.plain(value);
    wire.handles.count(Handles.OBJECT_BYTES + (value instanceof View ? Handles.size(stored) : 0));
    if (object instanceof Map<?, ?> map) {
      ((Map<String, @Nullable Object>) map).put(key(key), stored);
    } else if (object instanceof List<?> given && index >= 0) {
      List<@Nullable Object> list = (List<@Nullable Object>) given;
      wire.handles.count((long) Handles.OBJECT_BYTES * Math.max(0, index - list.size()));
      while (list.size() <= index) {
        list.add(null);
      }
      list.set(index, stored);
    } else {
      throw new Abort("Embind: the guest sets " + key(key) + " of a " + typeOf(object));
    }
  }

  @Nullable Object construct(@Nullable Object constructor, List<@Nullable Object> arguments) {
    String name = constructor instanceof Global global ? global.name() : typeOf(constructor);
    Object first = arguments.isEmpty() ? null : arguments.get(0);
    if (arguments.isEmpty() && (name.equals("Object") || name.equals("Array"))) {
      return name.equals("Object") ? new LinkedHashMap<>() : new ArrayList<>();
    } else if (name.equals("ImageData") && arguments.size() == 3) {
      Map<String, @Nullable Object> image = new LinkedHashMap<>();
      set(image, "data", first);
      set(image, "width", arguments.get(1));
      set(image, "height", arguments.get(2));
      return image;
    } else if (name.endsWith("Array") && first instanceof View view && arguments.size() == 1) {
      int kind = name.equals("Uint8ClampedArray") ? 1 : View.NAMES.indexOf(name);
      if (kind == view.kind() || (kind >= 0 && kind < 2 && view.width() == 1)) {
        return wire.plain(view);
      }
    }
    throw new Abort("Embind: the guest constructs a JavaScript " + name);
  }

  @Nullable Object call(@Nullable Object object, String method, List<@Nullable Object> arguments) {
    Object first = arguments.isEmpty() ? null : arguments.get(0);
    if (method.equals("push") && object instanceof List<?> list) {
      for (Object argument : arguments) {
        set(list, list.size(), argument);
      }
      return list.size();
    } else if (method.equals("set") && object instanceof View view && length(first) >= 0) {
      for (int i = 0; i < Math.min(length(first), view.length()); i++) {
        wire.guest.charge(Handles.OBJECT_BYTES);
        set(view, i, get(first, i));
      }
      return Handles.UNDEFINED;
    } else if (method.equals("slice") && object instanceof View && arguments.isEmpty()) {
      return wire.plain(object);
    } else if (method.equals("isArray") && new Global("Array").equals(object)) {
      return first instanceof List;
    }
    throw new Abort("Embind: the guest calls the JavaScript method " + method);
  }
}
