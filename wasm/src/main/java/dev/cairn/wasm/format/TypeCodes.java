package dev.cairn.wasm.format;

/**
 * A module's value types as ints, which the validator can push and compare without touching an
 * object. Equal types have equal codes. A reference is {@code heap << 3 | 6 | nullable}.
 */
final class TypeCodes {
  /** What unreachable code pops from an empty stack: it matches every type. */
  static final int UNKNOWN = 0;

  static final int I32 = 1;
  static final int I64 = 2;
  static final int F32 = 3;
  static final int F64 = 4;
  static final int V128 = 5;
  static final int NULLABLE = 1;
  private static final int REF = 6;
  private static final int UNKNOWN_HEAP = 12;
  private static final int FIRST_DEFINED_HEAP = 13;

  /** A reference that unreachable code made from an unknown value: it matches every reference. */
  static final int UNKNOWN_REF = UNKNOWN_HEAP << 3 | REF;

  static final int[] NONE = {};

  private static final ValType[] NUMBERS = {
    ValType.I32, ValType.I64, ValType.F32, ValType.F64, ValType.V128
  };

  private final DecodedModule module;

  /** By type index. */
  final int[][] params;

  final int[][] results;

  TypeCodes(DecodedModule module) {
    this.module = module;
    this.params = new int[module.types.size()][];
    this.results = new int[params.length][];
    for (int i = 0; i < params.length; i++) {
      params[i] = of(module.type(i).params());
      results[i] = of(module.type(i).results());
    }
  }

  int[] of(ValType[] types) {
    int[] codes = types.length == 0 ? NONE : new int[types.length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = of(types[i]);
    }
    return codes;
  }

  /** The code that a value of this type has on the stack, where packed types are i32. */
  int of(ValType type) {
    return type.isReference() && type.heap() instanceof DefinedType defined
        ? ref(FIRST_DEFINED_HEAP + module.indexOf(defined), type)
        : ofPredefined(type);
  }

  static int ofPredefined(ValType type) {
    return type.isReference()
        ? ref(type.heap().code() - HeapType.FIRST_CODE, type)
        : type.unpacked().kind().ordinal() + I32;
  }

  private static int ref(int heap, ValType type) {
    return heap << 3 | REF | (type.isNullable() ? NULLABLE : 0);
  }

  static boolean isReference(int code) {
    return (code & REF) == REF;
  }

  static boolean isDefaultable(int code) {
    return (code & (REF | NULLABLE)) != REF;
  }

  static boolean isKnown(int code) {
    return code != UNKNOWN && code >> 3 != UNKNOWN_HEAP;
  }

  /** The type of a known code. */
  ValType type(int code) {
    if (!isReference(code)) {
      return NUMBERS[code - I32];
    }
    int heap = code >> 3;
    HeapType target =
        heap < UNKNOWN_HEAP ? HeapType.ABSTRACT.get(heap) : module.type(heap - FIRST_DEFINED_HEAP);
    return target.ref((code & NULLABLE) != 0);
  }

  boolean matches(int actual, int expected) {
    if (actual == expected || actual == UNKNOWN) {
      return true;
    }
    return isReference(actual)
        && isReference(expected)
        && (actual == UNKNOWN_REF || type(actual).isSubtypeOf(type(expected)));
  }

  boolean allMatch(int[] actual, int[] expected) {
    boolean all = actual.length == expected.length;
    for (int i = 0; all && i < actual.length; i++) {
      all = matches(actual[i], expected[i]);
    }
    return all;
  }

  String describe(int code) {
    if (!isKnown(code)) {
      return code == UNKNOWN ? "any" : "(ref any-type)";
    }
    int index = (code >> 3) - FIRST_DEFINED_HEAP;
    if (index < 0) {
      return type(code).toString();
    }
    String name = module.names().of(Space.TYPE).get(index);
    String target = name == null ? Integer.toString(index) : "$" + name;
    return ((code & NULLABLE) != 0 ? "(ref null " : "(ref ") + target + ")";
  }

  String describe(int[] codes) {
    return describe(codes, 0, codes.length);
  }

  /** The types in brackets; of many, the last few. */
  String describe(int[] codes, int start, int end) {
    int first = Math.max(start, end - 12);
    StringBuilder text = new StringBuilder(first > start ? "[... " : "[");
    for (int i = first; i < end; i++) {
      text.append(i > first ? " " : "").append(describe(codes[i]));
    }
    return text.append(']').toString();
  }
}
