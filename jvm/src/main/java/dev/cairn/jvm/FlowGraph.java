package dev.cairn.jvm;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** The reachable blocks of a method in layout order, with jumps through empty blocks removed. */
final class FlowGraph {
  private static final int LONGEST_SHORTCUT = 16;

  final Code code;
  final Instructions instructions;
  final Label[] blocks;

  /** Block indices in the order that a depth-first walk finishes them. */
  final int[] postorder;

  /** Estimated bytes of the method in one piece, plus what the front end weighed. */
  final int weight;

  FlowGraph(Code code) {
    this.code = code;
    this.instructions = code.instructions;
    List<Label> all = code.finish();
    List<Label> finished = walk(all.get(0), all.size());
    blocks = new Label[finished.size()];
    int count = 0;
    int bytes = 0;
    int extra = 0;
    for (int i = 0; i < all.size(); i++) {
      Label block = all.get(i);
      if (block.index >= 0) {
        block.index = count;
        blocks[count++] = block;
        bytes += block.size + 1;
        extra += block.weight;
      }
    }

    weight = bytes + extra;
    postorder = new int[count];
    for (int i = 0; i < count; i++) {
      postorder[i] = finished.get(i).index;
    }
  }

  /** Marks the reachable blocks with an index of zero, and returns them in postorder. */
  private List<Label> walk(Label entry, int capacity) {
    List<Label> finished = new ArrayList<>(capacity);
    Label[] path = new Label[capacity];
    int[] nextEdge = new int[capacity];
    int top = 0;
    path[0] = visit(entry);
    while (top >= 0) {
      Label block = path[top];
      if (nextEdge[top] == block.edgeCount()) {
        finished.add(block);
        top--;
      } else {
        Label target = block.edge(nextEdge[top]++);
        if (target.index < 0) {
          path[++top] = visit(target);
          nextEdge[top] = 0;
        }
      }
    }
    return finished;
  }

  private Label visit(Label block) {
    if (block.start < 0) {
      throw new IllegalStateException("a label of " + code.name + " is used but never bound");
    }
    block.index = 0;
    if (block.size == 0) {
      block.handler = null;
    }
    for (int i = 0; i < block.successors.length; i++) {
      Label target = block.successors[i];
      for (int hops = 0; hops < LONGEST_SHORTCUT && isEmptyJump(target); hops++) {
        target = target.successors[0];
      }
      block.successors[i] = target;
    }
    return block;
  }

  private static boolean isEmptyJump(Label block) {
    return block.size == 0 && block.exit == Opcodes.GOTO && block.successors.length == 1;
  }
}
