package dev.cairn.wasm.format;

import dev.cairn.core.internal.IntList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The types of one function's locals, and which of those without a default have been set. A few
 * bytes can declare thousands of locals, so they are spelled out only as far as the body is long.
 */
final class LocalTypes {
  private final IntList runEnds = new IntList();
  private final IntList runTypes = new IntList();
  private final BitSet initialized = new BitSet();
  private final IntList initializedInOrder = new IntList();
  private int paramCount;

  /** The types of the first {@link #denseCount} locals. */
  int[] dense = new int[64];

  int denseCount;
  int count;

  /** Whether any local has a type without a default value. */
  boolean needInitialization;

  /** Reads the declarations, and returns a bit for each type as {@link OperandStack#pushed} has. */
  int read(CodeReader in, int[] params, TypeCodes codes) {
    int start = in.position();
    forgetInitializedAfter(0);
    runEnds.truncate(0);
    runTypes.truncate(0);
    needInitialization = false;
    paramCount = params.length;
    long total = params.length;
    int seen = 0;
    for (int runs = in.vectorLength("local declarations"); runs > 0; runs--) {
      total += in.size();
      int type = codes.of(in.valType());
      if (total - params.length > 0xFFFF_FFFFL) {
        throw in.malformed(start, "expected fewer than 2^32 locals, found " + total);
      }
      runEnds.add((int) total);
      runTypes.add(type);
      needInitialization |= !TypeCodes.isDefaultable(type);
      seen |= 1 << type;
    }
    count = FormatLimit.LOCALS.check(total, start);
    spellOut(params, Math.min(count, params.length + in.remaining()));
    for (int type : params) {
      seen |= 1 << type;
    }
    return seen;
  }

  private void spellOut(int[] params, int length) {
    if (dense.length < length) {
      dense = new int[Math.max(length, 2 * dense.length)];
    }
    System.arraycopy(params, 0, dense, 0, params.length);
    denseCount = params.length;
    for (int run = 0; denseCount < length; run++) {
      int end = Math.min(length, runEnds.get(run));
      Arrays.fill(dense, denseCount, end, runTypes.get(run));
      denseCount = end;
    }
  }

  int type(int local) {
    if (local < denseCount) {
      return dense[local];
    }
    int low = 0;
    for (int high = runEnds.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (runEnds.get(middle) > local) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return runTypes.get(low);
  }

  boolean isInitialized(int local) {
    return local < paramCount || TypeCodes.isDefaultable(type(local)) || initialized.get(local);
  }

  void initialize(int local) {
    if (!isInitialized(local)) {
      initialized.set(local);
      initializedInOrder.add(local);
    }
  }

  int initializedCount() {
    return initializedInOrder.size();
  }

  /** A local that was set in a block counts as unset after it. */
  void forgetInitializedAfter(int kept) {
    while (initializedInOrder.size() > kept) {
      initialized.clear(initializedInOrder.removeLast());
    }
  }
}
