package dev.cairn.jvm;

import dev.cairn.core.internal.IntList;
import java.util.Arrays;
import org.objectweb.asm.Opcodes;

/**
 * Guesses how often each block runs per call. A loop is a stretch of the layout that ends in a jump
 * back to its first block, which is exact for structured code and close for the rest.
 */
final class Frequencies {
  private static final float TURNS_PER_LOOP = 8;
  private static final float GUESSED_SHARE = 1e-3f;
  private static final float LEAST = 1e-9f;
  private static final float MOST = 1e12f;

  /** How often a block runs. */
  final float[] runs;

  /** How often control arrives from outside the loop that the block starts, if it starts one. */
  final float[] arrivals;

  /** The first block of the innermost loop around a block, other than its own, or -1. */
  final int[] enclosingLoop;

  /** The last block of the loop that a block starts, or -1. */
  private final int[] loopEnd;

  Frequencies(FlowGraph graph) {
    Label[] blocks = graph.blocks;
    runs = new float[blocks.length];
    arrivals = new float[blocks.length];
    enclosingLoop = new int[blocks.length];
    loopEnd = new int[blocks.length];
    Arrays.fill(loopEnd, -1);
    for (Label block : blocks) {
      for (Label target : block.successors) {
        if (target.index <= block.index) {
          loopEnd[target.index] = block.index;
        }
      }
    }
    arrivals[0] = 1;
    IntList open = new IntList();
    for (Label block : blocks) {
      int at = block.index;
      while (!open.isEmpty() && loopEnd[open.last()] < at) {
        open.removeLast();
      }
      enclosingLoop[at] = open.isEmpty() ? -1 : open.last();
      float around = open.isEmpty() ? 1 : runs[open.last()];
      arrivals[at] = Math.max(LEAST, Math.min(arrivals[at], around));
      runs[at] = arrivals[at];
      if (loopEnd[at] >= 0) {
        runs[at] = Math.min(MOST, runs[at] * TURNS_PER_LOOP);
        open.add(at);
      }
      spread(block, open.isEmpty() ? blocks.length : loopEnd[open.last()]);
    }
    if (blocks[blocks.length - 1].measured >= 0) {
      believeMeasurements(blocks);
    }
  }

  /** A program may yet do what it has not done, so the guess keeps a small part. */
  private void believeMeasurements(Label[] blocks) {
    float[] fromBefore = new float[blocks.length];
    fromBefore[0] = 1;
    for (Label block : blocks) {
      int at = block.index;
      float seen = block.measured < 0 ? 1 : block.measured;
      runs[at] = seen + GUESSED_SHARE * runs[at];
      arrivals[at] =
          (loopEnd[at] < 0 ? seen : Math.min(seen, fromBefore[at])) + GUESSED_SHARE * arrivals[at];
      for (Label target : block.successors) {
        fromBefore[target.index] += seen;
      }
    }
  }

  boolean isInLoop(int block) {
    return loopEnd[block] >= 0 || enclosingLoop[block] >= 0;
  }

  private void spread(Label block, int endOfLoop) {
    float total = 0;
    for (Label target : block.successors) {
      total += odds(target, endOfLoop);
    }
    for (Label target : block.successors) {
      if (target.index > block.index) {
        arrivals[target.index] += runs[block.index] * odds(target, endOfLoop) / total;
      }
    }
  }

  private static float odds(Label target, int endOfLoop) {
    if (target.exit == Opcodes.ATHROW) {
      return 0.001f;
    }
    return target.index > endOfLoop ? 1 / TURNS_PER_LOOP : 1;
  }
}
