package dev.cairn.wasm;

import dev.cairn.core.GuestException;

/** The guest did something that WebAssembly forbids. Its instance can be called again. */
public final class Trap extends GuestException {
  /** What the guest did. Later releases may add kinds. */
  public enum Kind {
    UNREACHABLE("unreachable executed"),
    MEMORY_OUT_OF_BOUNDS("out of bounds memory access"),
    TABLE_OUT_OF_BOUNDS("out of bounds table access"),
    ARRAY_OUT_OF_BOUNDS("out of bounds array access"),
    DIVISION_BY_ZERO("integer divide by zero"),
    INTEGER_OVERFLOW("integer overflow"),
    INVALID_CONVERSION("invalid conversion to integer"),
    UNINITIALIZED_ELEMENT("uninitialized table element"),
    INDIRECT_CALL_TYPE_MISMATCH("indirect call type mismatch"),
    NULL_REFERENCE("null reference"),
    CAST_FAILURE("cast failure"),
    MISSING_IMPORT("call to a missing import"),
    UNALIGNED_ATOMIC("unaligned atomic access"),
    WAIT_ON_UNSHARED_MEMORY("expected shared memory in an atomic wait"),
    CANONICAL_ABI("component broke the canonical ABI");

    private final String description;

    Kind(String description) {
      this.description = description;
    }
  }

  private final Kind kind;

  public Trap(Kind kind) {
    super(kind.description, null);
    this.kind = kind;
  }

  public Trap(Kind kind, String detail) {
    super(kind.description + ": " + detail, null);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
