package dev.cairn.jvm;

import dev.cairn.core.internal.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits a method by cutting subtrees off its dominator tree. Each piece has one entry and loops
 * stay whole where they can, so the pieces look to the JIT like ordinary methods.
 */
final class Outliner {
  /** Bytes that a call to a piece and the jump after it take in the caller. */
  private static final int CALL_SIZE = 20;

  /** Deeper trees would spend the guest's stack, so such a method is split flat instead. */
  private static final int DEEPEST_TREE = 48;

  /** A cut is cheap if it is crossed on at most this share of the turns of its loop. */
  private static final float CHEAP_SHARE = 0.3f;

  private final FlowGraph graph;
  private final Frequencies frequencies;
  private final int[] parent;
  private final int[] firstChild;
  private final int[] nextSibling;
  private final boolean[] cut;

  /** The bytes and the weight of each subtree, less what was cut from it. */
  private final int[] size;

  private final int[] weight;
  private long stepsLeft;

  private Outliner(FlowGraph graph, Frequencies frequencies, int[] dominators) {
    int count = graph.blocks.length;
    this.graph = graph;
    this.frequencies = frequencies;
    this.parent = dominators;
    this.firstChild = new int[count];
    this.nextSibling = new int[count];
    this.cut = new boolean[count];
    this.size = new int[count];
    this.weight = new int[count];
    this.stepsLeft = 2_000_000 + 1000L * count;
    for (int block = 1; block < count; block++) {
      nextSibling[block] = firstChild[parent[block]];
      firstChild[parent[block]] = block;
    }
  }

  /**
   * Returns each block's piece, or null if this way of splitting does not suit the method. Pieces
   * stay below {@code goal} in weight where that is cheap, and below {@code limit} in bytes.
   */
  static Piece @Nullable [] split(
      FlowGraph graph, Frequencies frequencies, int[] dominators, int goal, int limit) {
    return new Outliner(graph, frequencies, dominators).run(goal, limit);
  }

  private Piece @Nullable [] run(int goal, int limit) {
    // What is left over the goal after a search is not searched again until more is added.
    int[] settled = new int[cut.length];
    for (int block : graph.postorder) {
      Label label = graph.blocks[block];
      // Shared variables make a split method about a quarter longer.
      size[block] += label.size + label.size / 4 + 3;
      weight[block] += label.size + label.weight + 3;
      if (weight[block] > Math.max(goal, settled[block] + goal / 4)) {
        shrink(block, weight, goal * 3 / 4, true);
        settled[block] = weight[block];
      }
      if (size[block] > limit) {
        shrink(block, size, limit * 7 / 8, false);
        settled[block] = weight[block];
      }
      if (stepsLeft < 0) {
        return null;
      }
      if (block != 0) {
        size[parent[block]] += size[block];
        weight[parent[block]] += weight[block];
        settled[parent[block]] = Math.max(settled[parent[block]], settled[block]);
      }
    }
    return pieces();
  }

  /** Cuts below a block, best cut first, until its measure is down to the target. */
  private void shrink(int top, int[] measure, int target, boolean onlyCheap) {
    IntList below = new IntList();
    below.add(top);
    for (int i = 0; i < below.size(); i++) {
      for (int child = firstChild[below.get(i)]; child != 0; child = nextSibling[child]) {
        stepsLeft--;
        if (!cut[child] && isWorthCutting(child, onlyCheap)) {
          below.add(child);
        }
      }
    }
    long[] ranked = new long[below.size() - 1];
    for (int i = 0; i < ranked.length; i++) {
      int block = below.get(i + 1);
      float gain = (float) measure[block] * measure[block] / frequencies.arrivals[block];
      ranked[i] = (long) Float.floatToIntBits(gain) << 32 | block;
    }
    Arrays.sort(ranked);
    for (int i = ranked.length - 1; i >= 0 && measure[top] > target && stepsLeft >= 0; i--) {
      int block = (int) ranked[i];
      if (isWorthCutting(block, onlyCheap) && (!onlyCheap || isCheap(block))) {
        cutIfAttached(block, top);
      }
    }
  }

  private boolean isWorthCutting(int block, boolean onlyCheap) {
    return onlyCheap ? weight[block] > 5 * CALL_SIZE : size[block] > 3 * CALL_SIZE / 2;
  }

  private boolean isCheap(int block) {
    int loop = frequencies.enclosingLoop[block];
    return loop < 0 || frequencies.arrivals[block] <= CHEAP_SHARE * frequencies.runs[loop];
  }

  private void cutIfAttached(int block, int top) {
    for (int above = parent[block]; above != top; above = parent[above]) {
      stepsLeft--;
      if (cut[above]) {
        return;
      }
    }
    cut[block] = true;
    int above = block;
    do {
      above = parent[above];
      size[above] -= size[block] - CALL_SIZE;
      weight[above] -= weight[block] - CALL_SIZE;
    } while (above != top);
  }

  private Piece @Nullable [] pieces() {
    Piece[] pieceOf = new Piece[cut.length];
    pieceOf[0] = new Piece(null);
    for (int i = cut.length - 2; i >= 0; i--) {
      int block = graph.postorder[i];
      Piece piece = pieceOf[parent[block]];
      if (cut[block]) {
        piece = new Piece(piece);
        piece.onlyEntry = graph.blocks[block];
        if (piece.depth > DEEPEST_TREE) {
          return null;
        }
      }
      pieceOf[block] = piece;
    }
    return pieceOf;
  }
}
