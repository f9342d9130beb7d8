package dev.cairn.jvm;

import java.util.ArrayList;
import java.util.List;

/**
 * The split that always fits: runs of neighbouring blocks, entered anywhere, under a balanced tree
 * of pieces that only pass control on.
 */
final class Chunker {
  private static final int FAN_OUT = 32;

  /** Bytes to list a block as an entry, or to leave the piece along an edge. */
  private static final int EDGE_SIZE = 6;

  private Chunker() {}

  static Piece[] split(FlowGraph graph, int limit) {
    Label[] blocks = graph.blocks;
    int[] chunkOf = new int[blocks.length];
    int chunks = 1;
    int used = 0;
    for (int i = 1; i < blocks.length; i++) {
      int size = 2 * blocks[i].size + EDGE_SIZE * (1 + blocks[i].edgeCount());
      if (used > 0 && used + size > limit) {
        chunks++;
        used = 0;
      }
      used += size;
      chunkOf[i] = chunks - 1;
    }
    Piece root = new Piece(null);
    List<Piece> leaves = new ArrayList<>();
    addLeaves(root, chunks, leaves);
    Piece[] pieceOf = new Piece[blocks.length];
    pieceOf[0] = root;
    for (int i = 1; i < blocks.length; i++) {
      pieceOf[i] = leaves.get(chunkOf[i]);
    }
    return pieceOf;
  }

  private static void addLeaves(Piece parent, int count, List<Piece> leaves) {
    int each = (count + FAN_OUT - 1) / FAN_OUT;
    for (int left = count; left > 0; left -= each) {
      Piece child = new Piece(parent);
      if (each == 1) {
        leaves.add(child);
      } else {
        addLeaves(child, Math.min(each, left), leaves);
      }
    }
  }
}
