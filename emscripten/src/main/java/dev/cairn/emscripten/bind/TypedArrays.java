package dev.cairn.emscripten.bind;

import java.lang.reflect.Array;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Java's arrays as typed arrays. Bytes are unsigned, and all other elements have a sign. */
final class TypedArrays {
  private static final Map<Class<?>, String> NAMES =
      Map.of(
          byte[].class, "Uint8Array",
          short[].class, "Int16Array",
          int[].class, "Int32Array",
          long[].class, "BigInt64Array",
          float[].class, "Float32Array",
          double[].class, "Float64Array");

  private TypedArrays() {}

  /** The class that JavaScript would give an array or a {@link View}. Null for any other value. */
  static @Nullable String name(@Nullable Object value) {
    if (value instanceof View view) {
      return View.NAMES.get(view.kind());
    }
    return value == null ? null : NAMES.get(value.getClass());
  }

  static int width(@Nullable Object array) {
    if (array instanceof byte[]) {
      return 1;
    }
    return array instanceof short[]
        ? 2
        : array instanceof int[] || array instanceof float[] ? 4 : 8;
  }

  static @Nullable Object get(Object array, int index) {
    if (array instanceof byte[] bytes) {
      return bytes[index] & 0xff;
    }
    return array instanceof short[] shorts ? (Object) (int) shorts[index] : Array.get(array, index);
  }

  /** The array is one that has a {@link #name}. */
  static void set(Object array, int index, Number value) {
    if (array instanceof byte[] bytes) {
      bytes[index] = (byte) value.longValue();
    } else if (array instanceof short[] shorts) {
      shorts[index] = (short) value.longValue();
    } else if (array instanceof int[] ints) {
      ints[index] = (int) value.longValue();
    } else if (array instanceof long[] longs) {
      longs[index] = value.longValue();
    } else if (array instanceof float[] floats) {
      floats[index] = value.floatValue();
    } else {
      ((double[]) array)[index] = value.doubleValue();
    }
  }
}
