package dev.cairn.wasm.compiler.interpret;

import dev.cairn.wasm.format.CodeReader;
import java.util.Arrays;

/**
 * WebAssembly's operand stack while a routine is built. An operand is a slot plus a constant: a
 * local, or zero plus a number, until something forces it into the slot of its height.
 */
final class Operands {
  /** Bounds the search that setting a local makes. */
  private static final int MOST_PENDING = 16;

  /** The slots are the locals, then this one that is always zero, and then the two below. */
  final int zero;

  /** Counts what a looping call has run, and then takes the result of one that was handed over. */
  final int spare;

  /** Takes results that are not needed, or only by the next instruction. */
  final int discard;

  int height;
  int greatestHeight;
  private final Instructions out;
  private final CodeReader in;
  private int[] slots = new int[32];
  private int[] constants = new int[32];

  Operands(int locals, Instructions out, CodeReader in) {
    this.zero = locals;
    this.spare = locals + 1;
    this.discard = locals + 2;
    this.out = out;
    this.in = in;
  }

  int home(int index) {
    return discard + 1 + index;
  }

  void push(int slot, int constant) {
    if (height == slots.length) {
      grow();
    }
    slots[height] = slot;
    constants[height++] = constant;
    greatestHeight = Math.max(greatestHeight, height);
    if (height > MOST_PENDING && slots[height - 1 - MOST_PENDING] <= zero) {
      settle(height - 1 - MOST_PENDING);
    }
  }

  private void grow() {
    slots = Arrays.copyOf(slots, 2 * slots.length);
    constants = Arrays.copyOf(constants, 2 * constants.length);
  }

  /** Pushes what an instruction is about to compute, and returns its slot. */
  int pushResult() {
    push(home(height), 0);
    return home(height - 1);
  }

  /** The slot of an operand, to which its {@link #constant} is added. */
  int slot(int index) {
    return slots[index];
  }

  int constant(int index) {
    return constants[index];
  }

  /** Pops an operand, and returns a slot that holds all of it. */
  int popWhole() {
    if (constants[--height] != 0) {
      settle(height);
    }
    return slots[height];
  }

  /** Copies the operands that read a local, before it changes. With -1, puts each in its home. */
  void protect(int local) {
    for (int i = Math.max(0, height - MOST_PENDING); i < height; i++) {
      if (local < 0 ? slots[i] <= zero : slots[i] == local) {
        settle(i);
      }
    }
  }

  private void settle(int index) {
    copy(index, home(index));
    slots[index] = home(index);
    constants[index] = 0;
  }

  void copy(int index, int destination) {
    if (slots[index] != destination) {
      out.add(Op.MOVE, destination, zero, slots[index], constants[index], in.offset());
      out.seal();
    }
  }
}
