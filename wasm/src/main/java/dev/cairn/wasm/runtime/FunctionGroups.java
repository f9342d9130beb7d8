package dev.cairn.wasm.runtime;

import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.format.DecodedModule;
import java.util.Arrays;

/**
 * Which functions share a class in a compiled jar. One class each makes a jar of mostly headers,
 * and a few huge ones make the JVM verify much that never runs. This rule is part of the format.
 */
public final class FunctionGroups {
  private static final int MOST_FUNCTIONS = 16;
  private static final int MOST_BYTES = 8 << 10;

  /** The first function of each group, and then the count of functions. */
  private final int[] firsts;

  public FunctionGroups(DecodedModule module) {
    IntList found = new IntList();
    for (int i = module.importedFunctionCount(); i < module.functionCount(); i++) {
      if (found.isEmpty()
          || i - found.last() == MOST_FUNCTIONS
          || module.bodyEnd(i) - module.bodyStart(found.last()) > MOST_BYTES) {
        found.add(i);
      }
    }
    found.add(module.functionCount());
    firsts = found.toArray();
  }

  public int count() {
    return firsts.length - 1;
  }

  public int first(int group) {
    return firsts[group];
  }

  /** The first function in the group of this one. */
  public int firstWith(int function) {
    int at = Arrays.binarySearch(firsts, function);
    return firsts[at >= 0 ? at : -at - 2];
  }
}
