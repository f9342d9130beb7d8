package dev.cairn.jvm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Blocks that become one JVM method. Pieces form a tree: a piece reaches a block below it by a
 * call, and any other block by returning that block's id to its parent.
 */
final class Piece {
  final @Nullable Piece parent;
  final List<Piece> children = new ArrayList<>();
  final List<Label> blocks = new ArrayList<>();
  final int depth;

  /** Own blocks that other pieces jump to. Their ids count up from {@link #firstId}. */
  final List<Label> entries = new ArrayList<>();

  /** The ids from here to {@link #endId} belong to this piece and those below it. */
  int firstId;

  int endId;

  /** Blocks outside this subtree that it jumps to, the likeliest first. Only for single entries. */
  final List<Label> exits = new ArrayList<>();

  /** The one block through which the subtree is entered, or null if its caller passes an id. */
  @Nullable Label onlyEntry;

  /** Variables that are live on an edge that leaves the piece, or on one that enters it. */
  final BitSet liveOut = new BitSet();

  final BitSet liveIn = new BitSet();

  /** Variables to which the pieces below give a value that outlives a block. */
  final BitSet writtenBelow = new BitSet();

  String className = "";
  String methodName = "";

  Piece(@Nullable Piece parent) {
    this.parent = parent;
    this.depth = parent == null ? 0 : parent.depth + 1;
    if (parent != null) {
      parent.children.add(this);
    }
  }

  boolean covers(int id) {
    return id >= firstId && id < endId;
  }
}
