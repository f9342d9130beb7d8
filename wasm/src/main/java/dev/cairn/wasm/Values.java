package dev.cairn.wasm;

import dev.cairn.wasm.format.HeapType;
import dev.cairn.wasm.format.ValType;
import dev.cairn.wasm.runtime.Context;
import dev.cairn.wasm.runtime.External;
import dev.cairn.wasm.runtime.FuncRef;
import dev.cairn.wasm.runtime.Links;
import dev.cairn.wasm.runtime.RefOps;
import dev.cairn.wasm.runtime.Thrown;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts between the objects that {@link ValueType} describes and the runtime's slots. */
final class Values {
  private Values() {}

  static List<@Nullable Object> read(ValType[] types, long[] numbers, @Nullable Object[] refs) {
    @Nullable Object[] values = new Object[types.length];
    int number = 0;
    int ref = 0;
    for (int i = 0; i < types.length; i++) {
      ValType type = types[i];
      if (type.isReference()) {
        values[i] = toHost(refs[ref++], type);
      } else if (type == ValType.V128) {
        values[i] = new V128(numbers[number], numbers[number + 1]);
        number += 2;
      } else {
        values[i] = box(numbers[number++], type);
      }
    }
    return Collections.<@Nullable Object>unmodifiableList(Arrays.<@Nullable Object>asList(values));
  }

  /**
   * Checks values against their types and stores them.
   *
   * @param what names one of the values in an error
   * @param receiver the instance that gets them
   */
  static void write(
      ValType[] types,
      @Nullable Object[] values,
      long[] numbers,
      @Nullable Object[] refs,
      String what,
      @Nullable Context receiver) {
    if (values.length != types.length) {
      throw new IllegalArgumentException(
          "expected "
              + types.length
              + " "
              + what
              + (types.length == 1 ? " " : "s ")
              + Arrays.toString(types)
              + ", found "
              + values.length);
    }
    int number = 0;
    int ref = 0;
    for (int i = 0; i < types.length; i++) {
      ValType type = types[i];
      Object value = values[i];
      if (type.isReference()) {
        Object reference = unwrap(value, type);
        if (!RefOps.matches(reference, type)) {
          throw mismatch(what + " " + (i + 1), type, value);
        }
        if (receiver != null && reference instanceof FuncRef function) {
          Links.share(receiver, function);
        }
        refs[ref++] = reference;
      } else if (type == ValType.V128 && value instanceof V128 vector) {
        numbers[number++] = vector.low();
        numbers[number++] = vector.high();
      } else if ((type == ValType.I32 || type == ValType.I64) && value instanceof Integer integer) {
        numbers[number++] = integer;
      } else if (type == ValType.I64 && value instanceof Long integer) {
        numbers[number++] = integer;
      } else if (type == ValType.F32 && value instanceof Float real) {
        numbers[number++] = Float.floatToRawIntBits(real);
      } else if (type == ValType.F64 && value instanceof Double real) {
        numbers[number++] = Double.doubleToRawLongBits(real);
      } else {
        throw mismatch(what + " " + (i + 1), type, value);
      }
    }
  }

  /** Whether {@link #write} takes a value for a type. */
  static boolean fits(@Nullable Object value, ValType type) {
    try {
      write(type.alone(), new Object[] {value}, new long[2], new Object[1], "value", null);
      return true;
    } catch (IllegalArgumentException mismatch) {
      return false;
    }
  }

  /** Checks a reference that the host is about to put in a table or a global. */
  static @Nullable Object toGuest(@Nullable Object value, ValType type, External holder) {
    Object reference = unwrap(value, type);
    if (!RefOps.matches(reference, type)) {
      throw mismatch("the value", type, value);
    }
    if (reference instanceof FuncRef function) {
      Links.store(function, holder);
    }
    return reference;
  }

  static @Nullable Object toHost(@Nullable Object reference, ValType type) {
    HeapType top = type.heap().top();
    if (top == HeapType.FUNC && reference instanceof FuncRef function) {
      return WasmFunction.of(function);
    }
    return top == HeapType.EXN && reference instanceof Thrown thrown
        ? WasmException.of(thrown)
        : reference;
  }

  private static @Nullable Object unwrap(@Nullable Object value, ValType type) {
    HeapType top = type.heap().top();
    if (top == HeapType.FUNC && value instanceof WasmFunction function) {
      return function.reference;
    }
    return top == HeapType.EXN && value instanceof WasmException exception
        ? exception.thrown()
        : value;
  }

  static Object box(long slot, ValType type) {
    if (type == ValType.I32) {
      return (int) slot;
    }
    if (type == ValType.I64) {
      return slot;
    }
    if (type == ValType.F32) {
      return Float.intBitsToFloat((int) slot);
    }
    return Double.longBitsToDouble(slot);
  }

  private static IllegalArgumentException mismatch(
      String what, ValType type, @Nullable Object value) {
    String found = value == null ? "null" : value.getClass().getName();
    return new IllegalArgumentException(what + ": expected " + type + ", found " + found);
  }
}
