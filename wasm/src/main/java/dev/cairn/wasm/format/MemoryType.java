package dev.cairn.wasm.format;

/**
 * A memory's limits in pages, both unsigned.
 *
 * @param max the declared maximum; without one, the most that the address type allows
 * @param shared whether several threads may use it at once
 */
public record MemoryType(boolean is64, long min, long max, boolean hasMax, boolean shared) {
  public static final int PAGE_SIZE = 1 << 16;

  public static long mostPages(boolean is64) {
    return is64 ? 1L << 48 : 1L << 16;
  }

  public ValType addressType() {
    return is64 ? ValType.I64 : ValType.I32;
  }

  /** The limits as the text format writes them. */
  public String limitsText() {
    return limitsText(is64, min, max, hasMax) + (shared ? " shared" : "");
  }

  static String limitsText(boolean is64, long min, long max, boolean hasMax) {
    String upper = hasMax ? " " + Long.toUnsignedString(max) : "";
    return (is64 ? "i64 " : "") + Long.toUnsignedString(min) + upper;
  }

  @Override
  public String toString() {
    return "(memory " + limitsText() + ")";
  }
}
