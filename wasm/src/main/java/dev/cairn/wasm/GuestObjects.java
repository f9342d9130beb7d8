package dev.cairn.wasm;

import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.GcArray;
import dev.cairn.wasm.runtime.HeapObject;
import dev.cairn.wasm.runtime.Struct;
import dev.cairn.wasm.runtime.StructLayout;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the runtime's structs and arrays for {@link GuestObject}. */
final class GuestObjects {
  private GuestObjects() {}

  static int length(GuestObject object) {
    return object instanceof GcArray array
        ? array.length
        : ((HeapObject) object).type.fields().length;
  }

  static @Nullable Object get(GuestObject object, int index) {
    Objects.checkIndex(index, length(object));
    return object instanceof GcArray array ? element(array, index) : field((Struct) object, index);
  }

  private static @Nullable Object element(GcArray array, int index) {
    ValType type = array.type.element();
    return switch (type.kind()) {
      case REF -> Values.toHost(GcArray.getRef(array, index), type);
      case V128 -> new V128(GcArray.get128(array, index, 0), GcArray.get128(array, index, 1));
      case I8 -> number(GcArray.get8(array, index), type);
      case I16 -> number(GcArray.get16(array, index), type);
      case I32, F32 -> number(GcArray.get32(array, index), type);
      case I64, F64 -> number(GcArray.get64(array, index), type);
    };
  }

  private static @Nullable Object field(Struct struct, int index) {
    ValType type = struct.type.fields()[index];
    int slot = new StructLayout(struct.type).slot(index);
    if (type.isReference()) {
      return Values.toHost(struct.ref(slot), type);
    }
    return type == ValType.V128
        ? new V128(struct.number(slot), struct.number(slot + 1))
        : number(struct.number(slot), type);
  }

  private static Object number(long slot, ValType type) {
    long mask = type == ValType.I8 ? 0xFF : type == ValType.I16 ? 0xFFFF : -1;
    return Values.box(slot & mask, type.unpacked());
  }

  static Object copy(GuestObject object, Class<?> wanted) {
    if (object instanceof GcArray array) {
      ValType type = array.type.element();
      int length = array.length;
      if (type == ValType.I8 && wanted == byte[].class) {
        byte[] copy = new byte[length];
        for (int i = 0; i < length; i++) {
          copy[i] = (byte) GcArray.get8(array, i);
        }
        return copy;
      }
      if (type == ValType.I16 && wanted == short[].class) {
        short[] copy = new short[length];
        for (int i = 0; i < length; i++) {
          copy[i] = (short) GcArray.get16(array, i);
        }
        return copy;
      }
      if (type == ValType.I16 && wanted == char[].class) {
        char[] copy = new char[length];
        for (int i = 0; i < length; i++) {
          copy[i] = (char) GcArray.get16(array, i);
        }
        return copy;
      }
      if (type == ValType.F32 && wanted == float[].class) {
        float[] copy = new float[length];
        for (int i = 0; i < length; i++) {
          copy[i] = Float.intBitsToFloat(GcArray.get32(array, i));
        }
        return copy;
      }
      if (type == ValType.I32 && wanted == int[].class) {
        int[] copy = new int[length];
        Arrays.setAll(copy, i -> GcArray.get32(array, i));
        return copy;
      }
      if (type == ValType.I64 && wanted == long[].class) {
        long[] copy = new long[length];
        Arrays.setAll(copy, i -> GcArray.get64(array, i));
        return copy;
      }
      if (type == ValType.F64 && wanted == double[].class) {
        double[] copy = new double[length];
        Arrays.setAll(copy, i -> Double.longBitsToDouble(GcArray.get64(array, i)));
        return copy;
      }
    }
    throw new IllegalArgumentException(
        "cannot read " + ((HeapObject) object).type + " as " + wanted.getSimpleName());
  }
}
