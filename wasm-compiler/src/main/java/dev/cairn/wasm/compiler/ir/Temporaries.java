package dev.cairn.wasm.compiler.ir;

import dev.cairn.core.internal.IntList;
import java.util.ArrayList;
import java.util.List;

/** Hands out variables for values in passing, and takes them back in the opposite order. */
public final class Temporaries {
  private final Body body;
  private final List<List<Variable>> pools = new ArrayList<>();
  private final int[] inUse = new int[Kind.REF.ordinal() + 1];
  private final IntList takenKinds = new IntList();

  public Temporaries(Body body) {
    this.body = body;
    for (int i = 0; i < inUse.length; i++) {
      pools.add(new ArrayList<>());
    }
  }

  public Variable take(Kind kind) {
    List<Variable> pool = pools.get(kind.ordinal());
    int index = inUse[kind.ordinal()]++;
    if (index == pool.size()) {
      pool.add(body.newVariable(kind));
    }
    takenKinds.add(kind.ordinal());
    return pool.get(index);
  }

  /** Variables for a value of a kind, a vector being two longs. */
  public Value place(Kind kind) {
    return kind == Kind.VECTOR ? Vector.ofHalves(take(Kind.LONG), take(Kind.LONG)) : take(kind);
  }

  public int mark() {
    return takenKinds.size();
  }

  public void release(int mark) {
    while (takenKinds.size() > mark) {
      inUse[takenKinds.removeLast()]--;
    }
  }

  /** Evaluates a value now. The caller sees to it that nothing pending must precede it. */
  public Value copy(Value value) {
    if (value instanceof Vector vector) {
      Value[] lanes = new Value[vector.lanes.length];
      for (int i = 0; i < lanes.length; i++) {
        lanes[i] = fixed(vector.lanes[i]);
      }
      return vector.withOperands(lanes);
    }
    Variable copy = take(value.kind);
    body.assign(copy, value);
    long bound = Ranges.unsignedBound(value);
    return bound < Ranges.ANY ? copy.atMost(bound) : copy;
  }

  /** A copy of a {@link #place} that shares no variable with it, not even a vector's. */
  public Value duplicate(Value place) {
    return place instanceof Vector halves
        ? Vector.ofHalves(copy(halves.lanes[0]), copy(halves.lanes[1]))
        : copy(place);
  }

  /** The value in a form that is cheap to repeat. */
  public Value simple(Value value) {
    return value.isSimple() ? value : copy(value);
  }

  /** The value in a form that is cheap to repeat and that nothing can change. */
  public Value fixed(Value value) {
    return value.isSimple() && value.isStable() ? value : copy(value);
  }
}
