package dev.cairn.wasm.format;

import java.util.List;

/**
 * What a reference points to: one of the abstract types here, or a {@link DefinedType}. Equal types
 * are the same object.
 */
public sealed class HeapType permits DefinedType {
  public static final HeapType EXN = new HeapType(0x69, "exn", "exnref");
  public static final HeapType ARRAY = new HeapType(0x6A, "array", "arrayref");
  public static final HeapType STRUCT = new HeapType(0x6B, "struct", "structref");
  public static final HeapType I31 = new HeapType(0x6C, "i31", "i31ref");
  public static final HeapType EQ = new HeapType(0x6D, "eq", "eqref");
  public static final HeapType ANY = new HeapType(0x6E, "any", "anyref");
  public static final HeapType EXTERN = new HeapType(0x6F, "extern", "externref");
  public static final HeapType FUNC = new HeapType(0x70, "func", "funcref");
  public static final HeapType NONE = new HeapType(0x71, "none", "nullref");
  public static final HeapType NOEXTERN = new HeapType(0x72, "noextern", "nullexternref");
  public static final HeapType NOFUNC = new HeapType(0x73, "nofunc", "nullfuncref");
  public static final HeapType NOEXN = new HeapType(0x74, "noexn", "nullexnref");

  static final int FIRST_CODE = 0x69;

  /** The abstract types, in the order of their codes. */
  public static final List<HeapType> ABSTRACT =
      List.of(EXN, ARRAY, STRUCT, I31, EQ, ANY, EXTERN, FUNC, NONE, NOEXTERN, NOFUNC, NOEXN);

  private final int code;
  private final String text;
  private final String shorthand;
  private final ValType nullableRef = new ValType(this, true);
  private final ValType nonNullRef = new ValType(this, false);

  HeapType(int code, String text, String shorthand) {
    this.code = code;
    this.text = text;
    this.shorthand = shorthand;
  }

  public final ValType ref(boolean nullable) {
    return nullable ? nullableRef : nonNullRef;
  }

  /** The byte of an abstract type in the binary format. */
  public final int code() {
    return code;
  }

  /** The one word for a nullable reference to an abstract type. */
  public final String shorthand() {
    return shorthand;
  }

  /** The nearest abstract type: this one, or {@link #FUNC}, {@link #STRUCT} or {@link #ARRAY}. */
  public HeapType abstractType() {
    return this;
  }

  /** {@link #ANY}, {@link #FUNC}, {@link #EXTERN} or {@link #EXN}. */
  public final HeapType top() {
    HeapType type = abstractType();
    if (type == FUNC || type == NOFUNC) {
      return FUNC;
    }
    if (type == EXTERN || type == NOEXTERN) {
      return EXTERN;
    }
    return type == EXN || type == NOEXN ? EXN : ANY;
  }

  /** Whether null is the only reference of this type. */
  public final boolean isBottom() {
    return this == NONE || this == NOFUNC || this == NOEXTERN || this == NOEXN;
  }

  public final boolean isSubtypeOf(HeapType other) {
    if (this == other) {
      return true;
    }
    if (isBottom()) {
      return top() == other.top();
    }
    if (other instanceof DefinedType target) {
      return this instanceof DefinedType defined && defined.isSubtypeOf(target);
    }
    HeapType type = abstractType();
    boolean comparable = type == I31 || type == STRUCT || type == ARRAY;
    return type == other || top() == other || (other == EQ && comparable);
  }

  @Override
  public String toString() {
    return text;
  }
}
