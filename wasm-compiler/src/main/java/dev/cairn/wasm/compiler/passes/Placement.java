package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.Access;
import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Profile;
import dev.cairn.wasm.compiler.ir.Statement;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.memory.MemoryModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the accesses of a tight loop in place. C2 may run out of budget for inlining them, and on
 * JDK 25 it may take them all for cold if it compiles the loop during its first run. In place they
 * cost C1 ten times as much, so a loop that a profile shows to be cold is left alone.
 */
final class Placement {
  private static final int HOT_TURNS_PER_CALL = 2;

  private Placement() {}

  static void choose(Unit unit) {
    Loops loops = new Loops(unit.body());
    List<BasicBlock> blocks = unit.body().blocks;
    for (int header = 0; header < blocks.size(); header++) {
      if (loops.isTight(header) && isHot(blocks.get(header), unit.profile())) {
        for (BasicBlock block : blocks.subList(header, loops.end(header) + 1)) {
          for (Statement statement : block.statements) {
            place(statement.value(), unit);
          }
          if (block.value != null) {
            place(block.value, unit);
          }
        }
      }
    }
  }

  static boolean isHot(BasicBlock header, @Nullable Profile profile) {
    return profile == null || profile.runs(header.offset) >= HOT_TURNS_PER_CALL * profile.calls();
  }

  private static void place(Value value, Unit unit) {
    for (Value operand : value.operands) {
      place(operand, unit);
    }
    if (value instanceof Access access) {
      access.inPlace = MemoryModel.of(access, unit.module(), unit.options()).checksSize();
    }
  }
}
