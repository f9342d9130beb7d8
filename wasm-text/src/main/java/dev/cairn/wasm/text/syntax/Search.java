package dev.cairn.wasm.text.syntax;

import dev.cairn.core.internal.IntList;

/** Binary search in a list of ints. */
final class Search {
  private Search() {}

  /** The index of the last of these rising values that is at most {@code value}, or -1. */
  static int lastAtOrBefore(IntList values, int value) {
    int low = 0;
    for (int high = values.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (values.get(middle) > value) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low - 1;
  }
}
