package dev.cairn.jvm;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A place in a {@link Code}, and the basic block that starts there. */
public final class Label {
  /** The block's instructions. They leave the operands of {@link #exit} on the stack. */
  int start = -1;

  int end;

  /** Estimated bytes of JVM code. */
  int size;

  /** What the block costs HotSpot beyond its bytes. See {@link Code#weigh}. */
  int weight;

  int line;

  /** How often it was seen to run per call, or negative if nobody looked. */
  float measured = -1;

  /** GOTO, a conditional jump, TABLESWITCH, ATHROW, or RETURN for any kind of return. */
  int exit = Opcodes.GOTO;

  /** The last one is taken when the condition is false or the index is outside the table. */
  Label[] successors = NONE;

  @Nullable Label handler;

  /** In a handler, the variable that receives the exception. */
  int caught = -1;

  /** Position among the reachable blocks, or -1. */
  int index = -1;

  private static final Label[] NONE = {};

  Label() {}

  /** The count of edges out of the block, the one to its handler included. */
  int edgeCount() {
    return successors.length + (handler == null ? 0 : 1);
  }

  Label edge(int i) {
    return handler != null && i == successors.length ? handler : successors[i];
  }
}
