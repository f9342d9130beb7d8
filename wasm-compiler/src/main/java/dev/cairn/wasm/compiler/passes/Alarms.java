package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Statement;
import dev.cairn.wasm.compiler.ir.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * Under a deadline, tests the timer's flag on entry and after each long stretch of code. A short
 * function without calls or loops needs no test.
 */
final class Alarms {
  private static final int LONGEST_STRETCH = 4096;
  private static final Helper CHECK = Helper.method("~Context", "checkAlarm", "()V").weighing(20);

  private Alarms() {}

  static void add(Unit unit) {
    if (!unit.options().polled()) {
      return;
    }
    Statement check = new Statement(null, CHECK.of(unit.context()).with(Value.TRAPS, 0));
    boolean needed = false;
    int total = 0;
    for (BasicBlock block : unit.body().blocks) {
      needed |= Loops.calls(block);
      for (BasicBlock target : block.targets) {
        needed |= target.index <= block.index;
      }
      int size = block.size();
      if ((total + size) / LONGEST_STRETCH > total / LONGEST_STRETCH) {
        insert(check, block, total);
      }
      total += size;
    }
    if (needed || total > LONGEST_STRETCH / 4) {
      unit.body().blocks.get(0).statements.add(0, check);
    }
  }

  private static void insert(Statement check, BasicBlock block, int before) {
    List<Statement> original = new ArrayList<>(block.statements);
    block.statements.clear();
    int stretch = before % LONGEST_STRETCH;
    for (Statement statement : original) {
      block.statements.add(statement);
      stretch += 2 + statement.value().size;
      if (stretch >= LONGEST_STRETCH) {
        block.statements.add(check);
        stretch = 0;
      }
    }
    if (block.statements.size() == original.size()) {
      block.statements.add(check);
    }
  }
}
