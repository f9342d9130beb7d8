package dev.cairn.wasm.compiler.passes;

import dev.cairn.wasm.compiler.ir.Access;
import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Operation;
import dev.cairn.wasm.compiler.ir.Ranges;
import dev.cairn.wasm.compiler.ir.Statement;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.compiler.memory.MemoryModel;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.MemoryType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Drops the check of an address that an earlier check, or the memory's declared minimum, covers. A
 * memory never shrinks, so that holds across calls, across joins, and in a loop that does not
 * change the address. Where only loads lie between two checks of one base, the first does for both.
 * No check moves ahead of a store, so a trap leaves the memory as the standard says.
 */
final class BoundsChecks {
  private static final int MOST_OPEN = 8;
  private static final int LONGEST_WIDENING = 0xffff;

  private final Unit unit;
  private final List<BasicBlock> blocks;
  private final long guaranteedBytes;

  /** By block: what holds on every path that has reached it so far. */
  private final @Nullable Facts[] arriving;

  /** By variable: the first and the last block that assigns it. */
  private final int[] firstAssigned;

  private final int[] lastAssigned;

  /** The loads since the last effect, whose checks can still be widened. */
  private final List<Access> open = new ArrayList<>();

  private Facts facts = new Facts();

  BoundsChecks(Unit unit) {
    this.unit = unit;
    this.blocks = unit.body().blocks;
    DecodedModule module = unit.module();
    this.guaranteedBytes =
        module.memories().isEmpty() ? 0 : module.memory(0).min() * MemoryType.PAGE_SIZE;
    this.arriving = new Facts[blocks.size()];
    this.firstAssigned = new int[unit.body().variables.size()];
    this.lastAssigned = new int[firstAssigned.length];
  }

  void run() {
    if (!MemoryModel.of(0, unit.module(), unit.options()).checksSize()) {
      return;
    }
    findAssignments();
    Loops loops = new Loops(unit.body());
    for (BasicBlock block : blocks) {
      enter(block, loops);
      for (int i = 0; i < block.statements.size(); i++) {
        take(block.statements.get(i));
      }
      if (block.value != null) {
        visit(block.value);
      }
      leave(block);
    }
  }

  private void findAssignments() {
    Arrays.fill(firstAssigned, Integer.MAX_VALUE);
    for (BasicBlock block : blocks) {
      for (int i = 0; i < block.statements.size(); i++) {
        Variable target = block.statements.get(i).target();
        if (target != null) {
          firstAssigned[target.id] = Math.min(firstAssigned[target.id], block.index);
          lastAssigned[target.id] = block.index;
        }
      }
    }
  }

  private void enter(BasicBlock block, Loops loops) {
    Facts known = arriving[block.index];
    arriving[block.index] = null;
    boolean isHeader = loops.isHeader(block.index);
    if (known == null
        || block.caught != null
        || (isHeader && !loops.isEnteredOnlyAtHeader(block.index))) {
      known = new Facts();
    }
    for (int i = known.count() - 1; isHeader && i >= 0; i--) {
      int variable = known.variableAt(i);
      if (firstAssigned[variable] <= loops.end(block.index)
          && lastAssigned[variable] >= block.index) {
        known.removeAt(i);
      }
    }
    facts = known;
    open.clear();
  }

  private void leave(BasicBlock block) {
    for (int i = 0; i < block.targets.length; i++) {
      int target = block.targets[i].index;
      if (target > block.index) {
        Facts onEdge = facts;
        boolean isOwned = i == block.targets.length - 1;
        if (block.exit == BasicBlock.Exit.BRANCH && block.value instanceof Comparison test) {
          onEdge = isOwned ? facts : new Facts(facts);
          isOwned = true;
          refine(onEdge, test, i == 0 ? test.relation : test.relation ^ 1);
        }
        Facts known = arriving[target];
        if (known != null) {
          known.meet(onEdge);
        } else {
          arriving[target] = isOwned ? onEdge : new Facts(onEdge);
        }
      }
    }
  }

  /** Learns from an unsigned comparison with a constant, whose terms have their signs flipped. */
  private static void refine(Facts facts, Comparison test, int relation) {
    if ((relation == Comparison.LESS || relation == Comparison.AT_MOST)
        && test.left instanceof Operation flip
        && flip.opcode == Opcodes.IXOR
        && Bits.is(flip.operands[1], Integer.MIN_VALUE)
        && flip.operands[0] instanceof Variable variable
        && test.right instanceof Constant limit) {
      long most =
          ((limit.bits ^ Integer.MIN_VALUE) & Ranges.ANY) - (relation == Comparison.LESS ? 1 : 0);
      facts.set(
          variable, facts.bytesAt(variable), Math.min(facts.bound(variable), Math.max(0, most)));
    }
  }

  private void take(Statement statement) {
    Value value = statement.value();
    visit(value);
    Variable target = statement.target();
    if (value instanceof Operation && value.kind == Kind.VOID) {
      open.clear();
    } else if (target != null && target.kind == Kind.INT) {
      facts.set(target, bytesAt(value), facts.bound(value));
      for (int i = open.size() - 1; i >= 0; i--) {
        if (((Variable) open.get(i).base()).id == target.id) {
          open.remove(i);
        }
      }
    }
  }

  /** How many bytes are known to exist from an address. */
  private long bytesAt(Value address) {
    if (address instanceof Variable variable) {
      return facts.bytesAt(variable);
    }
    return address instanceof Operation sum
            && sum.opcode == Opcodes.IADD
            && sum.operands[1] instanceof Constant by
            && by.bits >= 0
        ? bytesAt(sum.operands[0]) - by.bits
        : 0;
  }

  private void visit(Value value) {
    if (value.effects <= Value.READS) {
      return;
    }
    for (Value operand : value.operands) {
      visit(operand);
    }
    if (value instanceof Access access) {
      if (access.extent != 0
          && MemoryModel.of(access, unit.module(), unit.options()).checksSize()) {
        check(access);
      }
      if (access.mode == Access.Mode.STORE) {
        open.clear();
      }
    } else if (value instanceof Operation operation && operation.ownEffects >= Value.TRAPS) {
      open.clear();
    }
  }

  private void check(Access access) {
    Value base = access.base();
    long extent = access.extent;
    if (bytesAt(base) >= extent || facts.bound(base) + extent <= guaranteedBytes) {
      access.extent = 0;
      return;
    }
    if (unit.hasExactArray()) {
      leaveToTheJvm(access);
      return;
    }
    // A small constant cannot make an address wrap once that address is known to be in bounds.
    if (base instanceof Operation sum
        && sum.opcode == Opcodes.IADD
        && sum.operands[0] instanceof Variable variable
        && sum.operands[1] instanceof Constant by
        && by.bits >= 0
        && by.bits + extent <= LONGEST_WIDENING
        && facts.bytesAt(variable) > 0) {
      widenEarlier(variable, by.bits + extent, access);
    } else if (base instanceof Variable variable
        && !widenEarlier(variable, extent, access)
        && access.mode != Access.Mode.STORE
        && open.size() < MOST_OPEN) {
      open.add(access);
    }
  }

  /** The array's own check finds every fault but a base that the offset wraps. A probe has none. */
  private void leaveToTheJvm(Access access) {
    Value base = access.base();
    boolean cannotWrap =
        access.offset == 0 || bytesAt(base) > 0 || facts.bound(base) <= Integer.MAX_VALUE;
    if (base instanceof Variable variable) {
      facts.set(variable, access.extent, facts.bound(variable));
    }
    // A plain element's check that has often failed throws an exception without a trace.
    boolean isElement = access.bytes == 1;
    if (access.mode != Access.Mode.PROBE && !(isElement && access.inPlace)) {
      access.checksOnlySign = true;
      access.extent = cannotWrap && !isElement ? 0 : access.extent;
    }
  }

  /** Notes the bytes that an access finds, and returns whether an earlier check now covers it. */
  private boolean widenEarlier(Variable variable, long extent, Access access) {
    facts.set(variable, extent, facts.bound(variable));
    for (int i = 0; i < open.size(); i++) {
      Access earlier = open.get(i);
      if (((Variable) earlier.base()).id == variable.id) {
        earlier.extent = Math.max(earlier.extent, extent);
        access.extent = 0;
        return true;
      }
    }
    return false;
  }
}
