package dev.cairn.wasm.format;

/**
 * What an instruction does, whatever its types. With the signature in its {@link Opcode} row, this
 * says how it is lowered. A relaxed instruction has the action of its deterministic counterpart.
 */
public enum Action {
  // Told apart by their opcodes.
  CONTROL,
  EXCEPTION,
  INVOKE,
  TAIL_CALL,
  VARIABLE,
  ON_TABLE,
  ON_MEMORY,
  ON_REFERENCE,
  ON_STRUCT,
  ON_ARRAY,

  // Accesses. A narrow load extends the sign, unless its action ends in _U.
  LOAD,
  LOAD_U(true),
  STORE,
  LOAD_WIDE,
  LOAD_WIDE_U(true),
  LOAD_SPLAT,
  LOAD_ZERO,
  LOAD_LANE,
  STORE_LANE,

  // Atomic accesses
  NOTIFY,
  WAIT,
  FENCE,
  ATOMIC_LOAD,
  ATOMIC_STORE,
  ATOMIC_ADD,
  ATOMIC_SUB,
  ATOMIC_AND,
  ATOMIC_OR,
  ATOMIC_XOR,
  ATOMIC_XCHG,
  ATOMIC_CMPXCHG,

  // On a number, or on each lane of a vector
  CONST,
  EQZ,
  EQ,
  NE,
  LT,
  LT_U(true),
  GT,
  GT_U(true),
  LE,
  LE_U(true),
  GE,
  GE_U(true),
  CLZ,
  CTZ,
  POPCNT,
  ADD,
  SUB,
  MUL,
  DIV,
  DIV_U(true),
  REM,
  REM_U(true),
  AND,
  OR,
  XOR,
  SHL,
  SHR,
  SHR_U(true),
  ROTL,
  ROTR,
  ABS,
  NEG,
  CEIL,
  FLOOR,
  TRUNC,
  NEAREST,
  SQRT,
  MIN,
  MAX,
  COPYSIGN,

  // Conversions. CONVERT gives a float, from an integer or from the other float.
  WRAP,
  TO_INT,
  TO_INT_U(true),
  TRUNC_SAT,
  TRUNC_SAT_U(true),
  EXTEND,
  EXTEND_U(true),
  EXTEND8,
  EXTEND16,
  EXTEND32,
  CONVERT,
  CONVERT_U(true),
  REINTERPRET,

  // Only on each lane
  NOT,
  ANDNOT,
  BITSELECT,
  ADD_SAT,
  ADD_SAT_U(true),
  SUB_SAT,
  SUB_SAT_U(true),
  MIN_U(true),
  MAX_U(true),
  AVGR_U(true),
  Q15MULR_SAT,
  PMIN,
  PMAX,
  MADD,
  NMADD,

  // Across lanes
  SHUFFLE,
  SWIZZLE,
  SPLAT,
  EXTRACT_LANE,
  EXTRACT_LANE_U(true),
  REPLACE_LANE,
  ANY_TRUE,
  ALL_TRUE,
  BITMASK,
  NARROW,
  NARROW_U(true),
  EXTADD_PAIRWISE,
  EXTADD_PAIRWISE_U(true),
  EXTEND_LOW,
  EXTEND_HIGH,
  EXTEND_LOW_U(true),
  EXTEND_HIGH_U(true),
  EXTMUL_LOW,
  EXTMUL_HIGH,
  EXTMUL_LOW_U(true),
  EXTMUL_HIGH_U(true),
  DOT,
  DOT_ADD;

  private final boolean unsigned;

  Action() {
    this(false);
  }

  Action(boolean unsigned) {
    this.unsigned = unsigned;
  }

  /** Whether it reads or makes its integers without a sign. */
  public boolean isUnsigned() {
    return unsigned;
  }
}
