package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.format.CodeReader;
import dev.cairn.wasm.format.Opcode;
import java.util.ArrayList;
import java.util.List;

/**
 * The most bytes of code that one call of a function, or one turn of a loop, can run. A loop within
 * counts for nothing, since it pays for its own turns. A turn of an interpreter's loop thus costs
 * its longest opcode, not all of them.
 */
final class LongestPaths {
  /** In place of a length: no path leads here. */
  private static final int NONE = Integer.MIN_VALUE;

  /** The function or a loop, less the loops within. */
  private static final class Region {
    /** The longest path from its start to the current instruction, or to the loop that holds it. */
    int here;

    int longest;
  }

  private static final class Open {
    final Opcode opcode;

    /** Where its label is, or for a loop, what is around it. */
    final Region region;

    /** What it takes and gives. Two bytes can copy a thousand, so each counts as a byte. */
    final int values;

    /** The longest path that jumps to its end, and the one that takes its else arm. */
    int toEnd = NONE;

    int toElse = NONE;

    /** Whether an exception leads to its end, which may happen anywhere. */
    boolean catches;

    Open(Opcode opcode, Region region, int values) {
      this.values = values;
      this.opcode = opcode;
      this.region = region;
    }
  }

  private final List<Open> blocks = new ArrayList<>();
  private Region region = new Region();

  LongestPaths(int results) {
    blocks.add(new Open(Opcode.BLOCK, region, results));
  }

  /** So far, in the innermost loop or else in the function. */
  int longest() {
    return region.longest;
  }

  /** Takes the instruction that was just read. */
  void add(Opcode opcode, CodeReader in) {
    lengthen(opcode == Opcode.BR_TABLE ? 2 : in.position() - in.offset());
    switch (opcode) {
      case BLOCK, LOOP, IF, TRY, TRY_TABLE -> open(opcode, in);
      case ELSE, CATCH, CATCH_ALL -> nextArm(opcode);
      case END, DELEGATE -> close();
      case BR_IF, BR_ON_NULL, BR_ON_NON_NULL, BR_ON_CAST, BR_ON_CAST_FAIL -> {
        lengthen(at(in.index()).values);
        jump(in.index());
      }
      case BR, BR_TABLE -> {
        lengthen(at(in.index()).values);
        for (int i = 0; opcode == Opcode.BR_TABLE && i < in.count(); i++) {
          jump(in.target(i));
        }
        jump(in.index());
        region.here = NONE;
      }
      case RETURN, UNREACHABLE, THROW, THROW_REF, RETHROW -> region.here = NONE;
      case RETURN_CALL, RETURN_CALL_INDIRECT, RETURN_CALL_REF -> region.here = NONE;
      default -> {}
    }
  }

  private void lengthen(int bytes) {
    region.here += region.here == NONE ? 0 : bytes;
    region.longest = Math.max(region.longest, region.here);
  }

  private Open at(int depth) {
    return blocks.get(blocks.size() - 1 - depth);
  }

  private void open(Opcode opcode, CodeReader in) {
    for (int i = 0; opcode == Opcode.TRY_TABLE && i < in.count(); i++) {
      at(in.catchLabel(i)).catches = true;
    }
    Open block = new Open(opcode, region, in.blockParams().length + in.blockResults().length);
    lengthen(block.values);
    blocks.add(block);
    if (opcode == Opcode.IF) {
      block.toElse = region.here;
    } else if (opcode == Opcode.LOOP) {
      region = new Region();
    }
  }

  private void jump(int depth) {
    Open target = at(depth);
    target.toEnd = Math.max(target.toEnd, target.region.here);
  }

  private void nextArm(Opcode opcode) {
    jump(0);
    region.here = opcode == Opcode.ELSE ? at(0).toElse : region.longest;
    at(0).toElse = NONE;
  }

  private void close() {
    Open block = blocks.remove(blocks.size() - 1);
    if (block.opcode == Opcode.LOOP) {
      region = block.region;
    } else if (block.catches) {
      region.here = region.longest;
    } else {
      region.here = Math.max(region.here, Math.max(block.toEnd, block.toElse));
    }
  }
}
