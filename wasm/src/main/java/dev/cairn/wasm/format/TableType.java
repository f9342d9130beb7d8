package dev.cairn.wasm.format;

/**
 * A table's element type, and its limits in elements, both unsigned.
 *
 * @param max the declared maximum; without one, the most that the address type allows (which is -1
 *     for a 64-bit table)
 */
public record TableType(ValType element, boolean is64, long min, long max, boolean hasMax) {
  public static long mostElements(boolean is64) {
    return is64 ? -1L : 0xFFFF_FFFFL;
  }

  public ValType addressType() {
    return is64 ? ValType.I64 : ValType.I32;
  }

  /** The limits as the text format writes them. */
  public String limitsText() {
    return MemoryType.limitsText(is64, min, max, hasMax);
  }

  @Override
  public String toString() {
    return "(table " + limitsText() + " " + element + ")";
  }
}
