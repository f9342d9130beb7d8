package dev.cairn.avm2.verify;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Code that is entered only at its start. It may be left by a branch at any instruction. */
public final class Block {
  public final int start;
  public final Frame entry;

  /** The registers whose values may still be read. */
  public final BitSet live = new BitSet();

  public int instructionCount;

  /** The offset after the last instruction. */
  int end;

  /** The offset of the last jump back to here, or 0. */
  int loopEnd;

  /** A way out, with the registers that were written on the way there. */
  record Exit(Block target, BitSet written) {}

  final List<Exit> exits = new ArrayList<>();

  Block(int start, Frame entry) {
    this.start = start;
    this.entry = entry;
  }
}
