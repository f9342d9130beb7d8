package dev.cairn.wasm.compiler.translate;

import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Statement;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Drops the names that nothing uses, and the writes to a vector local that nothing reads. */
final class DeadLanes {
  /** Past these, every write to a local is kept, so that the work stays linear. */
  private static final long MOST_BITS = 1 << 26;

  private static final int MOST_ROUNDS = 12;

  private final List<BasicBlock> blocks;
  private final BitSet homes;
  private final int[] uses;

  private DeadLanes(Body body, int names, BitSet homes) {
    this.blocks = body.blocks;
    this.homes = homes;
    this.uses = new int[names];
  }

  /**
   * Returns how often each name is still used.
   *
   * @param homes the ids of the variables that hold the lanes of locals
   */
  static int[] drop(Body body, int names, BitSet homes) {
    DeadLanes dead = new DeadLanes(body, names, homes);
    dead.dropNames();
    if ((long) body.blocks.size() * homes.length() <= MOST_BITS) {
      dead.dropWrites();
      dead.dropNames();
    }
    return dead.uses;
  }

  /** A name is assigned before all its uses in the layout, so one walk backwards finds them. */
  private void dropNames() {
    Arrays.fill(uses, 0);
    for (int b = blocks.size() - 1; b >= 0; b--) {
      BasicBlock block = blocks.get(b);
      if (block.value != null) {
        count(block.value);
      }
      BitSet dead = new BitSet();
      for (int i = block.statements.size() - 1; i >= 0; i--) {
        Statement statement = block.statements.get(i);
        int name = statement.target() == null ? -1 : LaneValues.numberOf(statement.target());
        if (name >= 0 && uses[name] == 0 && statement.value().effects <= Value.READS) {
          dead.set(i);
        } else {
          count(statement.value());
        }
      }
      remove(block, dead);
    }
  }

  private void count(Value value) {
    if (LaneValues.numberOf(value) >= 0) {
      uses[LaneValues.numberOf(value)]++;
    }
    for (Value operand : value.operands) {
      count(operand);
    }
  }

  private void dropWrites() {
    BitSet[] liveAtStart = new BitSet[blocks.size()];
    BitSet[] dead = new BitSet[blocks.size()];
    Arrays.fill(liveAtStart, new BitSet());
    boolean changed = true;
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
      changed = false;
      for (int b = blocks.size() - 1; b >= 0; b--) {
        dead[b] = new BitSet();
        BitSet live = walkBack(blocks.get(b), liveAtStart, dead[b]);
        changed |= !live.equals(liveAtStart[b]);
        liveAtStart[b] = live;
      }
    }
    for (int b = 0; !changed && b < blocks.size(); b++) {
      remove(blocks.get(b), dead[b]);
    }
  }

  /** Notes a block's dead writes, and returns the homes that are live at its start. */
  private BitSet walkBack(BasicBlock block, BitSet[] liveAtStart, BitSet dead) {
    BitSet caught = block.handler == null ? new BitSet() : liveAtStart[block.handler.index];
    BitSet live = (BitSet) caught.clone();
    for (BasicBlock target : block.targets) {
      live.or(liveAtStart[target.index]);
    }
    for (int i = block.statements.size() - 1; i >= 0; i--) {
      Variable target = block.statements.get(i).target();
      // A home is only ever read to give it a name.
      if (block.statements.get(i).value() instanceof Variable read && isHome(read)) {
        live.set(read.id);
      } else if (target != null && isHome(target)) {
        dead.set(i, !live.get(target.id));
        live.set(target.id, caught.get(target.id));
      }
    }
    return live;
  }

  private boolean isHome(Variable variable) {
    return variable.id >= 0 && homes.get(variable.id);
  }

  static void remove(BasicBlock block, BitSet indices) {
    List<Statement> statements = block.statements;
    int kept = 0;
    for (int i = 0; i < statements.size(); i++) {
      if (!indices.get(i)) {
        statements.set(kept++, statements.get(i));
      }
    }
    statements.subList(kept, statements.size()).clear();
  }
}
