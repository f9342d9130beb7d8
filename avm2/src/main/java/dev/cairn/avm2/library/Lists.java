package dev.cairn.avm2.library;

import dev.cairn.avm2.runtime.Avm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** For the lists of children that XML and display objects keep. */
public final class Lists {
  private Lists() {}

  /** The place of that very object, or -1. Both ends are found at once, since edits favour them. */
  public static int indexFromEitherEnd(Avm avm, List<?> list, @Nullable Object wanted) {
    for (int low = 0, high = list.size() - 1; low <= high; low++, high--) {
      avm.work(1);
      if (list.get(low) == wanted) {
        return low;
      }
      if (list.get(high) == wanted) {
        return high;
      }
    }
    return -1;
  }
}
