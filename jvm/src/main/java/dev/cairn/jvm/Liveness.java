package dev.cairn.jvm;

import java.util.Arrays;
import java.util.BitSet;

/** Which variables hold a value that may still be read, at the start and end of each block. */
final class Liveness {
  /**
   * Past any of these limits every variable counts as live, which is correct and takes linear time.
   */
  private static final long MOST_WORDS = 1 << 21;

  private static final long MOST_WORDS_PER_PASS = 1 << 24;
  private static final int MOST_PASSES = 40;

  private final FlowGraph graph;

  /** The variables that some block reads before writing. Only these can be live between blocks. */
  final BitSet exposed = new BitSet();

  private final int words;
  private final long[] in;
  private final long[] out;
  private boolean exact;

  Liveness(FlowGraph graph) {
    this.graph = graph;
    int variables = graph.instructions.types.size();
    this.words = (variables + 63) >> 6;
    long edges = 0;
    for (Label block : graph.blocks) {
      edges += block.edgeCount();
    }
    this.exact =
        (long) words * graph.blocks.length <= MOST_WORDS && words * edges <= MOST_WORDS_PER_PASS;
    long[] written = new long[exact ? words * graph.blocks.length : 0];
    in = new long[written.length];
    out = new long[written.length];
    int[] writtenIn = new int[variables];
    Arrays.fill(writtenIn, -1);
    for (Label block : graph.blocks) {
      scan(block, writtenIn, written);
    }
    for (int passes = 0; exact && propagate(written); passes++) {
      exact = passes < MOST_PASSES;
    }
  }

  private void scan(Label block, int[] writtenIn, long[] written) {
    int[] code = graph.instructions.words;
    for (int at = block.start; at < block.end; at += 2) {
      int variable = code[at + 1];
      if (code[at] == Instructions.STORE) {
        writtenIn[variable] = block.index;
        set(written, block, variable);
      } else if (code[at] == Instructions.LOAD && writtenIn[variable] != block.index) {
        exposed.set(variable);
        set(in, block, variable);
      }
    }
  }

  private void set(long[] bits, Label block, int variable) {
    if (exact) {
      bits[block.index * words + (variable >> 6)] |= 1L << variable;
    }
  }

  private boolean propagate(long[] written) {
    boolean changed = false;
    for (int index : graph.postorder) {
      Label block = graph.blocks[index];
      for (int w = 0; w < words; w++) {
        long after = 0;
        for (Label target : block.successors) {
          after |= in[target.index * words + w];
        }
        // An exception can leave before any of the block's stores, or after all of them.
        long caught = 0;
        if (block.handler != null) {
          caught = in[block.handler.index * words + w];
          caught &= block.handler.caught >> 6 == w ? ~(1L << block.handler.caught) : -1;
        }
        int at = index * words + w;
        long before = in[at] | (after & ~written[at]) | caught;
        changed |= before != in[at];
        in[at] = before;
        out[at] = after | caught;
      }
    }
    return changed;
  }

  boolean isExact() {
    return exact;
  }

  boolean isLiveAfter(Label block, int variable) {
    return exact
        ? (out[block.index * words + (variable >> 6)] & 1L << variable) != 0
        : exposed.get(variable);
  }

  /** Adds the variables that are live where a block starts. Only if {@link #isExact}. */
  void addLiveBefore(Label block, BitSet target) {
    int start = block.index * words;
    target.or(BitSet.valueOf(Arrays.copyOfRange(in, start, start + words)));
  }
}
