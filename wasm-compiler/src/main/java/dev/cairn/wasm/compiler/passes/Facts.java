package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.Ranges;
import dev.cairn.wasm.compiler.ir.Variable;

/**
 * What is known of some int variables at one place: an unsigned bound, and how many bytes of memory
 * exist from the address that each holds. It keeps only the newest few, so that a pass stays
 * linear.
 */
final class Facts extends Ranges {
  private static final int CAPACITY = 24;
  private static final int MOST_BYTES = 0xffff;

  /** Each is a variable's id, its bytes and its bound, in 16, 16 and 32 bits. */
  private final long[] entries;

  private int count;

  Facts() {
    entries = new long[CAPACITY];
  }

  Facts(Facts original) {
    entries = original.entries.clone();
    count = original.count;
  }

  private int find(int variable) {
    for (int i = count - 1; i >= 0; i--) {
      if (variableAt(i) == variable) {
        return i;
      }
    }
    return -1;
  }

  int count() {
    return count;
  }

  int variableAt(int index) {
    return (int) (entries[index] >>> 48);
  }

  @Override
  protected long boundOf(Variable variable) {
    int at = find(variable.id);
    return Math.min(variable.bound, at < 0 ? ANY : entries[at] & ANY);
  }

  int bytesAt(Variable variable) {
    int at = find(variable.id);
    return at < 0 ? 0 : bytes(entries[at]);
  }

  private static int bytes(long entry) {
    return (int) (entry >>> 32) & MOST_BYTES;
  }

  void set(Variable variable, long bytes, long bound) {
    int at = find(variable.id);
    if (at >= 0) {
      removeAt(at);
    }
    if ((bytes > 0 || bound < ANY) && variable.id <= 0xffff) {
      if (count == CAPACITY) {
        removeAt(0);
      }
      entries[count++] = entry(variable.id, (int) Math.min(Math.max(bytes, 0), MOST_BYTES), bound);
    }
  }

  private static long entry(int variable, int bytes, long bound) {
    return (long) variable << 48 | (long) bytes << 32 | bound;
  }

  void removeAt(int index) {
    System.arraycopy(entries, index + 1, entries, index, --count - index);
  }

  /** Keeps what holds on another path too. */
  void meet(Facts other) {
    for (int i = count - 1; i >= 0; i--) {
      int at = other.find(variableAt(i));
      if (at < 0) {
        removeAt(i);
      } else {
        long theirs = other.entries[at];
        int bytes = Math.min(bytes(entries[i]), bytes(theirs));
        entries[i] = entry(variableAt(i), bytes, Math.max(entries[i] & ANY, theirs & ANY));
      }
    }
  }
}
