package dev.cairn.wasm.compiler.interpret;

import dev.cairn.core.internal.IntList;
import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;
import java.util.ArrayList;
import java.util.List;

/**
 * Blocks and branches while a routine is built. A block gives at most one value, and takes none.
 */
final class Branches {
  /** Ends a chain of jumps that wait for their target. */
  private static final int NONE = 0xff_ffff;

  private static final class Open {
    final int height;
    final boolean givesValue;

    /** For a loop, its start. */
    int start = -1;

    /** The newest jump to its end, whose destination is the one before it, and so on. */
    int jumps = NONE;

    /** The same for entries of switches. */
    int cases = NONE;

    /** The jump that is taken when the condition of an if is false. */
    int otherwise = NONE;

    Open(int height, boolean givesValue) {
      this.height = height;
      this.givesValue = givesValue;
    }

    boolean carriesValue() {
      return givesValue && start < 0;
    }
  }

  boolean reachable = true;

  /** Whether compiled code could take a call over at each loop. */
  boolean canLeaveEveryLoop = true;

  private final List<Open> blocks = new ArrayList<>();
  private final Instructions out;
  private final IntList lists;
  private final Operands stack;
  private final CodeReader in;

  Branches(Instructions out, IntList lists, Operands stack, CodeReader in, boolean givesValue) {
    this.out = out;
    this.lists = lists;
    this.stack = stack;
    this.in = in;
    blocks.add(new Open(0, givesValue));
  }

  boolean isFinished() {
    return blocks.isEmpty();
  }

  private Open at(int depth) {
    return blocks.get(blocks.size() - 1 - depth);
  }

  void open(Opcode opcode) {
    int otherwise = NONE;
    if (opcode == Opcode.IF) {
      stack.height--;
      stack.protect(-1);
      stack.height++;
      otherwise = jumpIf(false, NONE);
    } else {
      stack.protect(-1);
    }
    Open block = new Open(stack.height, in.blockResults().length > 0);
    block.otherwise = otherwise;
    if (opcode == Opcode.LOOP) {
      canLeaveEveryLoop &= stack.height <= BasicBlock.MOST_WAITING;
      block.start = out.label();
      add(Op.LOOP, 0, stack.zero, 0);
      int ended = add(Op.PAUSE, stack.discard, stack.zero, in.offset());
      add(Op.IF_EQ, ended + 3 * Op.WORDS, stack.discard, 0);
      out.add(Op.RETURN, 0, stack.zero, stack.spare, 0, in.offset());
      out.label();
    }
    blocks.add(block);
  }

  /** Pops a condition. A test that has just made it becomes the branch. */
  private int jumpIf(boolean sense, int destination) {
    int slot = stack.popWhole();
    int test = slot > stack.discard ? out.producerOf(slot) : -1;
    int branch = test < 0 ? 0 : out.op(test) - Op.TEST;
    if (branch < Op.IF_EQ || branch > Op.IF_LE_U) {
      return add(sense ? Op.IF_NE : Op.IF_EQ, destination, slot, 0);
    }
    out.change(test, sense ? branch : branch ^ 1, destination);
    out.seal();
    return test;
  }

  private int add(int op, int destination, int a, int immediate) {
    int at = out.add(op, destination, a, stack.zero, immediate, in.offset());
    out.seal();
    return at;
  }

  void beginElse() {
    Open block = at(0);
    if (reachable) {
      carry(block);
      block.jumps = add(Op.JUMP, block.jumps, stack.zero, 0);
    }
    land(block.otherwise);
    block.otherwise = NONE;
    stack.height = block.height;
    reachable = true;
  }

  void end() {
    Open block = blocks.remove(blocks.size() - 1);
    if (block.jumps != NONE || block.cases != NONE || block.otherwise != NONE) {
      if (reachable) {
        carry(block);
      }
      land(block.jumps);
      land(block.otherwise);
      for (int entry = block.cases; entry != NONE; ) {
        int earlier = lists.get(entry);
        lists.set(entry, out.label());
        entry = earlier;
      }
      reachable = true;
      stack.height = block.height;
      if (block.givesValue) {
        stack.pushResult();
      }
    }
    if (blocks.isEmpty() && reachable) {
      leave(block);
    }
  }

  /** Points a chain of jumps at the next instruction. */
  private void land(int chain) {
    for (int jump = chain; jump != NONE; ) {
      int earlier = out.destination(jump);
      out.change(jump, out.op(jump), out.label());
      jump = earlier;
    }
  }

  private void carry(Open target) {
    if (target.carriesValue()) {
      stack.copy(stack.height - 1, stack.home(target.height));
    }
  }

  void branch(int depth) {
    Open target = at(depth);
    carry(target);
    note(target, add(Op.JUMP, destination(target), stack.zero, 0));
    reachable = false;
  }

  private static int destination(Open target) {
    return target.start >= 0 ? target.start : target.jumps;
  }

  private static void note(Open target, int jump) {
    if (target.start < 0) {
      target.jumps = jump;
    }
  }

  void branchIf(int depth) {
    Open target = at(depth);
    if (target.carriesValue()) {
      int skip = jumpIf(false, NONE);
      branch(depth);
      land(skip);
      reachable = true;
    } else {
      note(target, jumpIf(true, destination(target)));
    }
  }

  void branchByTable() {
    add(Op.SWITCH, 0, stack.popWhole(), lists.size());
    lists.add(in.count());
    for (int i = 0; i <= in.count(); i++) {
      int depth = i < in.count() ? in.target(i) : in.index();
      Open target = at(depth);
      if (target.carriesValue()) {
        lists.add(out.label());
        branch(depth);
      } else if (target.start >= 0) {
        lists.add(target.start);
      } else {
        lists.add(target.cases);
        target.cases = lists.size() - 1;
      }
    }
    reachable = false;
  }

  void returnFromFunction() {
    leave(blocks.get(0));
  }

  private void leave(Open function) {
    int top = stack.height - 1;
    int slot = function.givesValue ? stack.slot(top) : stack.zero;
    out.add(
        Op.RETURN, 0, stack.zero, slot, function.givesValue ? stack.constant(top) : 0, in.offset());
    out.seal();
    reachable = false;
  }
}
