package dev.cairn.wasm.text.syntax;

import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.HeapType;
import dev.cairn.wasm.format.ValType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value type as text gives it: a type index in it is just a number, which may be wrong.
 *
 * @param code the first byte of the long binary form
 * @param heap a reference's type index, or the negative number that encodes an abstract type
 */
public record TextType(int code, long heap) {
  public static final TextType I32 = of(ValType.I32);
  public static final TextType I64 = of(ValType.I64);
  public static final TextType FUNCREF = of(ValType.funcref());

  /** A type that has no type index in it. */
  public static TextType of(ValType type) {
    return new TextType(type.code(), type.isReference() ? heapOf(type.heap()) : 0);
  }

  public static TextType of(ValType type, DecodedModule module) {
    return type.isReference() && type.heap() instanceof DefinedType defined
        ? new TextType(type.code(), module.indexOf(defined))
        : of(type);
  }

  static long heapOf(HeapType abstractType) {
    return abstractType.code() - 0x80L;
  }

  public boolean isNullable() {
    return code == ValType.NULLABLE_REF_CODE;
  }

  public boolean isReference() {
    return isNullable() || code == ValType.REF_CODE;
  }

  public void write(Fragment out) {
    if (!isNullable() || heap >= 0) {
      out.u8(code);
    }
    if (isReference()) {
      out.signed(heap);
    }
  }

  static void writeAll(List<TextType> types, Fragment out) {
    out.u32(types.size());
    for (TextType type : types) {
      type.write(out);
    }
  }

  // The generated equals and hashCode would slow a cold start.
  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof TextType other && code == other.code && heap == other.heap;
  }

  @Override
  public int hashCode() {
    return 131 * (int) heap + code;
  }

  @Override
  public String toString() {
    for (ValType plain : TypeParser.NUMBERS) {
      if (plain.code() == code) {
        return plain.toString();
      }
    }
    for (HeapType type : HeapType.ABSTRACT) {
      if (heapOf(type) == heap) {
        return type.ref(isNullable()).toString();
      }
    }
    return (isNullable() ? "(ref null " : "(ref ") + heap + ")";
  }
}
