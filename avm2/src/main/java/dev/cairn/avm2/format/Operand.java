package dev.cairn.avm2.format;

/** What an instruction's operand means. Each is a variable-length u30 unless it says otherwise. */
public enum Operand {
  /** One unsigned byte. */
  BYTE,
  /** One signed byte. */
  SIGNED_BYTE,
  /** Up to 32 variable-length bits, of which the low 16 are sign-extended. */
  SHORT,
  /** A slot, a line or a scope. */
  NUMBER,
  REGISTER,
  /** How many more values are popped. */
  COUNT,
  /** How many more pairs of values are popped. */
  PAIR_COUNT,
  INT,
  UINT,
  DOUBLE,
  STRING,
  NAMESPACE,
  /** A multiname, whose run-time parts are popped. */
  NAME,
  /** A multiname that may have no run-time parts. */
  STATIC_NAME,
  METHOD,
  CLASS,
  /** An entry of the body's exception table. */
  HANDLER,
  /** Three signed bytes, from the next instruction; in lookupswitch, from its own opcode. */
  TARGET,
  /** A count, and one more target than it says. */
  CASES
}
