package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Statement;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the names of {@link LaneValues}. One that is used once becomes part of the expression
 * that uses it, and the others share variables. Both keep a method small enough to stay whole.
 */
final class LaneAllocation {
  /** The bytes that a statement may gain. The splitter cannot cut one, and walks of it recurse. */
  private static final int MOST_GROWTH = 120;

  private final Body body;
  private final int[] uses;

  /** By name: the time of its statement, counted through the whole body. */
  private final int[] definedAt;

  /** By variable: the time of the latest statement that assigned it. */
  private final int[] assignedAt;

  private final @Nullable Variable[] variables;
  private final BitSet outlivesBlock = new BitSet();
  private final List<Deque<Variable>> free = new ArrayList<>();

  /** The time at which the current block starts. */
  private int blockStart = 1;

  /** The time of the latest statement that may have changed what a load reads. */
  private int actedAt;

  private int room;

  /** The statements of the current block that have become part of others. */
  private BitSet moved = new BitSet();

  private LaneAllocation(Body body, int[] uses) {
    this.body = body;
    this.uses = uses;
    this.definedAt = new int[uses.length];
    this.assignedAt = new int[body.variables.size()];
    this.variables = new Variable[uses.length];
    for (int i = 0; i <= Kind.REF.ordinal(); i++) {
      free.add(new ArrayDeque<>());
    }
  }

  /** Takes how often each name is used. */
  static void run(Body body, int[] uses) {
    LaneAllocation allocation = new LaneAllocation(body, uses);
    for (BasicBlock block : body.blocks) {
      allocation.fold(block);
    }
    for (BasicBlock block : body.blocks) {
      allocation.allocate(block);
    }
  }

  private void fold(BasicBlock block) {
    List<Statement> statements = block.statements;
    moved = new BitSet();
    for (int i = 0; i < statements.size(); i++) {
      Variable target = statements.get(i).target();
      Value value = foldWhole(statements.get(i).value(), block, blockStart + i);
      statements.set(i, new Statement(target, value));
      if (value.effects >= Value.ACTS || (value.kind == Kind.VOID && value instanceof Operation)) {
        actedAt = blockStart + i;
      }
      if (target != null && target.id < 0) {
        definedAt[~target.id] = blockStart + i;
      } else if (target != null) {
        assignedAt[target.id] = blockStart + i;
      }
    }
    if (block.value != null) {
      block.value = foldWhole(block.value, block, blockStart + statements.size());
    }
    blockStart += statements.size() + 1;
    DeadLanes.remove(block, moved);
  }

  private Value foldWhole(Value value, BasicBlock block, int time) {
    for (Value operand : value.operands) {
      actedAt = operand.effects >= Value.ACTS ? time : actedAt;
    }
    room = MOST_GROWTH;
    return fold(value, block);
  }

  private Value fold(Value value, BasicBlock block) {
    int name = LaneValues.numberOf(value);
    if (name < 0) {
      Value[] operands = value.operands.clone();
      for (int i = 0; i < operands.length; i++) {
        operands[i] = fold(operands[i], block);
      }
      return with(value, operands);
    }
    int time = definedAt[name];
    if (time < blockStart) {
      outlivesBlock.set(name);
      return value;
    }
    Value definition = block.statements.get(time - blockStart).value();
    boolean isCopy = definition instanceof Variable copied && copied.id >= 0;
    if (!(isCopy || uses[name] == 1)
        || definition.size - value.size > room
        || definition.effects > (actedAt > time ? 0 : Value.READS)
        || !isUnchangedSince(time, definition)) {
      return value;
    }
    room -= definition.size - value.size;
    moved.set(time - blockStart, --uses[name] == 0);
    return definition;
  }

  private boolean isUnchangedSince(int time, Value value) {
    for (Value operand : value.operands) {
      if (!isUnchangedSince(time, operand)) {
        return false;
      }
    }
    return !(value instanceof Variable variable
        && variable.id >= 0
        && assignedAt[variable.id] > time);
  }

  private void allocate(BasicBlock block) {
    for (int i = 0; i < block.statements.size(); i++) {
      Variable target = block.statements.get(i).target();
      Value value = rename(block.statements.get(i).value());
      if (target != null && target.id < 0) {
        int name = ~target.id;
        Variable spare = outlivesBlock.get(name) ? null : free.get(target.kind.ordinal()).poll();
        target = spare != null ? spare : body.newVariable(target.kind);
        variables[name] = target;
      }
      block.statements.set(i, new Statement(target, value));
    }
    if (block.value != null) {
      block.value = rename(block.value);
    }
  }

  private Value rename(Value value) {
    int name = LaneValues.numberOf(value);
    if (name < 0) {
      Value[] operands = value.operands.clone();
      for (int i = 0; i < operands.length; i++) {
        operands[i] = rename(operands[i]);
      }
      return with(value, operands);
    }
    Variable variable = Objects.requireNonNull(variables[name]);
    if (--uses[name] == 0 && !outlivesBlock.get(name)) {
      free.get(variable.kind.ordinal()).push(variable);
    }
    return variable;
  }

  private static Value with(Value value, Value[] operands) {
    return Arrays.equals(operands, value.operands) ? value : value.withOperands(operands);
  }
}
