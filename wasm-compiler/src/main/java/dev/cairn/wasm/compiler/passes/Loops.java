package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Body;
import java.util.Arrays;
import java.util.List;

/**
 * The loops of a body. A loop is a stretch of the layout from a block that is jumped back to, up to
 * the last block that jumps back into the stretch. That is exact for structured code.
 */
final class Loops {
  private final List<BasicBlock> blocks;

  /** By header: the last block of its loop, or -1 for a block that starts none. */
  private final int[] ends;

  /** By header: the earliest block that jumps to a later part of its loop. */
  private final int[] earliestEntrant;

  private final int[] backEdges;
  private final boolean[] nested;

  Loops(Body body) {
    blocks = body.blocks;
    int count = blocks.size();
    ends = new int[count];
    earliestEntrant = new int[count];
    backEdges = new int[count];
    nested = new boolean[count];
    int[] earliestSource = new int[count];
    Arrays.fill(ends, -1);
    for (int i = count - 1; i >= 0; i--) {
      BasicBlock block = blocks.get(i);
      for (BasicBlock target : block.targets) {
        earliestSource[target.index] = i;
        if (target.index <= i) {
          ends[target.index] = Math.max(ends[target.index], i);
          backEdges[target.index]++;
        }
      }
      if (block.handler != null) {
        earliestSource[block.handler.index] = i;
      }
    }
    for (int header = count - 1; header >= 0; header--) {
      if (ends[header] >= 0) {
        measure(header, earliestSource);
      }
    }
  }

  /** Steps over the loops within, which are known already. */
  private void measure(int header, int[] earliestSource) {
    int earliest = header;
    for (int i = header + 1; i <= ends[header]; i++) {
      earliest = Math.min(earliest, earliestSource[i]);
      if (ends[i] >= 0) {
        nested[header] = true;
        earliest = Math.min(earliest, earliestEntrant[i]);
        ends[header] = Math.max(ends[header], ends[i]);
        i = ends[i];
      }
    }
    earliestEntrant[header] = earliest;
  }

  boolean isHeader(int block) {
    return ends[block] >= 0;
  }

  int end(int header) {
    return ends[header];
  }

  boolean isEnteredOnlyAtHeader(int header) {
    return earliestEntrant[header] == header;
  }

  boolean hasOneBackEdge(int header) {
    return backEdges[header] == 1;
  }

  /** Whether a loop holds no other and no switch. */
  boolean isPlain(int header) {
    boolean plain = isHeader(header) && !nested[header];
    for (int i = header; plain && i <= ends[header]; i++) {
      plain = blocks.get(i).exit != BasicBlock.Exit.SWITCH;
    }
    return plain;
  }

  /** Whether a loop is plain and holds no call. */
  boolean isTight(int header) {
    boolean tight = isPlain(header);
    for (int i = header; tight && i <= ends[header]; i++) {
      tight = !calls(blocks.get(i));
    }
    return tight;
  }

  static boolean calls(BasicBlock block) {
    for (int i = 0; i < block.statements.size(); i++) {
      if (block.statements.get(i).value().calls) {
        return true;
      }
    }
    return block.value != null && block.value.calls;
  }

  /** The estimated bytes of a loop's code. */
  int size(int header) {
    int size = 0;
    for (int i = header; i <= ends[header]; i++) {
      size += blocks.get(i).size();
    }
    return size;
  }
}
