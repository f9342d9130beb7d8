package dev.cairn.jvm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** A method as a tree of pieces: the ids of their entries, their exits, and what they share. */
final class Split {
  /** The id that tells the root to return. */
  static final int RETURN_ID = -1;

  final FlowGraph graph;
  final Frequencies frequencies;
  final Liveness liveness;
  final Piece[] pieceOf;

  /** The root first, and each piece before those below it. */
  final List<Piece> pieces = new ArrayList<>();

  /** Stands in {@link Piece#exits} for leaving the method. */
  final Label returning = new Label();

  private final int[] ids;

  Split(FlowGraph graph, Frequencies frequencies, Liveness liveness, Piece[] pieceOf) {
    this.graph = graph;
    this.frequencies = frequencies;
    this.liveness = liveness;
    this.pieceOf = pieceOf;
    this.ids = new int[pieceOf.length];
    findBoundaries();
    number();
    for (int i = pieces.size() - 1; i > 0; i--) {
      passUp(pieces.get(i));
    }
    findExits();
  }

  int id(Label entry) {
    return entry == returning ? RETURN_ID : ids[entry.index];
  }

  /** Every variable that some piece must keep in the shared frame. */
  BitSet sharedVariables() {
    if (!liveness.isExact()) {
      return liveness.exposed;
    }
    BitSet shared = new BitSet();
    for (Piece piece : pieces) {
      shared.or(piece.liveIn);
    }
    return shared;
  }

  /** Whether a piece must keep a variable in the shared frame. */
  boolean isShared(Piece piece, int variable) {
    return piece.liveIn.get(variable) || isReadElsewhere(piece, variable);
  }

  boolean isReadElsewhere(Piece piece, int variable) {
    return liveness.isExact() ? piece.liveOut.get(variable) : liveness.exposed.get(variable);
  }

  private void findBoundaries() {
    boolean[] entered = new boolean[pieceOf.length];
    Piece[] lastFrom = new Piece[pieceOf.length];
    for (Label block : graph.blocks) {
      Piece from = pieceOf[block.index];
      from.blocks.add(block);
      for (int e = 0; e < block.edgeCount(); e++) {
        Label target = block.edge(e);
        Piece to = pieceOf[target.index];
        if (to != from && lastFrom[target.index] != from) {
          lastFrom[target.index] = from;
          addLive(target, from.liveOut);
          if (!entered[target.index]) {
            entered[target.index] = true;
            to.entries.add(target);
            addLive(target, to.liveIn);
          }
        }
      }
    }
  }

  private void addLive(Label block, BitSet set) {
    if (liveness.isExact()) {
      liveness.addLiveBefore(block, set);
    }
  }

  private void number() {
    Deque<Piece> pending = new ArrayDeque<>();
    pending.push(pieceOf[0]);
    int next = 0;
    while (!pending.isEmpty()) {
      Piece piece = pending.pop();
      pieces.add(piece);
      piece.firstId = next;
      for (Label entry : piece.entries) {
        ids[entry.index] = next++;
      }
      piece.endId = next;
      for (int i = piece.children.size() - 1; i >= 0; i--) {
        pending.push(piece.children.get(i));
      }
    }
  }

  private void passUp(Piece piece) {
    Piece parent = piece.parent;
    if (parent == null) {
      return;
    }
    parent.endId = Math.max(parent.endId, piece.endId);
    parent.writtenBelow.or(piece.writtenBelow);
    int[] code = graph.instructions.words;
    for (Label block : piece.blocks) {
      if (block.handler != null) {
        parent.writtenBelow.set(block.handler.caught);
      }
      for (int at = block.start; at < block.end; at += 2) {
        if (code[at] == Instructions.STORE && liveness.isLiveAfter(block, code[at + 1])) {
          parent.writtenBelow.set(code[at + 1]);
        }
      }
    }
  }

  /** Lists the exits of single-entry pieces, likeliest first. */
  private void findExits() {
    long[] order = new long[graph.blocks.length];
    for (int i = 0; i < order.length; i++) {
      order[i] = (long) Float.floatToIntBits(frequencies.runs[i]) << 32 | i;
    }
    Arrays.sort(order);
    List<List<Piece>> sources = new ArrayList<>();
    for (int i = 0; i < pieceOf[0].endId; i++) {
      sources.add(new ArrayList<>());
    }
    for (Label block : graph.blocks) {
      for (int e = 0; e < block.edgeCount(); e++) {
        if (pieceOf[block.edge(e).index] != pieceOf[block.index]) {
          sources.get(id(block.edge(e))).add(pieceOf[block.index]);
        }
      }
    }
    for (int i = order.length - 1; i >= 0; i--) {
      Label target = graph.blocks[(int) order[i]];
      List<Label> entries = pieceOf[target.index].entries;
      int position = id(target) - pieceOf[target.index].firstId;
      if (position >= 0 && position < entries.size() && entries.get(position) == target) {
        for (Piece source : sources.get(id(target))) {
          addExit(source, target);
        }
      }
    }
    for (Label block : graph.blocks) {
      if (block.exit == Opcodes.RETURN) {
        addExit(pieceOf[block.index], returning);
      }
    }
  }

  private void addExit(Piece source, Label target) {
    for (Piece piece = source; piece != null; piece = piece.parent) {
      boolean listed = !piece.exits.isEmpty() && piece.exits.get(piece.exits.size() - 1) == target;
      if (listed || piece.onlyEntry == null || piece.covers(id(target))) {
        return;
      }
      piece.exits.add(target);
    }
  }
}
