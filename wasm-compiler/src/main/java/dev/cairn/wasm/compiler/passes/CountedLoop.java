package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Statement;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A loop that ends as C's loops do once LLVM has seen them: {@code while ((i += step) != end)}. */
record CountedLoop(BasicBlock latch, Variable counter, int step, Value end, BasicBlock exit) {
  private static final int LONGEST_STEP = 1 << 12;

  /** The loop that starts at a header, if it has that form and nothing else changes its terms. */
  static @Nullable CountedLoop at(int header, Loops loops, List<BasicBlock> blocks) {
    BasicBlock latch = blocks.get(loops.end(header));
    if (latch.exit != BasicBlock.Exit.BRANCH
        || !loops.hasOneBackEdge(header)
        || !loops.isEnteredOnlyAtHeader(header)) {
      return null;
    }
    boolean repeatsIfTrue = latch.targets[0].index == header;
    Value left = Objects.requireNonNull(latch.value);
    Value right = Constant.of(0);
    int relation = Comparison.UNEQUAL;
    if (left instanceof Comparison test) {
      left = test.left;
      right = test.right;
      relation = test.relation;
    }
    if (left.kind != Kind.INT
        || relation != (repeatsIfTrue ? Comparison.UNEQUAL : Comparison.EQUAL)) {
      return null;
    }
    List<BasicBlock> loop = blocks.subList(header, loops.end(header) + 1);
    BasicBlock exit = latch.targets[repeatsIfTrue ? 1 : 0];
    CountedLoop found = of(left, right, loop, exit);
    return found != null ? found : of(right, left, loop, exit);
  }

  private static @Nullable CountedLoop of(
      Value counted, Value end, List<BasicBlock> loop, BasicBlock exit) {
    if (!(counted instanceof Variable counter) || !end.isSimple()) {
      return null;
    }
    BasicBlock latch = loop.get(loop.size() - 1);
    int step = 0;
    for (BasicBlock block : loop) {
      for (Statement statement : block.statements) {
        if (is(statement.target(), counter) && block == latch && step == 0) {
          step = stepOf(statement.value(), counter);
          if (step == 0) {
            return null;
          }
        } else if (is(statement.target(), counter) || is(statement.target(), end)) {
          return null;
        }
      }
    }
    return step == 0 ? null : new CountedLoop(latch, counter, step, end, exit);
  }

  private static int stepOf(Value value, Variable counter) {
    return value instanceof Operation sum
            && sum.opcode == Opcodes.IADD
            && is(sum.operands[0], counter)
            && sum.operands[1] instanceof Constant step
            && Math.abs(step.bits) <= LONGEST_STEP
        ? (int) step.bits
        : 0;
  }

  private static boolean is(@Nullable Value a, Value b) {
    return a instanceof Variable x && b instanceof Variable y && x.id == y.id;
  }

  /** The test that the counter has not reached a limit. */
  Value before(Value limit) {
    return Comparison.of(step > 0 ? Comparison.LESS : Comparison.GREATER, counter, limit);
  }
}
