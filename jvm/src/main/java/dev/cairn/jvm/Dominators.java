package dev.cairn.jvm;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds immediate dominators by the iterative method of Cooper, Harvey and Kennedy. */
final class Dominators {
  /** The method is quadratic on odd graphs, so it gets this many steps per edge and no more. */
  private static final int STEPS_PER_EDGE = 200;

  private Dominators() {}

  /** Each block's immediate dominator, or null if finding them would take too long. */
  static int @Nullable [] of(FlowGraph graph) {
    int count = graph.blocks.length;
    int[] rank = new int[count];
    long steps = 0;
    for (int i = 0; i < count; i++) {
      rank[graph.postorder[i]] = i;
      steps += (long) STEPS_PER_EDGE * graph.blocks[i].edgeCount();
    }
    int[] parent = new int[count];
    Arrays.fill(parent, -1);
    parent[0] = 0;
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = count - 1; i >= 0; i--) {
        Label block = graph.blocks[graph.postorder[i]];
        for (int e = block.edgeCount() - 1; e >= 0; e--) {
          int target = block.edge(e).index;
          int common = block.index;
          int other = parent[target] < 0 ? common : parent[target];
          for (steps--; common != other; steps--) {
            if (rank[common] < rank[other]) {
              common = parent[common];
            } else {
              other = parent[other];
            }
          }
          if (steps < 0) {
            return null;
          }
          changed |= parent[target] != common;
          parent[target] = common;
        }
      }
    }
    return parent;
  }
}
