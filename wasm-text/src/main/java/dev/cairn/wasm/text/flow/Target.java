package dev.cairn.wasm.text.flow;

/** Where a branch can go: a block of the text, or a {@link Label}. */
public class Target {
  /** While its block is being written, the number of blocks that are open there. */
  int level;
}
