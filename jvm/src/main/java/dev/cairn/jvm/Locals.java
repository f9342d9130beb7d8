package dev.cairn.jvm;

import dev.cairn.core.internal.IntList;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;

/**
 * The JVM locals of one method. Those that carry a value between blocks are declared, and set on
 * entry, so every stack map frame is the same one. The others are scratch above them.
 */
final class Locals {
  private static final int[] ZEROS = {
    Opcodes.ICONST_0, Opcodes.LCONST_0, Opcodes.FCONST_0, Opcodes.DCONST_0, Opcodes.ACONST_NULL
  };

  private final Instructions instructions;

  /** Per variable, 1 + its slot, or 0. */
  private final int[] slots;

  private final IntList assigned = new IntList();
  private List<String> declared = new ArrayList<>();
  private int nextSlot;

  Locals(Instructions instructions) {
    this.instructions = instructions;
    this.slots = new int[instructions.types.size()];
  }

  /** Starts the next method, in time that depends on the last one and not on all variables. */
  void reset(Bytecode out) {
    while (!assigned.isEmpty()) {
      slots[assigned.removeLast()] = 0;
    }
    declared = out.frames.locals;
    nextSlot = 0;
  }

  boolean has(int variable) {
    return slots[variable] != 0;
  }

  /** Declares a variable. All declarations come before the first scratch local. */
  void declare(int variable) {
    declared.add(instructions.types.get(variable));
    slot(variable);
  }

  /** Declares a one-slot local that is no variable, and returns its slot. */
  int declareExtra(String descriptor) {
    declared.add(descriptor);
    return nextSlot++;
  }

  void load(int variable, Bytecode out) {
    out.local(instructions.loadOpcodes.get(variable), slot(variable));
  }

  void store(int variable, Bytecode out) {
    int load = instructions.loadOpcodes.get(variable);
    out.local(load + Opcodes.ISTORE - Opcodes.ILOAD, slot(variable));
  }

  void clear(int variable, Bytecode out) {
    out.op(ZEROS[instructions.loadOpcodes.get(variable) - Opcodes.ILOAD]);
    store(variable, out);
  }

  int count() {
    return nextSlot;
  }

  private int slot(int variable) {
    if (slots[variable] == 0) {
      slots[variable] = nextSlot + 1;
      nextSlot += instructions.slots(variable);
      assigned.add(variable);
    }
    return slots[variable] - 1;
  }
}
