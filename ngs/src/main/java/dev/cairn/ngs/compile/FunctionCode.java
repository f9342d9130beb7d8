package dev.cairn.ngs.compile;

import dev.cairn.core.internal.IntList;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.format.LineTable;
import dev.cairn.ngs.format.Op;
import dev.cairn.ngs.runtime.Unit;
import java.util.BitSet;

/** A verified function, with what one pass over its instructions finds out. */
final class FunctionCode {
  final JscFile file;
  final LineTable lines;
  final JscFile.Function function;
  final int start;
  final int end;

  /** One more than the highest local that is named, which {@code locals} may undercount. */
  int localCount;

  /** One more than the highest argument that is named. */
  int argumentCount;

  boolean indexesArguments;
  boolean hasWithChain;

  private final byte[] code;
  private final BitSet targets = new BitSet();
  private final BitSet rethrows = new BitSet();
  private final int[] sites;
  private final BitSet looped = new BitSet();

  FunctionCode(JscFile file, LineTable lines, int index) {
    this.file = file;
    this.lines = lines;
    this.function = file.functions().get(index);
    this.code = file.code();
    this.start = function.start();
    this.end = function.end();
    this.sites = new int[end - start];
    int siteCount = 0;
    IntList backwardJumps = new IntList();
    for (int pc = start; pc < end; pc = next(pc)) {
      Op op = op(pc);
      sites[pc - start] = Unit.hasSite(op) ? siteCount++ : -1;
      if (op.operand == Op.Operand.JUMP) {
        targets.set(target(pc) - start);
        if (target(pc) <= pc) {
          backwardJumps.add(pc);
        }
      }
      switch (op) {
        case LOAD_LOCAL, STORE_LOCAL -> localCount = Math.max(localCount, operand(pc) + 1);
        case LOAD_ARG, STORE_ARG -> argumentCount = Math.max(argumentCount, operand(pc) + 1);
        case LOAD_NTH_ARG -> indexesArguments = true;
        case WITH_PUSH, WITH_POP, LOAD_GLOBAL_W, JSR_W -> hasWithChain = true;
        case IFFALSE_B -> rethrows.set(next(pc) - start);
        default -> {}
      }
    }
    // From the last one on, so that each offset is marked once.
    int marked = end;
    while (!backwardJumps.isEmpty()) {
      int jump = backwardJumps.removeLast();
      if (target(jump) < marked) {
        looped.set(target(jump) - start, Math.min(jump, marked) - start);
        marked = target(jump);
      }
    }
  }

  boolean isInLoop(int pc) {
    return looped.get(pc - start);
  }

  /** The instruction at an offset. A function ends with an implied {@code done}. */
  Op op(int pc) {
    return pc >= end ? Op.DONE : Op.at(code, pc);
  }

  int operand(int pc) {
    return op(pc).operandAt(code, pc);
  }

  int next(int pc) {
    return pc + op(pc).size();
  }

  int target(int pc) {
    return next(pc) + operand(pc);
  }

  boolean isTarget(int pc) {
    return targets.get(pc - start);
  }

  int site(int pc) {
    return sites[pc - start];
  }

  String symbol(int pc) {
    return file.constants().get(operand(pc)).text();
  }

  /** Whether a {@code throw} has the form of the one that ends a {@code finally} block. */
  boolean isRethrow(int pc) {
    return rethrows.get(pc - start);
  }

  /** The instructions from here up to the next jump or target. They are paid for together. */
  int runLength(int pc) {
    int length = 1;
    for (int at = pc; op(at).continues() && op(at).operand != Op.Operand.JUMP; length++) {
      at = next(at);
      if (isTarget(at)) {
        break;
      }
    }
    return length;
  }

  /** How many slots under a call's result the next instructions drop without reading them. */
  int slotsDroppedAfter(int call) {
    int pc = next(call);
    if (op(call) == Op.NEW && op(pc) == Op.SWAP) {
      pc = next(pc);
    }
    return switch (op(pc)) {
      case APOP -> operand(pc);
      case POP_N -> operand(pc) - 1;
      case RETURN -> Integer.MAX_VALUE;
      default -> 0;
    };
  }
}
