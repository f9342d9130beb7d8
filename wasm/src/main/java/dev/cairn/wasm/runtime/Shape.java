package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.ValType;

/**
 * How a function type is called through a {@link Callable}. Numeric slots and references are
 * numbered apart, each in order from 0. The method returns one result; the others are in the
 * callee's scratch arrays, from index 0.
 */
public final class Shape {
  /** The method of {@link Callable} that is used. */
  public enum Kind {
    /** {@code call<numericParams>}, which returns the first numeric result. */
    NUMERIC,
    /** {@code callMixed}, which returns the first numeric result. Unused arguments are anything. */
    MIXED,
    /** {@code callMixedRef}, which returns the first reference result. */
    MIXED_REF,
    /** {@code callScratch}: all arguments and all results are in the callee's scratch. */
    SCRATCH
  }

  public static final int MAX_NUMERIC_PARAMS = 12;
  public static final int MAX_MIXED_PARAMS = 4;
  private static final int MAX_KEYED_PARAMS = 13;

  public final DefinedType type;
  public final Kind kind;
  public final int numericParams;
  public final int refParams;
  public final int numericResults;
  public final int refResults;

  /** Stands for the type if it is plain enough to be told by an int; otherwise 0. */
  public final int key;

  public Shape(DefinedType type) {
    this.type = type;
    numericParams = numericSlots(type.params());
    refParams = references(type.params());
    numericResults = numericSlots(type.results());
    refResults = references(type.results());
    if (refParams + refResults == 0 && numericParams <= MAX_NUMERIC_PARAMS) {
      kind = Kind.NUMERIC;
    } else if (refParams <= MAX_MIXED_PARAMS && numericParams <= MAX_MIXED_PARAMS) {
      kind = refResults > 0 ? Kind.MIXED_REF : Kind.MIXED;
    } else {
      kind = Kind.SCRATCH;
    }
    key = key(type);
  }

  public static int numericSlots(ValType[] types) {
    int slots = 0;
    for (ValType type : types) {
      slots += type.isReference() ? 0 : type == ValType.V128 ? 2 : 1;
    }
    return slots;
  }

  public static int references(ValType[] types) {
    int count = 0;
    for (ValType type : types) {
      count += type.isReference() ? 1 : 0;
    }
    return count;
  }

  private static int key(DefinedType type) {
    boolean plain = type.isFinal() && type.depth() == 0 && type.groupSize() == 1;
    if (!plain || type.params().length > MAX_KEYED_PARAMS || type.results().length > 1) {
      return 0;
    }
    int key = 1;
    for (ValType param : type.params()) {
      if (scalarCode(param) < 0) {
        return 0;
      }
      key = key << 2 | scalarCode(param);
    }
    int result = type.results().length == 0 ? 4 : scalarCode(type.results()[0]);
    return result < 0 ? 0 : key << 3 | result;
  }

  private static int scalarCode(ValType type) {
    if (type == ValType.I32 || type == ValType.I64) {
      return type == ValType.I32 ? 0 : 1;
    }
    return type == ValType.F32 ? 2 : type == ValType.F64 ? 3 : -1;
  }
}
