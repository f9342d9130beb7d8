package dev.cairn.emscripten.bind;

import dev.cairn.core.text.Printable;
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

  private static final Global ARRAY = new Global("Array");
  private static final Global PROTOTYPE = new Global("Object.prototype");
  private static final Global HAS_OWN = new Global("hasOwnProperty");
  private static final int LONGEST_SHOWN = 200;

  private final Wire wire;

  ScriptObjects(Wire wire) {
    this.wire = wire;
  }

  static Object global(String name) {
    return CONSTRUCTORS.contains(name) || View.NAMES.contains(name)
        ? new Global(name)
        : Handles.UNDEFINED;
  }

  private String key(@Nullable Object value) {
    String key = text(value);
    // A map compares the whole of it.
    wire.guest.charge(key.length());
    return key;
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Number number && number.doubleValue() == (double) number.longValue()) {
      return Long.toString(number.longValue());
    }
    boolean spellsItself =
        value == null
            || value instanceof String
            || value instanceof Number
            || value instanceof Boolean;
    return spellsItself ? String.valueOf(value) : typeOf(value);
  }

  /** A value of the guest's, for a message. */
  static String shown(@Nullable Object value) {
    String text = text(value);
    return Printable.line(text.substring(0, Math.min(text.length(), LONGEST_SHOWN)));
  }

  static boolean has(Map<?, ?> map, String key) {
    try {
      return map.containsKey(key);
    } catch (ClassCastException sortedByOtherKeys) {
      return false;
    }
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

  boolean same(@Nullable Object a, @Nullable Object b, boolean loosely) {
    wire.guest.charge(a instanceof String text ? text.length() : 0);
    if (a instanceof Long x && b instanceof Long y) {
      return x.equals(y);
    } else if (a instanceof Number x && b instanceof Number y) {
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

  /** The index that a key stands for, or -1. */
  private static int index(@Nullable Object key) {
    if (key instanceof String text) {
      return text.matches("0|[1-9]\\d{0,8}") ? Integer.parseInt(text) : -1;
    }
    return key instanceof Number number && number.doubleValue() == number.intValue()
        ? Math.max(-1, number.intValue())
        : -1;
  }

  @Nullable Object get(@Nullable Object object, @Nullable Object key) {
    if (object == null || isNothing(object)) {
      throw new Abort("Embind: the guest reads " + shown(key) + " of nothing");
    } else if (object instanceof Map<?, ?> map) {
      String name = key(key);
      return has(map, name) ? map.get(name) : Handles.UNDEFINED;
    } else if (object instanceof Global global) {
      return memberOf(global, key(key));
    } else if ("length".equals(key) && length(object) >= 0) {
      return (int) length(object);
    }
    int index = index(key);
    if (index < 0 || index >= length(object)) {
      return Handles.UNDEFINED;
    } else if (object instanceof String text) {
      return text.substring(index, index + 1);
    } else if (object instanceof View view) {
      return view.get(wire.guest, index);
    }
    return object instanceof List<?> list ? list.get(index) : TypedArrays.get(object, index);
  }

  /** {@code val::hasOwnProperty} goes by way of the prototype. */
  private static Object memberOf(Global object, String name) {
    if (object.name().equals("Object") && name.equals("prototype")) {
      return PROTOTYPE;
    } else if (object.equals(PROTOTYPE) && name.equals(HAS_OWN.name())) {
      return HAS_OWN;
    }
    return object.name().isEmpty() ? global(name) : Handles.UNDEFINED;
  }

  boolean contains(@Nullable Object object, @Nullable Object key) {
    return object instanceof Map<?, ?> map
        ? has(map, key(key))
        : get(object, key) != Handles.UNDEFINED;
  }

  static boolean isInstance(@Nullable Object value, @Nullable Object constructor) {
    String name = constructor instanceof Global global ? global.name() : "";
    return switch (name) {
      case "Object" -> value != null && typeOf(value).equals("object");
      case "Array" -> value instanceof List;
      default -> name.equals(TypedArrays.name(value));
    };
  }

  private static boolean isTyped(@Nullable Object value) {
    return TypedArrays.name(value) != null;
  }

  void set(@Nullable Object object, @Nullable Object key, @Nullable Object value) {
    int index = index(key);
    if (object instanceof Map || (object instanceof List && index >= 0)) {
      store(object, key(key), index, wire.plain(value));
      return;
    }
    if (object == null || !isTyped(object) || !(value instanceof Number number)) {
      throw new Abort("Embind: the guest sets " + shown(key) + " of a " + typeOf(object));
    }
    if (index >= 0 && index < length(object)) {
      if (object instanceof View view) {
        view.set(wire.guest, index, number);
      } else {
        TypedArrays.set(object, index, number);
      }
    }
  }

  @SuppressWarnings("unchecked") // A guest sees its maps and lists as holding anything.
  private void store(Object object, String name, int index, @Nullable Object value) {
    long holes = object instanceof List<?> list ? Math.max(0, index - list.size()) : 0;
    wire.handles.count(Handles.OBJECT_BYTES * (1 + holes));
    wire.guest.charge(Handles.OBJECT_BYTES * holes);
    try {
      if (object instanceof Map<?, ?> map) {
        ((Map<String, @Nullable Object>) map).put(name, value);
        return;
      }
      List<@Nullable Object> list = (List<@Nullable Object>) object;
      while (list.size() < index) {
        list.add(null);
      }
      if (index < list.size()) {
        list.set(index, value);
      } else {
        list.add(value);
      }
    } catch (RuntimeException refused) {
      // A collection of the host's may be immutable, or refuse some keys and values.
      throw new Abort(
          "Embind: the host's "
              + object.getClass().getName()
              + " does not let the guest set "
              + shown(name));
    }
  }

  /** A JavaScript array with the elements of a typed one. */
  List<@Nullable Object> toList(@Nullable Object array) {
    long length = Math.max(0, length(array));
    wire.handles.count(Handles.OBJECT_BYTES * length);
    List<@Nullable Object> list = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      wire.guest.charge(Handles.OBJECT_BYTES);
      list.add(get(array, i));
    }
    return list;
  }

  /** The method {@code set} of a typed array. */
  void copy(@Nullable Object target, int start, @Nullable Object source) {
    if (start < 0 || length(source) < 0 || start + length(source) > length(target)) {
      throw new Abort("Embind: the guest copies what does not fit into a typed array");
    }
    Object from = source;
    if (source instanceof View view && target instanceof View) {
      // They may overlap.
      from = view.kind() == View.BYTES ? wire.plain(view) : toList(view);
    }
    if (from instanceof byte[] bytes && target instanceof View view && view.width() == 1) {
      wire.guest.charge(bytes.length);
      wire.guest.memory().write(view.address() + start, bytes);
      return;
    }
    for (int i = 0, count = (int) length(from); i < count; i++) {
      wire.guest.charge(Handles.OBJECT_BYTES);
      set(target, start + i, get(from, i));
    }
  }

  @Nullable Object construct(@Nullable Object constructor, List<@Nullable Object> arguments) {
    String name = constructor instanceof Global global ? global.name() : typeOf(constructor);
    Object first = arguments.isEmpty() ? null : arguments.get(0);
    int kind = name.equals("Uint8ClampedArray") ? View.BYTES : View.NAMES.indexOf(name);
    if (arguments.isEmpty() && (name.equals("Object") || name.equals("Array"))) {
      return name.equals("Object") ? new LinkedHashMap<>() : new ArrayList<>();
    } else if (name.equals("ImageData") && arguments.size() == 3) {
      Map<String, @Nullable Object> image = new LinkedHashMap<>();
      set(image, "data", first);
      set(image, "width", arguments.get(1));
      set(image, "height", arguments.get(2));
      return image;
    } else if (kind >= 0 && arguments.size() == 1) {
      if (first instanceof View view
          && (kind == view.kind() || Math.max(kind, view.kind()) <= View.BYTES)) {
        return wire.plain(view);
      } else if (first instanceof Number && index(first) >= 0 && View.NAMES.contains(name)) {
        View shape = new View(kind, 0, index(first));
        wire.handles.count(shape.bytes());
        return shape.blank(wire.guest);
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
    } else if (method.equals("set") && isTyped(object)) {
      copy(object, arguments.size() > 1 ? index(arguments.get(1)) : 0, first);
      return Handles.UNDEFINED;
    } else if (method.equals("slice") && object instanceof View && arguments.isEmpty()) {
      return wire.plain(object);
    } else if (method.equals("isArray") && ARRAY.equals(object)) {
      return first instanceof List;
    } else if (method.equals("call") && HAS_OWN.equals(object) && arguments.size() == 2) {
      return contains(first, arguments.get(1));
    }
    throw new Abort("Embind: the guest calls the JavaScript method " + shown(method));
  }
}
