package dev.cairn.wasm.runtime;

import dev.cairn.wasm.format.DefinedType;
import dev.cairn.wasm.format.ValType;

/**
 * Where a {@link Struct} keeps each field. A packed field takes a numeric slot, whose upper bits
 * may be anything: reading it narrows it.
 */
public final class StructLayout {
  public final int numbers;
  public final int refs;
  private final int[] slots;

  public StructLayout(DefinedType type) {
    ValType[] fields = type.fields();
    slots = new int[fields.length];
    int nextNumber = 0;
    int nextRef = 0;
    for (int i = 0; i < fields.length; i++) {
      if (fields[i].isReference()) {
        slots[i] = nextRef++;
      } else {
        slots[i] = nextNumber;
        nextNumber += fields[i] == ValType.V128 ? 2 : 1;
      }
    }
    numbers = nextNumber;
    refs = nextRef;
  }

  /** The field's number among the references, or its first numeric slot. */
  public int slot(int field) {
    return slots[field];
  }
}
