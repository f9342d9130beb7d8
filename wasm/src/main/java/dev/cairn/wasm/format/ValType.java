package dev.cairn.wasm.format;

import org.jspecify.annotations.Nullable;

/** The type of a value, or of a packed field. Equal types are the same object. */
public final class ValType {
  /** What a value is made of. {@link #I8} and {@link #I16} occur in fields alone. */
  public enum Kind {
    I32,
    I64,
    F32,
    F64,
    V128,
    I8,
    I16,
    REF
  }

  public static final ValType[] NONE = {};
  public static final ValType I32 = new ValType(Kind.I32, 0x7F, "i32");
  public static final ValType I64 = new ValType(Kind.I64, 0x7E, "i64");
  public static final ValType F32 = new ValType(Kind.F32, 0x7D, "f32");
  public static final ValType F64 = new ValType(Kind.F64, 0x7C, "f64");
  public static final ValType V128 = new ValType(Kind.V128, 0x7B, "v128");
  public static final ValType I8 = new ValType(Kind.I8, 0x78, "i8");
  public static final ValType I16 = new ValType(Kind.I16, 0x77, "i16");

  /** The bytes that start a reference type in its long form. */
  public static final int NULLABLE_REF_CODE = 0x63;

  public static final int REF_CODE = 0x64;

  private final Kind kind;
  private final int code;
  private final String text;
  private final @Nullable HeapType heap;
  private final ValType[] alone = {this};

  private ValType(Kind kind, int code, String text) {
    this.kind = kind;
    this.code = code;
    this.text = text;
    this.heap = null;
  }

  ValType(HeapType heap, boolean nullable) {
    this.kind = Kind.REF;
    this.code = nullable ? NULLABLE_REF_CODE : REF_CODE;
    this.text = nullable ? "ref null" : "ref";
    this.heap = heap;
  }

  // Methods, not constants: this class and HeapType must not wait for each other to initialise.
  public static ValType funcref() {
    return HeapType.FUNC.ref(true);
  }

  public static ValType externref() {
    return HeapType.EXTERN.ref(true);
  }

  public Kind kind() {
    return kind;
  }

  /** The first byte of this type in the binary format. */
  public int code() {
    return code;
  }

  public boolean isReference() {
    return heap != null;
  }

  public boolean isNullable() {
    return code == NULLABLE_REF_CODE;
  }

  /** Whether zero or null is a value of this type. */
  public boolean isDefaultable() {
    return code != REF_CODE;
  }

  public boolean isPacked() {
    return this == I8 || this == I16;
  }

  /** The type that a field of this type has on the stack. */
  public ValType unpacked() {
    return isPacked() ? I32 : this;
  }

  /** What this reference type points to. */
  public HeapType heap() {
    if (heap == null) {
      throw new IllegalStateException(text + " is not a reference type");
    }
    return heap;
  }

  /** An array of this one type. */
  public ValType[] alone() {
    return alone;
  }

  public boolean isSubtypeOf(ValType other) {
    return this == other
        || (heap != null
            && other.heap != null
            && (other.isNullable() || !isNullable())
            && heap.isSubtypeOf(other.heap));
  }

  /** The type as the text format writes it. A defined type shows as its kind alone. */
  @Override
  public String toString() {
    if (heap == null) {
      return text;
    }
    if (heap instanceof DefinedType) {
      return "(" + text + " <" + heap.abstractType() + ">)";
    }
    return isNullable() ? heap.shorthand() : "(" + text + " " + heap + ")";
  }
}
