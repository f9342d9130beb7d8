package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Statement;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A loop that ends as C's loops do once LLVM has seen them: {@code while ((i += step) != end)}, or
 * the same with an order in place of {@code !=}.
 *
 * @param position the counter, with its sign flipped if the order is unsigned
 * @param isOrdered whether the loop goes on while the position is before the end
 * @param steppers the variables that move by a constant in every turn, the counter among them
 */
record CountedLoop(
    BasicBlock latch,
    Value position,
    int step,
    Value end,
    boolean isOrdered,
    List<Stepper> steppers) {
  record Stepper(Variable variable, int step) {}

  private static final int LONGEST_STEP = 1 << 12;
  private static final Helper DISTANCE = Helper.function("~Strips", "distance", "(II)I");

  /** The loop that starts at a header, if it has that form and nothing else changes its terms. */
  static @Nullable CountedLoop at(int header, Loops loops, List<BasicBlock> blocks) {
    BasicBlock latch = blocks.get(loops.end(header));
    if (latch.exit != BasicBlock.Exit.BRANCH
        || !loops.hasOneBackEdge(header)
        || !loops.isEnteredOnlyAtHeader(header)) {
      return null;
    }
    Value left = Objects.requireNonNull(latch.value);
    Value right = Constant.of(0);
    int relation = Comparison.UNEQUAL;
    if (left instanceof Comparison test) {
      left = test.left;
      right = test.right;
      relation = test.relation;
    }
    relation ^= latch.targets[0].index == header ? 0 : 1;
    if (left.kind != Kind.INT || relation == Comparison.EQUAL) {
      return null;
    }
    int direction =
        switch (relation) {
          case Comparison.UNEQUAL -> 0;
          case Comparison.LESS, Comparison.AT_MOST -> 1;
          default -> -1;
        };
    List<BasicBlock> loop = blocks.subList(header, loops.end(header) + 1);
    CountedLoop found = of(left, direction, right, loop);
    return found != null ? found : of(right, -direction, left, loop);
  }

  /** The direction is the sign that the step must have, or 0 if either will do. */
  private static @Nullable CountedLoop of(
      Value position, int direction, Value end, List<BasicBlock> loop) {
    Value limit = unflipped(end);
    if (!(unflipped(position) instanceof Variable counter) || !limit.isSimple()) {
      return null;
    }
    // By id: its stepper, or null if it is assigned in any other way.
    Map<Integer, @Nullable Stepper> assigned = new LinkedHashMap<>();
    BasicBlock latch = loop.get(loop.size() - 1);
    for (BasicBlock block : loop) {
      boolean runsEveryTurn = block == latch || block == loop.get(0);
      for (Statement statement : block.statements) {
        Variable target = statement.target();
        if (target != null) {
          int step = stepOf(statement.value(), target);
          boolean steps = step != 0 && runsEveryTurn && !assigned.containsKey(target.id);
          assigned.put(target.id, steps ? new Stepper(target, step) : null);
        }
      }
    }
    Stepper own = assigned.get(counter.id);
    if (own == null
        || own.step * direction < 0
        || (limit instanceof Variable last && assigned.containsKey(last.id))) {
      return null;
    }
    List<Stepper> steppers = new ArrayList<>();
    for (Stepper stepper : assigned.values()) {
      if (stepper != null) {
        steppers.add(stepper);
      }
    }
    return new CountedLoop(latch, position, own.step, end, direction != 0, steppers);
  }

  private static Value unflipped(Value value) {
    return value instanceof Operation flip
            && flip.opcode == Opcodes.IXOR
            && Bits.is(flip.operands[1], Integer.MIN_VALUE)
        ? flip.operands[0]
        : value;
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

  /** Whether C2 counts it as it stands, and has no other variable to follow. */
  boolean suitsTheJit() {
    return position instanceof Variable
        && steppers.size() == 1
        && (isOrdered || Math.abs(step) == 1);
  }

  /** At the header: so many turns are sure to be taken, unless the loop is left another way. */
  Value sureTurns() {
    Value from = step > 0 ? position : end;
    Value to = step > 0 ? end : position;
    Value distance =
        isOrdered
            ? DISTANCE.of(from, to)
            : Bits.and(Bits.binary(Opcodes.ISUB, to, from), Integer.MAX_VALUE);
    int length = Math.abs(step);
    return Integer.bitCount(length) == 1
        ? Bits.shiftRight(distance, Integer.numberOfTrailingZeros(length))
        : Bits.binary(Opcodes.IDIV, distance, Constant.of(length));
  }
}
