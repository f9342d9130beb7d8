package dev.cairn.wasm;

import dev.cairn.wasm.format.HeapType;
import dev.cairn.wasm.format.ValType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The type of a WebAssembly value. A module may use reference types other than the constants here.
 *
 * <p>As objects, the numeric types are {@link Integer}, {@link Long}, {@link Float}, {@link Double}
 * and {@link dev.cairn.wasm.V128}. A reference is null, a {@link WasmFunction}, an {@link I31}, a
 * {@link GuestObject}, a {@link WasmException} or, for externref and anyref, any Java object.
 */
public final class ValueType {
  public static final ValueType I32 = new ValueType(ValType.I32);
  public static final ValueType I64 = new ValueType(ValType.I64);
  public static final ValueType F32 = new ValueType(ValType.F32);
  public static final ValueType F64 = new ValueType(ValType.F64);
  public static final ValueType V128 = new ValueType(ValType.V128);
  public static final ValueType FUNCREF = new ValueType(ValType.funcref());
  public static final ValueType EXTERNREF = new ValueType(ValType.externref());
  public static final ValueType ANYREF = new ValueType(HeapType.ANY.ref(true));
  public static final ValueType EXNREF = new ValueType(HeapType.EXN.ref(true));
  public static final ValueType EQREF = new ValueType(HeapType.EQ.ref(true));
  public static final ValueType I31REF = new ValueType(HeapType.I31.ref(true));
  public static final ValueType STRUCTREF = new ValueType(HeapType.STRUCT.ref(true));
  public static final ValueType ARRAYREF = new ValueType(HeapType.ARRAY.ref(true));

  private static final ValueType[] NAMED = {
    I32, I64, F32, F64, V128, FUNCREF, EXTERNREF, ANYREF, EXNREF, EQREF, I31REF, STRUCTREF, ARRAYREF
  };

  final ValType type;

  private ValueType(ValType type) {
    this.type = type;
  }

  static ValueType of(ValType type) {
    for (ValueType named : NAMED) {
      if (named.type == type) {
        return named;
      }
    }
    return new ValueType(type);
  }

  static List<ValueType> listOf(ValType[] types) {
    List<ValueType> list = new ArrayList<>(types.length);
    for (ValType type : types) {
      list.add(of(type));
    }
    return List.copyOf(list);
  }

  static ValType[] unwrap(List<ValueType> types) {
    ValType[] array = new ValType[types.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = types.get(i).type;
    }
    return array;
  }

  public boolean isReference() {
    return type.isReference();
  }

  /** Whether this is a reference type that has null. */
  public boolean isNullable() {
    return type.isNullable();
  }

  /**
   * This reference type without null: {@code EXTERNREF.nonNull()} is {@code (ref extern)}.
   *
   * @throws IllegalStateException if this is not a reference type
   */
  public ValueType nonNull() {
    return of(type.heap().ref(false));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValueType that && type == that.type;
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }

  /** The type as the text format writes it. */
  @Override
  public String toString() {
    return type.toString();
  }
}
