package dev.cairn.wasm.format;

import org.jspecify.annotations.Nullable;

/** What follows an opcode, and which accessors of {@link CodeReader} then hold it. */
public enum Immediate {
  NONE,
  /** A reserved byte, which the text formats leave out. */
  ZERO_BYTE,
  /** {@code blockParams}, {@code blockResults}, {@code blockTypeIndex}. */
  BLOCK,
  /**
   * As {@link #BLOCK}, and {@code count} times {@code catchKind}, {@code catchTag}, {@code
   * catchLabel}.
   */
  TRY_TABLE,
  /** {@code count} times {@code target}; {@code index} is the default label. */
  LABEL_TABLE,
  /** {@code i32}. */
  I32,
  /** {@code i64}. */
  I64,
  /** {@code i32} holds the bits. */
  F32,
  /** {@code i64} holds the bits. */
  F64,
  /** {@code i64} is the low half and {@code high} the high half. */
  V128,
  /** Sixteen lane numbers, held like {@link #V128}. */
  SHUFFLE,
  /** {@code lane}. */
  LANE,
  /** {@code index} is the memory; {@code memoryOffset}, {@code alignment}. */
  MEMARG,
  /** As {@link #MEMARG}, and {@code lane}. */
  MEMARG_LANE,
  /** {@code type}; {@code count} is 1 in valid code. */
  VALUE_TYPES,
  /** {@code type} is the nullable reference to it. */
  HEAP_TYPE,
  /** {@code type}, nullable if the opcode says so. */
  REF_TYPE,
  /** {@code index} is the label, {@code sourceType} the operand's type, {@code type} the target. */
  CAST_BRANCH,

  // The rest are {@code index} alone, or {@code index} and {@code secondIndex}, in binary order.
  LABEL(Space.LABEL),
  FUNCTION(Space.FUNCTION),
  TYPE(Space.TYPE),
  LOCAL(Space.LOCAL),
  GLOBAL(Space.GLOBAL),
  TABLE(Space.TABLE),
  MEMORY(Space.MEMORY),
  TAG(Space.TAG),
  DATA(Space.DATA),
  ELEMENT(Space.ELEMENT),
  CALL_INDIRECT(Space.TYPE, Space.TABLE),
  FIELD(Space.TYPE, Space.FIELD),
  /** The second index is the number of elements. */
  ARRAY_FIXED(Space.TYPE),
  ARRAY_DATA(Space.TYPE, Space.DATA),
  ARRAY_ELEMENT(Space.TYPE, Space.ELEMENT),
  /** The destination, then the source, as in the other copies. */
  ARRAY_COPY(Space.TYPE, Space.TYPE),
  MEMORY_COPY(Space.MEMORY, Space.MEMORY),
  TABLE_COPY(Space.TABLE, Space.TABLE),
  MEMORY_INIT(Space.DATA, Space.MEMORY),
  TABLE_INIT(Space.ELEMENT, Space.TABLE);

  private final @Nullable Space first;
  private final @Nullable Space second;

  Immediate() {
    this(null, null);
  }

  Immediate(Space first) {
    this(first, null);
  }

  Immediate(@Nullable Space first, @Nullable Space second) {
    this.first = first;
    this.second = second;
  }

  /** The space of the first index, if the immediates are plain indices. */
  public @Nullable Space first() {
    return first;
  }

  public @Nullable Space second() {
    return second;
  }
}
