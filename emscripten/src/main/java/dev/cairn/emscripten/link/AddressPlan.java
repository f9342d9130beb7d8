package dev.cairn.emscripten.link;

import dev.cairn.wasm.WasmModule;
import java.util.ArrayList;
import java.util.List;

/**
 * Where things go in the memory of a main module that leaves this to its host: its data, its stack,
 * the data of the side modules that it starts with, and then the heap.
 */
public record AddressPlan(long stackLow, long stackHigh, List<Long> sideBases, long heapBase) {
  /** The lowest addresses stay unused, so that a null pointer reaches nothing. */
  static final int MEMORY_BASE = 1024;

  static final int TABLE_BASE = 1;

  private static final int STACK_ALIGNMENT = 16;
  private static final long LARGE_STACK = 5 << 20;
  private static final long SMALL_STACK = 64 << 10;

  /**
   * @param stackTop what the glue says, or -1. The stack then gets the larger of Emscripten's two
   *     defaults, if the memory has room for it.
   */
  public static AddressPlan of(
      Dylink main, long memoryBytes, long stackTop, List<WasmModule> sideModules) {
    long low = aligned(MEMORY_BASE + main.memoryBytes);
    long guess = memoryBytes - low > 2 * LARGE_STACK ? LARGE_STACK : SMALL_STACK;
    long high = stackTop > low && stackTop <= memoryBytes ? stackTop : low + guess;
    List<Long> bases = new ArrayList<>();
    long next = high;
    for (WasmModule module : sideModules) {
      Dylink side = Dylink.require(module);
      bases.add(side.align(next));
      next = aligned(side.align(next) + side.memoryBytes);
    }
    return new AddressPlan(low, high, List.copyOf(bases), next);
  }

  /** The address of a symbol that the host defines, or -1. */
  long address(String symbol) {
    return switch (symbol) {
      case "__global_base" -> MEMORY_BASE;
      case "__stack_low" -> stackLow;
      case "__stack_high" -> stackHigh;
      case "__heap_base" -> heapBase;
      default -> -1;
    };
  }

  private static long aligned(long address) {
    return (address + STACK_ALIGNMENT - 1) & -STACK_ALIGNMENT;
  }
}
