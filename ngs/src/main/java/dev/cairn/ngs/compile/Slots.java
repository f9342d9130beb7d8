package dev.cairn.ngs.compile;

import dev.cairn.ngs.runtime.Callable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The arguments, locals and operands of a function, as JVM variables.
 *
 * <p>Moving a value between slots writes no code: the slots share an {@link Operand}. Each slot has
 * a home variable for each kind, and {@link #settle} moves values there before control leaves. As
 * in the original, a local above the top of the stack is the operand slot of that number.
 */
final class Slots implements OperandStack {
  /** {@code this}, the count and the arguments that are parameters of the JVM method. */
  static final int PARAMETERS = 2 + Callable.DIRECT;

  private static final int MAX_DEPTH = 300;

  /** Slots are numbered with the arguments first. This is the number of the stack's bottom. */
  final int base;

  int depth;

  /** The work of settling so far, in slots looked at. It may write no instruction at all. */
  long steps;

  private final Emitter out;
  private final int localCount;
  private final Operand[] values;
  private final Map<Integer, Integer> homes = new HashMap<>();

  /** The slots below this one stay boxed and at home, where a handler will look for them. */
  private int pinned;

  private boolean pinnedMoved;

  Slots(Emitter out, FunctionCode code) {
    if (code.localCount > MAX_DEPTH) {
      throw new NeedsFrame();
    }
    this.out = out;
    this.base = code.indexesArguments ? PARAMETERS : Math.min(PARAMETERS, code.argumentCount);
    this.localCount = code.localCount;
    this.values = new Operand[base + MAX_DEPTH + 1];
    Arrays.fill(values, Operand.UNDEFINED);
    for (int slot = 0; slot < base; slot++) {
      Kind kind = slot == 1 ? Kind.INTEGER : Kind.ANY;
      homes.put(homeKey(slot, kind), slot + 1);
      values[slot] = Operand.in(kind, slot + 1);
    }
  }

  private static int homeKey(int slot, Kind kind) {
    return slot << 8 | kind.descriptor.charAt(0);
  }

  private int home(int slot, Kind kind) {
    Integer variable = homes.get(homeKey(slot, kind));
    if (variable == null) {
      variable = out.newVariable(kind.descriptor);
      homes.put(homeKey(slot, kind), variable);
    }
    return variable;
  }

  /** The slots whose values can still be read. */
  int liveCount() {
    return Math.max(pinned, base + Math.max(depth, localCount));
  }

  Operand get(int slot) {
    return values[slot];
  }

  void set(int slot, Operand value) {
    pinnedMoved |= slot < pinned;
    values[slot] = value;
  }

  /** The value this far under the top. */
  Operand peek(int distance) {
    require(distance + 1L);
    return values[base + depth - 1 - distance];
  }

  void require(long count) {
    if (count > depth) {
      throw new NeedsFrame();
    }
  }

  void drop(int count) {
    require(count);
    depth -= count;
  }

  @Override
  public Operand pop() {
    drop(1);
    return values[base + depth];
  }

  @Override
  public void push(Operand operand) {
    if (depth == MAX_DEPTH) {
      throw new NeedsFrame();
    }
    set(base + depth++, operand);
  }

  void roll(int signedCount) {
    int count = Math.abs(signedCount);
    if (count > 1) {
      Operand moved = peek(signedCount > 0 ? 0 : count - 1);
      require(count);
      int top = base + depth;
      int bottom = top - count;
      // The original rolls through the slot above the top, which may be an undercounted local.
      set(top, moved);
      if (signedCount > 0) {
        System.arraycopy(values, bottom, values, bottom + 1, count - 1);
        values[bottom] = moved;
      } else {
        System.arraycopy(values, bottom + 1, values, bottom, count);
      }
      pinnedMoved |= bottom < pinned;
    }
  }

  /** Whether nothing can read a slot at this depth once it has been popped. */
  boolean isScratch(int stackDepth) {
    return stackDepth >= localCount && base + stackDepth >= pinned;
  }

  void pin(int count) {
    pinnedMoved |= count > pinned;
    pinned = count;
  }

  /** Brings pinned slots home. Called between instructions, as the next one may throw. */
  void settlePinned() {
    if (pinnedMoved) {
      settle();
    }
  }

  /** Brings every value but constants home. The held operands were popped, and are still needed. */
  void settle(Operand... held) {
    int count = liveCount();
    int[] moved = new int[count];
    int moves = 0;
    for (int slot = 0; slot < count; slot++) {
      Operand value = values[slot];
      boolean stays = value.isConstant() && slot >= pinned;
      if (!stays && value.variable != home(slot, settledKind(slot))) {
        moved[moves++] = slot;
      }
    }
    steps += count + moves * moves / 16;
    for (int i = 0; i < moves; i++) {
      int slot = moved[i];
      Kind kind = settledKind(slot);
      int home = home(slot, kind);
      for (int later = i + 1; later < moves; later++) {
        evict(values[moved[later]], home);
      }
      for (Operand operand : held) {
        evict(operand, home);
      }
      out.load(values[slot], kind);
      out.store(home);
      values[slot] = Operand.in(kind, home);
    }
    pinnedMoved = false;
  }

  private Kind settledKind(int slot) {
    return slot < pinned ? Kind.ANY : values[slot].kind;
  }

  private void evict(Operand operand, int variable) {
    if (operand.variable == variable) {
      out.load(variable);
      operand.variable = out.keep(operand.kind.descriptor);
    }
  }

  /** The settled values, as the first entry state of a block. */
  Operand[] snapshot() {
    return Arrays.copyOf(values, liveCount());
  }

  /** Widens a block's entry state to hold the settled values too. Returns whether it changed. */
  boolean mergeInto(Operand[] entry) {
    boolean changed = false;
    for (int slot = 0; slot < entry.length; slot++) {
      Operand old = entry[slot];
      Kind kind = old.kind.join(values[slot].kind);
      if (old.isConstant() ? !old.isSameConstant(values[slot]) : kind != old.kind) {
        entry[slot] = Operand.in(kind, home(slot, kind));
        changed = true;
      }
    }
    return changed;
  }

  /** Whether the settled values are already where a block expects them. */
  boolean matches(Operand[] entry) {
    for (int slot = 0; slot < entry.length; slot++) {
      if (!isInPlace(slot, entry[slot])) {
        return false;
      }
    }
    return true;
  }

  private boolean isInPlace(int slot, Operand expected) {
    return expected.isConstant()
        || (!values[slot].isConstant() && values[slot].kind == expected.kind);
  }

  /** Writes the moves for one jump. The slots stay as they are for the code that does not jump. */
  void convertTo(Operand[] entry) {
    for (int slot = 0; slot < entry.length; slot++) {
      if (!isInPlace(slot, entry[slot])) {
        out.load(values[slot], entry[slot].kind);
        out.store(home(slot, entry[slot].kind));
      }
    }
  }

  /** Takes the state in which a block starts. */
  void enter(Operand[] entry, int stackDepth, int pinnedCount) {
    depth = stackDepth;
    pinned = pinnedCount;
    pinnedMoved = false;
    for (int slot = 0; slot < entry.length; slot++) {
      Kind kind = entry[slot].kind;
      values[slot] = entry[slot].isConstant() ? entry[slot] : Operand.in(kind, home(slot, kind));
    }
  }
}
