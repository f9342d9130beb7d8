package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.Access;
import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Profile;
import dev.cairn.wasm.compiler.ir.Statement;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.memory.MemoryModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the accesses of a tight loop in place. C2 may run out of budget for inlining them, and on
 * JDK 25 it may take them all for cold if it compiles the loop during its first run. In place they
 * cost C1 ten times as much, so a loop that a profile shows to be cold is left alone, and so is one
 * with calls unless it is sure to pass that budget.
 */
final class Placement {
  private static final int HOT_TURNS_PER_CALL = 2;

  /** C2 inlines about 80 accesses into one method, and reads the head of a loop twice. */
  private static final int MOST_INLINED = 40;

  /** The splitter keeps a block in its loop's method if it runs in one of so many turns. */
  private static final int RAREST_KEPT = 3;

  private Placement() {}

  static void choose(Unit unit) {
    Loops loops = new Loops(unit.body());
    List<BasicBlock> blocks = unit.body().blocks;
    for (int header = 0; header < blocks.size(); header++) {
      if (loops.isPlain(header) && isHot(blocks.get(header), unit.profile())) {
        List<BasicBlock> loop = blocks.subList(header, loops.end(header) + 1);
        boolean isTight = loops.isTight(header);
        List<Access> accesses = accessesIn(isTight ? loop : usualPath(loop, unit.profile()));
        if (isTight || accesses.size() > MOST_INLINED) {
          for (Access access : accesses) {
            access.inPlace = MemoryModel.of(access, unit.module(), unit.options()).checksSize();
          }
        }
      }
    }
  }

  static boolean isHot(BasicBlock header, @Nullable Profile profile) {
    return profile == null || profile.runs(header.offset) >= HOT_TURNS_PER_CALL * profile.calls();
  }

  private static List<BasicBlock> usualPath(List<BasicBlock> loop, @Nullable Profile profile) {
    if (profile == null) {
      return loop;
    }
    List<BasicBlock> usual = new ArrayList<>();
    for (BasicBlock block : loop) {
      if (RAREST_KEPT * profile.runs(block.offset) >= profile.runs(loop.get(0).offset)) {
        usual.add(block);
      }
    }
    return usual;
  }

  private static List<Access> accessesIn(List<BasicBlock> blocks) {
    List<Access> found = new ArrayList<>();
    for (BasicBlock block : blocks) {
      for (Statement statement : block.statements) {
        collect(statement.value(), found);
      }
      if (block.value != null) {
        collect(block.value, found);
      }
    }
    return found;
  }

  private static void collect(Value value, List<Access> found) {
    for (Value operand : value.operands) {
      collect(operand, found);
    }
    if (value instanceof Access access) {
      found.add(access);
    }
  }
}
